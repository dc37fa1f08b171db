"""Cycles are named by the compounds of their key steps."""

from pathlib import Path

import pytest

import cobra_autocat as ca
from cobra_autocat._chemistry.cycle_names import Step, cycle_name
from cobra_autocat._modelling.survey import Survey


def name_of(model, reactions=None, takes_nutrient=True):
    steps = [
        Step([m.id for m in r.reactants], [m.id for m in r.products], takes_nutrient)
        for r in reactions or model.reactions
    ]
    return cycle_name(Survey(model).index, steps)


TYPED = [
    ("PTS", "PEP + Glc -> PYR + G6P"),
    ("PTS", "phosphoenolpyruvate + mannose -> pyruvate + X"),
    ("Calvin", "RuBP + CO2 -> 2 PGA"),
    ("Calvin", "ribulose_bisphosphate + bicarbonate -> 2 glycerate_3_phosphate"),
    ("Calvin", "D-RIBULOSE-15-P2 + CARBON-DIOXIDE -> 2 G3P"),
    ("glyoxylate", "ICIT + AcCoA -> MAL + SUC"),
    ("glyoxylate", "isocitrate -> glyoxylate + succinate;glyoxylate + acetyl-CoA -> malate"),
    ("reverse TCA", "Cit -> CitCoA;CitCoA -> OAA + AcCoA;SucCoA + CO2 -> 2OG"),
    ("reverse TCA", "citrate -> oxaloacetate + acetyl-CoA;succinyl-CoA -> oxoglutarate"),
    ("RuMP", "Ru5P + HCHO -> H6P"),
    ("RuMP", "ribulose-5-phosphate + formaldehyde -> hexulose-6-phosphate"),
    ("serine", "MalylCoA -> GLX + AcCoA;Gly + HCHO -> Ser"),
    ("serine", "malyl-CoA -> glyoxylate + acetyl-CoA;glycine + C1 -> serine"),
    ("serine", "cpd02662 -> cpd00040 + cpd00022;cpd00033 + cpd00055 -> cpd00054"),
    ("GS-GOGAT", "Glu + NH3 -> Gln;Gln + AKG -> 2 Glu"),
    ("GS-GOGAT", "glutamate + ammonia -> glutamine;glutamine + ketoglutarate -> 2 glutamate"),
    (None, "PEP + ADP -> PYR + ATP"),
    (None, "PEP + UDP -> PYR + UTP"),
    (None, "PEP + MgADP -> pyruvate + MgATP"),
    (None, "PEP + IDP -> pyruvate + ITP"),
    (None, "PYR + G6P -> PEP + Glc"),
    (None, "RuBP + O2 -> PGA + PG"),
    (None, "ICIT -> GLX + SUC"),
    (None, "OAA + AcCoA -> CIT;AKG -> SucCoA + CO2"),
    (None, "A + B -> 2 A"),
]


@pytest.mark.parametrize(("expected", "text"), TYPED)
def test_typed_key_steps(load, expected, text):
    assert name_of(load(text.replace(";", "\n"))) == expected


def test_whole_names_with_spaces_in_a_table(load):
    rubp = "D-Ribulose 1,5-bisphosphate"
    table = f"id\tequation\nr1\t{rubp} + CO2 -> 2 3-Phospho-D-glycerate\n"
    assert name_of(load(table)) == "Calvin"


def test_a_phosphotransferase_takes_a_nutrient(load):
    assert name_of(load("PEP + X -> PYR + Y"), takes_nutrient=False) is None


@pytest.mark.parametrize("text", ["PEP -> PYR + F1P", "PEP + GLC -> PYR + G6P"])
def test_or_it_makes_a_sugar_phosphate(load, text):
    assert name_of(load(text), takes_nutrient=False) == "PTS"


@pytest.mark.parametrize(
    ("example", "expected"),
    [("rtca", "reverse TCA"), ("glyoxylate", "glyoxylate"), ("formose", None)],
)
def test_examples(example, expected):
    path = Path(__file__).parents[2] / "sbml_examples" / f"{example}.xml"
    assert name_of(ca.read_model(path)) == expected


@pytest.mark.parametrize("kept", ["id", "name", "annotation"])
def test_textbook_by_one_kind_of_evidence(textbook, kept):
    for number, metabolite in enumerate(textbook.metabolites):
        metabolite.formula = None
        if kept != "id":
            metabolite.id = f"s{number}"
        if kept != "name":
            metabolite.name = ""
        if kept != "annotation":
            metabolite.annotation = {}
    cycles = {"GLCpts": "PTS", "ICL MALS": "glyoxylate", "GLNS GLUSy": "GS-GOGAT", "PYK CS": None}
    for ids, expected in cycles.items():
        assert name_of(textbook, textbook.reactions.get_by_any(ids.split())) == expected
