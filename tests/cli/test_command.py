"""The command's output and exit codes."""

import json
import os
import signal
import subprocess
import sys

import cobra
import pandas as pd
import pytest
from pytest import approx

from cobra_autocat._base import start_up
from cobra_autocat._cli.commands import main

from ..building import cobra_model


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *words: (main(list(words)), *capsys.readouterr())


def test_food_and_rates(run, tmp_path):
    (tmp_path / "k.csv").write_text("reaction,k\nR3,100\n")
    code, out, _ = run(
        "sweep", "oregonator", "--food", "A=0.5,B", "P", "--rates", "k.csv", "--json"
    )
    assert (code, json.loads(out)["norm"]) == (0, 50)


@pytest.mark.parametrize(
    ("words", "key", "value"),
    [
        ("sweep textbook --higher-order keep", "bound", 1.392328),
        ("sweep textbook --food cofactors", "bound", 0),
        ("sweep two_blocks --method milp --closed --no-accelerate", "bound", 1),
        ("cores textbook", "count", 50),
        ("cores textbook --fba", "count", 4),
        ("cores textbook --max-size 3", "complete_up_to", 3),
        ("fastest textbook", "growth_rate", 0.232055),
        ("fastest textbook --max-arcs 9", "growth_rate", 0.1748521),
        ("compare textbook", "max_growth_rate", 404.717),
        ("compare textbook --objective ATPM", "fba_objective", 175),
    ],
)
def test_answers(run, words, key, value):
    code, out, err = run(*words.split(), "--json")
    assert (code, json.loads(out)[key], err) == (0, approx(value, rel=1e-5), "")


@pytest.mark.parametrize(
    "words", ["sweep oregonator", "fastest oregonator", "compare textbook", "cores formose"]
)
def test_pictures(run, tmp_path, words):
    assert run(*words.split(), "--plot", "picture.png")[0] == 0
    assert (tmp_path / "picture.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("sweep absent.xml", "no file absent.xml"),
        ("sweep textbok", "Did you mean 'textbook'"),
        ("sweep textbook --food ATPP", "Unknown food"),
        ("sweep textbook --food ATP=much", "concentration of 'ATP'"),
        ("sweep textbook --rates absent.csv", "no file absent.csv"),
        ("sweep textbook --default-rate nan", "default_rate is nan"),
        ("sweep textbook --plot model.xml", "format"),
        ("cores textbook --through nothing", "no reaction or metabolite"),
        ("cores textbook --objective ATPM", "only with --fba"),
        ("cores textbook -o absent/cores.csv", "folder that exists"),
        ("compare oregonator", "no objective"),
        ("screen nowhere -o out.csv", "No model files"),
    ],
)
def test_bad_input_gets_one_line(run, tmp_path, words, message):
    code, out, err = run(*words.split())
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert message in err
    assert not list(tmp_path.iterdir())


def test_time_limit_has_its_own_code(run):
    assert run("sweep", "formose", "--method", "milp", "--time-limit", "0")[0] == 3
    assert run("fastest", "textbook", "--max-arcs", "9", "--time-limit", "0")[0] == 3
    assert run("cores", "formose", "--time-limit", "0")[0] == 3


def test_the_table_of_cores_keeps_text_as_text_and_replaces_only_its_like(run, tmp_path):
    model = cobra_model(R="A --> 4 B", back="B --> A")
    model.reactions.R.id = "=1+1"
    cobra.io.save_json_model(model, tmp_path / "m.json")
    for _ in range(2):
        assert run("cores", "m.json", "-o", "cores.csv")[0] == 0
        (row,) = pd.read_csv(tmp_path / "cores.csv").itertuples()
        assert (row.size, row.alpha, row.reactions) == (2, pytest.approx(2), "'=1+1 back")
    before = (tmp_path / "m.json").read_bytes()
    assert run("cores", "m.json", "-o", "m.json")[0] == 2
    assert (tmp_path / "m.json").read_bytes() == before


def test_in_a_console_without_greek_letters():
    command = [sys.executable, "-m", "cobra_autocat", "sweep", "textbook"]
    done = subprocess.run(
        command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "ascii"}, check=True
    )
    assert done.stdout.startswith(b"Best growth bound") and b"alpha*" in done.stdout
    assert done.stderr == b""


@pytest.mark.parametrize("as_module", [True, False])
def test_ctrl_c_during_start_up(tmp_path, as_module):
    """A stand-in for cobra interrupts its own import."""
    (tmp_path / "cobra.py").write_text("import signal\nsignal.raise_signal(signal.SIGINT)")
    (tmp_path / "cobra-autocat").write_text("from cobra_autocat._cli.commands import main")
    start = ["-m", "cobra_autocat"] if as_module else ["cobra-autocat"]
    done = subprocess.run(
        [sys.executable, *start, "sweep", "textbook"],
        capture_output=True,
        cwd=tmp_path,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert (done.returncode, done.stderr) == (130, b"cobra-autocat: interrupted\n")


def test_importing_the_package_leaves_ctrl_c_alone():
    assert getattr(signal.getsignal(signal.SIGINT), "__module__", "") != start_up.__name__


def test_a_column_that_was_not_read_is_told(run, tmp_path):
    (tmp_path / "k.csv").write_text("reaction,k,factor\nR3,100,2\n")
    code, _, err = run("sweep", "oregonator", "--rates", "k.csv")
    assert code == 0 and "caution: k.csv: Not read: 'factor'" in err
