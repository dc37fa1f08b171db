"""The manual's examples run, and say what they claim."""

import doctest
import html
import importlib
import pkgutil
import re
import runpy
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._cli.subcommands import build_parser

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL
    )


@pytest.mark.parametrize(
    "page", [p for p in PAGES if blocks(p, "python")], ids=lambda page: page.name
)
@pytest.mark.slow
def test_python_examples(page, tmp_path, monkeypatch, capsys):
    """A print with a comment after it must print that comment."""
    (tmp_path / "sbml_examples").mkdir()
    for path in (ROOT / "sbml_examples").glob("*.xml"):
        (tmp_path / "sbml_examples" / path.name).write_bytes(path.read_bytes())
    monkeypatch.chdir(tmp_path)
    code = "\n".join(blocks(page, "python"))
    exec(compile(code, page.name, "exec"), {})
    printed, claims = capsys.readouterr().out.splitlines(), re.findall(r"print\(.*\)  # (.*)", code)
    assert claims and [claim for claim in claims if claim not in printed] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_commands(page):
    text = page.read_text("utf-8")
    for target in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (page.parent / target).exists(), target
    for command in re.findall(r"^cobra-autocat (.*)", "\n".join(blocks(page, "sh")), re.MULTILINE):
        assert build_parser().parse_args(command.split()).command == command.split()[0]


def test_the_api_page_has_every_public_name():
    text = (ROOT / "docs" / "api.md").read_text("utf-8")
    assert [name for name in ca.__all__ if f"`{name}" not in text] == []


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """The text of each built page, by its name."""
    pytest.importorskip("mkdocs")
    folder = tmp_path_factory.mktemp("site")
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "-d", folder]
    built = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    assert built.returncode == 0, built.stderr
    return {page.stem: page.read_text("utf-8") for page in folder.glob("*.html")}


@pytest.mark.slow
def test_the_tutorial_is_a_page_with_its_outputs(site):
    for expected in ("G6PDH2r", "PPS optimal 1.0851", "ENO no_autocatalysis", "404.72", "<img"):
        assert expected in site["tutorial"]
    assert 'href="tutorial.html"' in site["index"]


@pytest.mark.slow
def test_long_signatures_are_broken_into_lines(site):
    signatures = re.findall(r'"doc-signature.*?<code>(.*?)</code>', site["functions"], re.DOTALL)
    lines = html.unescape(re.sub("<[^>]*>", "", "\n".join(signatures))).splitlines()
    assert len(signatures) > 15 and max(map(len, lines)) <= 80


@pytest.mark.slow
def test_the_site_has_the_whole_reference_and_nothing_private_or_remote(site):
    model = ca.load_example("oregonator")
    owners = {name: getattr(ca, name) for name in ca.__all__} | {
        "core_of_a_list": type(model.autocatalytic_cores()[0]),
        "fastest_result": type(model.fastest_subnetwork()),
    }
    members = [
        f"{name}.{member}"
        for name, owner in owners.items()
        for member, value in vars(owner).items()
        if not member.startswith("_") and hasattr(value, "__get__")
    ]
    shown = re.findall(r' id="cobra_autocat\.([\w.]+)"', site["functions"] + site["classes"])
    assert "core_of_a_list.required" in members and {*owners, *members} - set(shown) == set()
    for name, page in site.items():
        assert not re.search(r"cobra_autocat\._[a-z]", page), name
        assert not re.search("[αΛ]</?em>", page), f"{name}: a star must be escaped"
        assert not re.search(r'<(script|link|img)[^>]*="(https?:)?//', page), name


def test_the_first_page_quotes_the_report(textbook, tmp_path):
    textbook.medium = textbook.medium | {"EX_glc__D_e": 0, "EX_ac_e": 10}
    textbook.write_report(tmp_path / "page.html")
    page = re.sub("<[^>]*>", "", (tmp_path / "page.html").read_text("utf-8"))
    quotes = re.findall(r"^> (.*)", (ROOT / "docs" / "index.md").read_text("utf-8"), re.MULTILINE)
    assert len(quotes) == 6 and [quote for quote in quotes if quote not in page] == []


def test_docstring_examples():
    names = [module.name for module in pkgutil.walk_packages(ca.__path__, "cobra_autocat.")]
    results = [doctest.testmod(importlib.import_module(name)) for name in names]
    assert sum(result.attempted for result in results) > 0
    assert sum(result.failed for result in results) == 0


@pytest.mark.slow
def test_reproduction_script(tmp_path, monkeypatch):
    monkeypatch.setattr(
        sys, "argv", ["", str(tmp_path), "--samples", "20", "--sizes", "1", "--seeds", "1"]
    )
    runpy.run_path(str(ROOT / "docs" / "reproduce_paper.py"), run_name="__main__")
    assert pd.read_csv(tmp_path / "oregonator.csv")["growth_rate"].tolist() == approx(
        [2.016, 2.0196], abs=1e-4
    )
    assert len(list(tmp_path.glob("*.png"))) == 7
