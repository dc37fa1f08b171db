"""Any name comes through SBML and SVG as well-formed text."""

import io
from xml.etree import ElementTree

import matplotlib
import pytest

import cobra_autocat as ca
from cobra_autocat._base.wording import printable

from ..building import cobra_model

pytestmark = pytest.mark.filterwarnings("ignore:Glyph")

KEPT = ["a&amp;b", "&#65;&#x0;&lt;&b;", "<b>'\"&", "]]>--><!--", "β-🧬"]
WRITTEN = {name: name for name in KEPT} | {
    "a\x00\x1b\x85b": "a b",
    "a\uffff\ufffe": r"a\uffff\ufffe",
    "a\udc80\ud800": r"a\udc80\ud800",
}
each_name = pytest.mark.parametrize("name", WRITTEN, ids=ascii)


def named(name):
    """Its ids say nothing, so pictures show the names."""
    model = cobra_model(r_0001="--> F", r_0002="A + F --> B", r_0003="B --> 2 A", r_0004="A -->")
    model.id, model.objective = name, "r_0004"
    model.metabolites.A.name = model.metabolites.F.name = model.reactions.r_0002.name = name
    return model


def odd_graph(name):
    return ca.Hypergraph([[1, 0], [0, 1]], [[0, 2], [1, 0]], [1, 1], [name, "B"], [name, "R2"])


def with_ids(name):
    return ca.growth_bound_sweep(odd_graph(name))


def test_every_character_becomes_one_that_xml_allows():
    text = printable("".join(map(chr, range(0x110000))))
    element = ElementTree.Element("p", name=text)
    assert ElementTree.fromstring(ElementTree.tostring(element)).get("name") == text


@each_name
def test_names_in_sbml(name, tmp_path):
    path = tmp_path / "cycle.xml"
    for found in (named(name).fastest_subnetwork(food=["F"]), with_ids(name)):
        found.to_sbml(path)
        for kind in ("species", "reaction"):
            items = ElementTree.parse(path).iterfind(f".//{{*}}{kind}")
            assert WRITTEN[name] in [item.get("name") for item in items]
        assert WRITTEN[name] in ca.read_model(path).metabolites.list_attr("name")


@each_name
def test_names_in_the_notes_of_sbml(name, tmp_path, monkeypatch):
    class Caveat:
        sentence = name

    monkeypatch.setattr("cobra_autocat._export.sbml.caveats", lambda found: [Caveat])
    with_ids("A").to_sbml(tmp_path / "cycle.xml")
    assert ElementTree.parse(tmp_path / "cycle.xml").findall(".//{*}p")[-1].text == WRITTEN[name]


def svg_text(drawn, fonts):
    figure, file = drawn.figure, io.BytesIO()
    with matplotlib.rc_context({"svg.fonttype": fonts}):
        figure.savefig(file, format="svg")
    return "".join(ElementTree.fromstring(file.getvalue()).itertext())


PICTURES = {
    "cycle": lambda name: named(name).fastest_subnetwork(food=["F"]).plot(),
    "ids": lambda name: with_ids(name).plot(),
    "comparison": lambda name: named(name).compare_to_fba(food=["F"]).plot(),
    "cores": lambda name: ca.autocatalytic_cores(odd_graph(name)).plot(),
}


@pytest.mark.parametrize("picture", PICTURES)
def test_names_in_svg(picture):
    drawn = PICTURES[picture]("&amp;<--\x01\uffff\udc80")
    svg_text(drawn, "path")  # where text is in comments
    assert r"&amp;<-- \uffff\udc80" in svg_text(drawn, "none")
