"""One constraint-based network, written in each format without any of the package's code."""

import csv
import json
import re
from typing import NamedTuple

import numpy as np
import openpyxl
import scipy.io
from ruamel.yaml import YAML


class Step(NamedTuple):
    reactants: dict
    products: dict
    lower: float = 0
    upper: float = 1000
    objective: float = 0
    rule: str = ""

    @property
    def net(self):
        both = {**self.reactants, **self.products}
        return {s: self.products.get(s, 0) - self.reactants.get(s, 0) for s in both}


#: α* is √2 and the FBA optimum 10. The closed exchange of a must not make it food.
CYCLE = {
    "EX_f": Step({"f_e": 1}, {}, -10),
    "EX_a": Step({"a_e": 1}, {}, objective=1),
    "T": Step({"f_e": 1}, {"f_c": 1}),
    "Ta": Step({"a_c": 1}, {"a_e": 1}),
    "R1": Step({"a_c": 1, "f_c": 1}, {"b_c": 1}),
    "R2": Step({"b_c": 1}, {"a_c": 2}),
}


def renamed(network, names):
    def side(amounts):
        return {names.get(s, s): n for s, n in amounts.items()}

    return {
        names.get(name, name): step._replace(
            reactants=side(step.reactants), products=side(step.products)
        )
        for name, step in network.items()
    }


def species_of(network):
    return list(dict.fromkeys(s for step in network.values() for s in step.net))


def _sid(prefix, name):
    return prefix + re.sub(r"[^A-Za-z0-9_]", lambda match: f"__{ord(match[0])}__", name)


def _core(network, boundary):
    species = "".join(
        f'<species id="{_sid("M_", s)}" compartment="{s[-1].replace("b", "e")}" '
        f'constant="false" hasOnlySubstanceUnits="false" '
        f'boundaryCondition="{str(s in boundary).lower()}"/>\n'
        for s in species_of(network)
    )
    return (
        '<listOfCompartments><compartment id="c" constant="true"/>'
        '<compartment id="e" constant="true"/></listOfCompartments>\n'
        f"<listOfSpecies>{species}</listOfSpecies>\n"
    )


def _reaction(name, step, attributes="", before="", after=""):
    sides = "".join(
        f"<listOf{kind}>"
        + "".join(
            f'<speciesReference species="{_sid("M_", s)}" stoichiometry="{n}"/>'
            for s, n in side.items()
        )
        + f"</listOf{kind}>"
        for kind, side in (("Reactants", step.reactants), ("Products", step.products))
        if side
    )
    return (
        f'<reaction id="{_sid("R_", name)}" reversible="{str(step.lower < 0).lower()}" '
        f'fast="false" {attributes}>{before}{sides}{after}</reaction>\n'
    )


def math(content):
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML">{content}</math>'


def fbc(network, version=2, boundary=(), parameters=(), core="", package=""):
    """Reaction i has the bounds lo{i} and hi{i}. `core` and `package` are further elements."""
    values, reactions, bounds, objective = dict(parameters), "", "", ""
    for i, (name, step) in enumerate(network.items()):
        values = {f"lo{i}": step.lower, f"hi{i}": step.upper} | values
        named = f'fbc:lowerFluxBound="lo{i}" fbc:upperFluxBound="hi{i}"'
        reactions += _reaction(name, step, named if version > 1 else "")
        reference = f'fbc:reaction="{_sid("R_", name)}"'
        for operation, value in (("greaterEqual", step.lower), ("lessEqual", step.upper)):
            bounds += (
                f'<fbc:fluxBound {reference} fbc:operation="{operation}" fbc:value="{value}"/>'
            )
        if step.objective:
            linear = 'fbc:variableType="linear"' if version > 2 else ""
            objective += (
                f'<fbc:fluxObjective {reference} fbc:coefficient="{step.objective}" {linear}/>'
            )
    listed = "".join(
        f'<parameter id="{name}" constant="false"/>'
        if value is None
        else f'<parameter id="{name}" value="{value}" constant="true"/>'
        for name, value in values.items()
    )
    return f"""<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1"
    xmlns:fbc="http://www.sbml.org/sbml/level3/version1/fbc/version{version}" fbc:required="false">
    <model id="m" {'fbc:strict="false"' if version > 1 else ""}>{_core(network, boundary)}
    <listOfParameters>{listed}</listOfParameters>{core}
    <listOfReactions>{reactions}</listOfReactions>
    {f"<fbc:listOfFluxBounds>{bounds}</fbc:listOfFluxBounds>" if version == 1 else ""}
    <fbc:listOfObjectives fbc:activeObjective="o"><fbc:objective fbc:id="o" fbc:type="maximize">
    <fbc:listOfFluxObjectives>{objective}</fbc:listOfFluxObjectives></fbc:objective>
    </fbc:listOfObjectives>{package}</model></sbml>"""


def old_cobra(network, flagged=True):
    """Each exchange ends in a boundary species, and the bounds are in the laws."""
    network = {
        name: step._replace(products={next(iter(step.reactants))[:-1] + "b": 1})
        if name.startswith("EX_")
        else step
        for name, step in network.items()
    }
    reactions = ""
    for name, step in network.items():
        values = {
            "LOWER_BOUND": step.lower,
            "UPPER_BOUND": step.upper,
            "OBJECTIVE_COEFFICIENT": step.objective,
        }
        listed = "".join(
            f'<parameter id="{key}" value="{value}"/>' for key, value in values.items()
        )
        law = f"{math('<ci>FLUX_VALUE</ci>')}<listOfParameters>{listed}</listOfParameters>"
        notes = '<notes><p xmlns="http://www.w3.org/1999/xhtml">'
        notes += f"GENE_ASSOCIATION: {step.rule}</p></notes>"
        reactions += _reaction(name, step, before=notes, after=f"<kineticLaw>{law}</kineticLaw>")
    boundary = [s for s in species_of(network) if flagged and s.endswith("_b")]
    return (
        '<sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4">'
        f'<model id="m">{_core(network, boundary)}<listOfReactions>{reactions}</listOfReactions>'
        "</model></sbml>"
    )


def dictionary(network):
    reactions = [
        {"id": name, "metabolites": step.net, "lower_bound": step.lower, "upper_bound": step.upper}
        | {"gene_reaction_rule": step.rule, "objective_coefficient": step.objective}
        for name, step in network.items()
    ]
    metabolites = [{"id": s, "compartment": s[-1]} for s in species_of(network)]
    return {"id": "m", "metabolites": metabolites, "reactions": reactions, "genes": []}


def struct(network, **fields):
    species, steps = species_of(network), network.values()
    return {
        "mets": np.array(species, dtype=object),
        "rxns": np.array(list(network), dtype=object),
        "grRules": np.array([step.rule for step in steps], dtype=object),
        "S": np.array([[step.net.get(s, 0.0) for step in steps] for s in species]),
        "lb": [step.lower for step in steps],
        "ub": [step.upper for step in steps],
        "c": [step.objective for step in steps],
    } | fields


def equation(step, arrows=("->", "<=>"), plus=" + ", times=" "):
    left, right = (
        plus.join(s if n == 1 else f"{n}{times}{s}" for s, n in side.items())
        for side in (step.reactants, step.products)
    )
    return f"{left} {arrows[step.lower < 0]} {right}"


def equation_list(network, **style):
    return "".join(f"{name}: {equation(step, **style)}\n" for name, step in network.items())


def crs(network):
    """The food is named, and is the catalyst of all reactions between two compounds."""
    lines = ["# A comment", "Food: f_e, f_c"]
    for name, step in network.items():
        catalysts = "[f_e&f_c] " if step.products else ""
        lines.append(f"{name} : {equation(step, (catalysts + '=>', catalysts + '<=>'), '+')}")
    return "\r\n".join(lines)


def antimony(network, laws=False):
    """With flux bounds and an objective, or with mass action at unit constants and a fixed food."""
    lines = ["model *m()"]
    for name, step in network.items():
        sides = [step.reactants, step.products][: 1 + (step.lower < 0)]
        law = " - ".join("*".join(["k", *side]) for side in sides)
        if not laws:
            lines.append(f"{name}: {equation(step, ('=>', '->'))};")
            lines.append(f"{step.lower} <= {name} <= {step.upper}")
            if step.objective:
                lines.append(f"maximize {name}")
        elif not name.startswith("EX_"):
            lines.append(f"{name}: {equation(step, ('=>', '->'))}; {law}")
    lines += [f"species {s} in {s[-1]}" for s in species_of(network)]
    if laws:
        lines.append("const f_e, f_c; f_e = 1; f_c = 1; k = 1")
    return "\n".join([*lines, "end"])


def _yaml(path, network):
    YAML(typ="safe", pure=True).dump(dictionary(network), path)


def raven_yaml(network, quote='"'):
    """As RAVEN prints it. It cannot write control characters, which are escaped here."""

    def text(name, quote=quote):
        return f"{quote}{name}{quote}" if name.isprintable() else json.dumps(name)

    lines = ["---", "!!omap", "- metaData:", '    id: "m"', "- metabolites:"]
    for s in species_of(network):
        lines += ["    - !!omap", f"      - id: {text(s)}", f"      - compartment: {text(s[-1])}"]
    lines.append("- reactions:")
    for name, step in network.items():
        lines += ["    - !!omap", f"      - id: {text(name)}", "      - metabolites: !!omap"]
        lines += [f"          - {text(s, '')}: {n:.15g}" for s, n in step.net.items()]
        lines += [f"      - lower_bound: {step.lower}", f"      - upper_bound: {step.upper}"]
        if step.rule:
            lines.append(f"      - gene_reaction_rule: {text(step.rule)}")
        if step.objective:
            lines.append(f"      - objective_coefficient: {step.objective}")
    return "\n".join([*lines, "- genes:", ""])


def equation_rows(network, header, **style):
    rows = (
        (name, equation(step, **style), step.lower, step.upper, step.objective, step.rule)
        for name, step in network.items()
    )
    return [header, *rows]


def long_rows(network):
    return [
        (s, sign * n, name, step.lower, step.upper, step.objective)
        for name, step in network.items()
        for sign, side in ((-1, step.reactants), (1, step.products))
        for s, n in side.items()
    ]


def _long_table(network):
    return [("species", "coefficient", "reaction", "lb", "ub", "objective"), *long_rows(network)]


def _toolbox_sheets(network):
    header = ("Abbreviation", "Reaction", "Lower bound", "Upper bound", "Objective", "GPR")
    species = [("Abbreviation", "Description"), *((s, s) for s in species_of(network))]
    return {"Reaction List": equation_rows(network, header), "Metabolite List": species}


def _raven_sheets(network):
    """The equations have names of several words, and the ids stand in the sheet of metabolites."""
    names = {s: f"compound no. {i}[c]" for i, s in enumerate(species_of(network))}
    header = ("ID", "EQUATION", "LOWER BOUND", "UPPER BOUND", "OBJECTIVE", "GENE ASSOCIATION")
    species = [(name, "e" if s.endswith("_e") else "c", s) for s, name in names.items()]
    sheets = {
        "RXNS": equation_rows(renamed(network, names), header, arrows=("=>", "<=>")),
        "METS": [("ID", "COMPARTMENT", "REPLACEMENT ID"), *species],
    }
    return {
        title: [("#", *first), *((None, *row) for row in rows)]
        for title, (first, *rows) in sheets.items()
    }


def _table(rows_of, delimiter=","):
    def write(path, network):
        with path.open("w", encoding="utf-8", newline="") as stream:
            csv.writer(stream, delimiter=delimiter).writerows(rows_of(network))

    return write


def _workbook(sheets_of):
    def write(path, network):
        book = openpyxl.Workbook(write_only=True)
        for title, rows in sheets_of(network).items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(path)

    return write


def _text(function, **options):
    return lambda path, network: path.write_text(function(network, **options), encoding="utf-8")


WRITERS = {
    **{f"fbc{version}": _text(fbc, version=version) for version in (1, 2, 3)},
    "old_cobra": _text(old_cobra),
    "json": _text(lambda network: json.dumps(dictionary(network))),
    "yaml": _yaml,
    "raven_yaml": _text(raven_yaml),
    "raven_yaml_unquoted": _text(raven_yaml, quote=""),
    "long_table": _table(_long_table),
    "mat": lambda path, network: scipy.io.savemat(path, {"m": struct(network)}, oned_as="column"),
    "mat_in_rows": lambda path, network: scipy.io.savemat(path, {"m": struct(network)}),
}


_HEADER = ("id", "equation", "lb", "ub", "objective", "genes")
#: Forms that have bounds and an objective, but no control characters in ids.
WRITERS_OF_SHEETS = {
    "csv": _table(lambda network: equation_rows(network, _HEADER)),
    "tsv": _table(lambda network: equation_rows(network, _HEADER, arrows=("→", "⇌")), "\t"),
    "toolbox_workbook": _workbook(_toolbox_sheets),
    "raven_workbook": _workbook(_raven_sheets),
    "long_workbook": _workbook(lambda network: {"Sheet1": _long_table(network)}),
}
#: Forms that have directions, but no bounds or objective, and no white space in ids.
WRITERS_OF_EQUATIONS = {
    "list": _text(equation_list),
    "tight_list": _text(equation_list, arrows=("→", "⇌"), plus="+", times=""),
    "crs": _text(crs),
    "bare_table": _table(lambda network: [(n, equation(step)) for n, step in network.items()]),
}


def random_network(seed):
    """A fed cycle with random further reactions."""
    random, network = np.random.default_rng(seed), dict(CYCLE)
    species = [f"{letter}_c" for letter in "abdgk"]
    for index in range(7):
        source, *products = random.permutation(species)[: random.integers(2, 4)].tolist()
        food = {"f_c": 1} if random.random() < 0.3 else {}
        made = {s: int(random.choice([1, 1, 2])) for s in products}
        network[f"Q{index}"] = Step(
            {source: 1} | food, made, int(random.choice([0, 0, -3])), index + 1
        )
    return network


def cells(*values):
    array = np.empty(len(values), dtype=object)
    array[:] = values
    return array
