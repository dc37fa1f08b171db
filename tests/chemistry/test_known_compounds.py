"""A well-known compound is known in every namespace, and what only resembles one is not."""

import pytest

from cobra_autocat._chemistry.cofactors import COFACTORS
from cobra_autocat._chemistry.known_compounds import FAME, known_compound
from cobra_autocat._modelling.survey import Survey

from ..building import cobra_model


def recognised(species, **fields):
    model = cobra_model(r=f"{species} + fum_c --> e4p_c")
    for field, value in fields.items():
        setattr(model.metabolites.get_by_id(species), field, value)
    return known_compound(Survey(model).index, species)


@pytest.mark.parametrize(
    ("expected", "ids"),
    [
        ("glucose", "glc__D_c glc_DASH_D_c glc_D_c GLCxt C00031 cpd00027_c0 MNXM41 D_Glucose"),
        ("phosphoenolpyruvate", "PEP pep[c] M_pep_c PHOSPHO__45__ENOL__45__PYRUVATE_c"),
        ("2-oxoglutarate", "2OG a_2OG AKG a-KG 2-KETOGLUTARATE alpha-ketoglutaric_acid"),
        ("ribulose 1,5-bisphosphate", "RuBP rb15bp_c D-RIBULOSE-15-P2 ribulose-1,5-diphosphate"),
        ("acetyl-CoA", "AcCoA ACETYL-COA acetyl_coenzyme_A"),
        ("ATP", "atp_c C00002"),
        (
            None,
            "glu__D_c ru5p__L_c D-serine (R)-malate malcoa_c oxa_c thdp_c glucose-1-phosphate X",
        ),
    ],
)
def test_ids(expected, ids):
    assert {species: recognised(species) for species in ids.split()} == dict.fromkeys(
        ids.split(), expected
    )


@pytest.mark.parametrize(
    ("species", "fields", "expected"),
    [
        ("x", {"name": "citrate(3-)"}, "citrate"),
        ("x", {"name": "M_L_Glutamate_C5H8NO4"}, "glutamate"),
        ("x", {"name": "Ferredoxin (reduced)"}, "ferredoxin"),
        ("x", {"annotation": {"chebi": "CHEBI:15361"}}, "pyruvate"),
        ("x", {"annotation": {"hmdb": "HMDB0000243"}}, "pyruvate"),
        ("x", {"annotation": {"biocyc": "META:G3P"}}, "3-phosphoglycerate"),
        ("x", {"annotation": {"kegg.compound": ["C00022", "C00074"]}}, None),
        ("GLU", {"name": "glucose"}, "glucose"),
        ("GLU", {"name": "D-glutamate"}, None),
        ("SUC", {"name": "sucrose"}, None),
        ("MAL", {"formula": "C12H22O11"}, None),
        ("G3P", {"name": "glycerol 3-phosphate", "formula": "C3H7O6P"}, None),
    ],
)
def test_names_annotations_and_formulas(species, fields, expected):
    assert recognised(species, **fields) == expected


@pytest.mark.parametrize("text", ["A + C -> AC\nAC + P -> ACP\nACP + H -> 2 A", "GAP + AC -> 2 B"])
def test_letters_are_no_compounds(load, text):
    index = Survey(load(text)).index
    assert {known_compound(index, species) for species in index.inventory.compounds} == {None}


def test_every_compound_is_known_by_its_own_name():
    names = [name for name, rank in FAME.items() if rank >= len(COFACTORS)]
    assert [recognised("x", name=name) for name in names] == names


def test_every_cofactor_is_ranked_first():
    ranks = {FAME[recognised(f"{key}_c")] for key in COFACTORS}
    assert ranks == set(range(len(COFACTORS)))
    assert FAME["ATP"] < FAME["CoA"] < FAME["NADH"] < FAME["glucose"]
