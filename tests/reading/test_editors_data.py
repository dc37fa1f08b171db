"""What editors keep in annotations changes nothing, and takes nothing with it."""

import libsbml
import pytest

import cobra_autocat as ca

from ..building import constants, kinetic_document

COPASI = '<COPASI xmlns="http://www.copasi.org/static/sbml">'
LINK = """<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    xmlns:bqbiol="http://biomodels.net/biology-qualifiers/"><rdf:Description rdf:about="#a">
    <bqbiol:is><rdf:Bag><rdf:li rdf:resource="http://identifiers.org/kegg.compound/{}"/></rdf:Bag>
    </bqbiol:is></rdf:Description></rdf:RDF>"""


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (f"{COPASI}\n{LINK.format('C00002')}\n</COPASI>", ""),
        (f"{COPASI}<COPASI>\n</COPASI></COPASI>", ""),
        (f"<!-- {COPASI} -->", f"{COPASI}</COPASI>"),
        (f"{COPASI}<!-- </COPASI> --></COPASI>", ""),
        (COPASI.replace(">", "/>"), "<!-- </COPASI> -->"),
    ],
    ids=["usual", "nested", "opened in a comment", "closed in a comment", "empty"],
)
def test_links_and_line_numbers_stay(tmp_path, before, after):
    document = kinetic_document({"R": ("A -> 2 A", "3 * A")}, parameters={"unused": 7})
    document.getModel().getSpecies("A").setMetaId("a")
    head, species, tail = libsbml.writeSBMLToString(document).partition(' constant="false"/>')
    annotation = f"<annotation>{before}{LINK.format('C00022')}{after}</annotation>"
    text = head + species.replace("/>", f">{annotation}</species>") + tail.replace('"7"', '"7,5"')
    (tmp_path / "model.xml").write_text(text)
    model, line = ca.read_model(tmp_path / "model.xml"), text[: text.index("7,5")].count("\n") + 1
    assert model.metabolites.A.annotation == {"kegg.compound": ["C00022"]}
    assert constants(graph := model.to_hypergraph()) == {"R": 3}
    assert f"'7,5' in line {line}." in " ".join(graph.notes)


def test_a_kinetic_models_own_notes_take_no_line_and_no_species_notes_with_them(tmp_path):
    document = kinetic_document({"R": ("A -> 2 A", "3 * A")}, parameters={"unused": 7})
    body = '<body xmlns="http://www.w3.org/1999/xhtml"><p>{}</p><p>A second line</p></body>'
    document.getModel().setNotes(body.format("From a paper"))
    document.getModel().getSpecies("A").setNotes(body.format("FORMULA: C3H4O3"))
    text = libsbml.writeSBMLToString(document).replace('id="unused"', 'id="unused" colour="red"')
    (tmp_path / "model.xml").write_text(text)
    model, line = ca.read_model(tmp_path / "model.xml"), text[: text.index("red")].count("\n") + 1
    assert model.metabolites.A.formula == "C3H4O3"
    assert f"the first is at line {line}:" in " ".join(model.to_hypergraph().notes)
