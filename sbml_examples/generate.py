"""Write the example SBML files: `python sbml_examples/generate.py`."""

import html
import re
from dataclasses import dataclass, field
from pathlib import Path

import libsbml

PAPER = (
    "V. Blanco and G. González, Optimization of Kinetic–Stoichiometric Growth Bounds over "
    "Autocatalytic Subnetworks"
)
CORES = f"A. Blokhuis, D. Lacoste and P. Nghe, PNAS 117:25230, 2020, as cited in {PAPER}"
UNIT_CONSTANTS = "All constants and food concentrations are 1, for illustration."


@dataclass
class Example:
    name: str
    source: str
    #: "id: equation", then "@ k" if k is not 1, then "# class" if it has one.
    reactions: list[str]
    remark: str = UNIT_CONSTANTS
    food: dict[str, float] = field(default_factory=dict)


def core(number: int, *equations: str) -> Example:
    reactions = [f"R{i}: {equation}" for i, equation in enumerate(equations, 1)]
    return Example(f"Minimal autocatalytic core of type {number}", CORES, reactions)


def formose() -> Example:
    classes = {
        "isomerisation": "1 C2a C2b, 3 C3a C3b, 4 C3c C3b, 6 C4b C4a, 7 C4b C4c, 11 C5b C5a, "
        "12 C5d C5e, 17 C6a C6b, 18 C6c C6d, 23 C7b C7c, 24 C7e C7f",
        "aldol": "2 C2b C3a, 5 C3b C4b, 8 C4a C5b, 9 C4a C5c, 10 C4c C5d, 13 C5a C6a, 14 C5a C6c, "
        "15 C5e C6c, 16 C5e C6e, 19 C6b C7a, 20 C6b C7b, 22 C6d C7e, 25 C7c C8a, 26 C7c C8b, "
        "27 C7f C8c, 28 C7f C8d",
        "loss": "21 C6d C7d",
        "retro-aldol": "29 C8a C2a C6d, 30 C8b C4b C4c, 31 C8c C3b C5d, 32 C8d C3c C5a, "
        "33 C7a C3b C4b, 34 C7b C2a C5a, 35 C7e C3c C4c, 36 C6a C2a C4c, 37 C6e C3b C3c, "
        "38 C5c C2a C3b",
    }
    reactions = {}
    for kind, entries in classes.items():
        for number, reactant, *products in map(str.split, entries.split(", ")):
            left = f"{reactant} + C1a" if kind in ("aldol", "loss") else reactant
            k = 1 + (int(number) - 1) % 7 / 10
            reactions[int(number)] = f"R{number}: {left} -> {' + '.join(products)} @ {k:g} # {kind}"
    return Example(
        "The formose reaction",
        f"S. Müller, C. Flamm and P. F. Stadler, J. Cheminform. 14:63, 2022, as used in {PAPER}",
        [reactions[number] for number in sorted(reactions)],
        "The number in a name counts carbons, and C1a is formaldehyde. The constants, "
        "1 + ((i − 1) mod 7)/10 for reaction i, are for illustration.",
        {"C1a": 1},
    )


EXAMPLES = {
    "two_blocks": Example(
        "Two blocks that amplification and growth rank differently",
        PAPER,
        ["RA: A -> 3 A @ 0.3", "RB: B -> 2 B"],
        "The constants are the paper's.",
    ),
    "oregonator": Example(
        "The Oregonator",
        f"R. J. Field and R. M. Noyes, J. Chem. Phys. 60:1877, 1974, as given in {PAPER}",
        [
            "R1: A + Y -> X + P @ 1.28",
            "R2: X + Y -> 2 P @ 2.4e6",
            "R3: A + X -> 2 X + 2 Z @ 33.6",
            "R4: 2 X -> A + P @ 3e3",
            "R5: B + Z -> Y @ 0.5",
        ],
        "A is bromate, B malonic acid, X bromous acid, Y bromide and Z cerium(IV).",
        {"A": 0.06, "B": 0.1, "P": 0},
    ),
    "core_type_1": core(1, "A -> B", "B -> 2 A"),
    "core_type_2": core(2, "A -> B", "B -> A + C", "C -> A"),
    "core_type_3": core(3, "A -> B + C", "B -> A", "C -> A"),
    "core_type_4": core(4, "A -> B + C", "B -> A + C", "C -> A"),
    "core_type_5": core(5, "A -> B + C", "B -> A + C", "C -> A + B"),
    "rtca": Example(
        "The reverse tricarboxylic acid cycle",
        f"E. Smith and H. J. Morowitz, PNAS 101:13168, 2004, as used in {PAPER}",
        [
            "MDH: OAA + NADH + H -> MAL + NAD # reduction",
            "FH: MAL -> FUM + H2O # dehydration",
            "FRD: FUM + NADH + H -> SUC + NAD # reduction",
            "SCS: SUC + ATP + CoA -> SucCoA + ADP + Pi # ligation",
            "KGOR: SucCoA + CO2 + 2 Fd_red + H -> AKG + CoA + 2 Fd_ox # carboxylation",
            "IDH: AKG + CO2 + NADPH -> ICIT + NADP # carboxylation",
            "ACO: ICIT -> CIT # isomerisation",
            "ACL: CIT + ATP + CoA -> OAA + AcCoA + ADP + Pi # cleavage",
            "PFOR: AcCoA + CO2 + 2 Fd_red + H -> PYR + CoA + 2 Fd_ox # carboxylation",
            "PPS: PYR + ATP + H2O -> PEP + AMP + Pi + 2 H # ligation",
            "PPC: PEP + CO2 + H2O -> OAA + Pi + H # carboxylation",
        ],
        food=dict.fromkeys(
            [
                "CO2",
                "H2O",
                "H",
                "ATP",
                "ADP",
                "AMP",
                "Pi",
                "CoA",
                "NAD",
                "NADH",
                "NADP",
                "NADPH",
                "Fd_red",
                "Fd_ox",
            ],
            1,
        ),
    ),
    "glyoxylate": Example(
        "The glyoxylate cycle",
        f"U. Barenholz et al., eLife 6:e20667, 2017, as used in {PAPER}",
        [
            "CS: OAA + AcCoA + H2O -> CIT + CoA + H",
            "ACO: CIT -> ICIT",
            "ICL: ICIT -> SUC + GLX",
            "MS: GLX + AcCoA + H2O -> MAL + CoA + H",
            "MDH: MAL + NAD -> OAA + NADH + H",
            "SDH: SUC + Q -> FUM + QH2",
            "FH: FUM + H2O -> MAL",
        ],
        food=dict.fromkeys(["AcCoA", "CoA", "H2O", "H", "NAD", "NADH", "Q", "QH2"], 1),
    ),
}
EXAMPLES["formose"] = formose()


def terms(side: str) -> dict[str, int]:
    return {name: int(count or 1) for count, name in re.findall(r"(?:(\d+) )?([A-Za-z]\w*)", side)}


def constant_unit(model: libsbml.Model, order: int) -> str:
    name = f"order_{order}"
    if model.getUnitDefinition(name) is None:
        definition = model.createUnitDefinition()
        definition.setId(name)
        powers = {"second": -1, "mole": 1 - order, "litre": order - 1}
        for kind in filter(powers.get, powers):
            unit = definition.createUnit()
            unit.initDefaults()
            unit.setKind(libsbml.UnitKind_forName(kind))
            unit.setExponent(powers[kind])
    return name


def add_species(model: libsbml.Model, name: str, food: dict[str, float]) -> None:
    species = model.createSpecies()
    species.initDefaults()
    species.setId(name)
    species.setCompartment("cell")
    species.setInitialConcentration(food.get(name, 1e-6))
    species.setBoundaryCondition(name in food)


def add_reaction(model: libsbml.Model, text: str, food: dict[str, float]) -> None:
    name, left, right, k, kind = re.fullmatch(
        r"(\w+): (.+) -> (.+?)(?: @ (\S+))?(?: # (\S+))?", text
    ).groups()
    reaction = model.createReaction()
    reaction.setId(name)
    reaction.setReversible(False)
    reaction.setFast(False)
    for side, create in ((left, reaction.createReactant), (right, reaction.createProduct)):
        for species, count in terms(side).items():
            if model.getSpecies(species) is None:
                add_species(model, species, food)
            reference = create()
            reference.setSpecies(species)
            reference.setStoichiometry(count)
            reference.setConstant(True)
    constant = model.createParameter()
    constant.setId(f"k_{name}")
    constant.setValue(float(k or 1))
    constant.setConstant(True)
    constant.setUnits(constant_unit(model, sum(terms(left).values())))
    factors = [species for species, count in terms(left).items() for _ in range(count)]
    reaction.createKineticLaw().setMath(
        libsbml.parseL3Formula(" * ".join(["cell", f"k_{name}", *factors]))
    )
    if kind:
        groups = model.getPlugin("groups")
        group = groups.getGroup(kind.replace("-", "_")) or groups.createGroup()
        group.setId(kind.replace("-", "_"))
        group.setName(kind)
        group.setKind("classification")
        group.createMember().setIdRef(name)


def as_sbml(name: str, example: Example) -> str:
    has_classes = any("#" in text for text in example.reactions)
    document = libsbml.SBMLDocument(
        libsbml.SBMLNamespaces(3, 1, "groups", 1) if has_classes else libsbml.SBMLNamespaces(3, 1)
    )
    if has_classes:
        document.setPackageRequired("groups", False)
    model = document.createModel(name)
    model.setName(example.name)
    paragraphs = "".join(
        f"<p>{html.escape(p)}</p>" for p in (f"Source: {example.source}.", example.remark)
    )
    model.setNotes(f'<body xmlns="http://www.w3.org/1999/xhtml">{paragraphs}</body>')
    model.setTimeUnits("second")
    model.setSubstanceUnits("mole")
    model.setExtentUnits("mole")
    model.setVolumeUnits("litre")
    compartment = model.createCompartment()
    compartment.initDefaults()
    compartment.setId("cell")
    compartment.setSize(1)
    for text in example.reactions:
        add_reaction(model, text, example.food)
    return libsbml.writeSBMLToString(document)


if __name__ == "__main__":
    for example_name, definition in EXAMPLES.items():
        path = Path(__file__).parent / f"{example_name}.xml"
        path.write_text(as_sbml(example_name, definition), encoding="utf-8")
