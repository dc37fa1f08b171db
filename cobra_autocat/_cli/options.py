"""The options that several subcommands share, and their help."""

import argparse
import re
from collections.abc import Container
from typing import Any

from .._analyses.examples import example_paths
from .._base.checks import checked_number
from .._chemistry.formulas import SMILES
from .._modelling.food.items import FoodItems, food_items
from .._reading.tables.tables import is_table_path

COBRA_MODELS = ("textbook", "iJO1366", "salmonella")
EXIT_CODES = """exit codes:
  0    there is an answer, be it "no autocatalysis"; a screen wrote all its rows
  1    a numerical method, or the program, failed
  2    bad input or arguments, or a missing extra
  3    a limit of time, memory or cores was reached; what was found so far is printed
  130  interrupted"""


def _food_word(word: str, known: Container[str]) -> FoodItems:
    name, equals, amount = word.rpartition("=")
    if word in known:
        return [(word, None)]
    # The = of C=O is a bond.
    is_bond = re.match(r"[A-Z\[]", amount) and SMILES.fullmatch(word)
    if not equals or is_bond or is_table_path(word):
        return food_items(word)
    return [(name.strip(), checked_number(amount, f"The concentration of {name!r}"))]


def parse_food(
    values: list[str] | None, known: Container[str] = ()
) -> dict[str, float | None] | None:
    """The food of `--food`. An id among the `known` ones is taken whole, whatever it holds."""
    if values is None:
        return None
    items: FoodItems = []
    for value in values:
        name, _, amount = value.rpartition("=")
        whole = is_table_path(value) or value in known or (name in known and "," not in amount)
        # A comma between digits belongs to a name, as in "fructose 1,6-bisphosphate".
        for word in [value] if whole else filter(None, re.split(r"(?<!\d),|,(?!\d)", value)):
            items += _food_word(word.strip(), known)
    return dict(items)


def add_number(
    parser: Any, flag: str, metavar: str, meaning: str, default: float | None = None
) -> None:
    parser.add_argument(flag, type=float, default=default, metavar=metavar, help=meaning)


def add_count(parser: Any, flag: str, meaning: str) -> None:
    parser.add_argument(flag, type=int, metavar="N", help=meaning)


def add_ids(parser: Any, flag: str, meaning: str) -> None:
    parser.add_argument(flag, action="extend", nargs="+", metavar="ID", help=meaning)


def add_network_options(
    parser: argparse.ArgumentParser,
    with_order: bool = True,
    with_fba: bool = True,
    with_rates: bool = True,
) -> None:
    group = parser.add_argument_group("food and constants" if with_rates else "food")
    group.add_argument(
        "--food", action="extend", nargs="+", metavar="ITEM",
        help="metabolite ids, compounds (ATP), the presets 'cofactors', 'medium' and "
        "'environment', ID=CONCENTRATION, "
        "or a table; by default what the file fixes or marks, or else the first two presets "
        "(for whole cycles, 'environment' in place of 'medium'; for inherit, that alone)",
    )  # fmt: skip
    if with_rates:
        meaning = "CSV, TSV or xlsx with the columns reaction,k or reaction,forward,backward"
        group.add_argument("--rates", metavar="TABLE", help=meaning)
        add_number(group, "--default-rate", "K", "the constant of reactions that have no other")
    if with_order:
        group.add_argument(
            "--higher-order", nargs="?", const="keep", default="drop", choices=("drop", "keep"),
            help="what to do with arcs that are not first-order (default: drop)",
        )  # fmt: skip
    group.add_argument(
        "--unbalanced", default="keep", choices=("keep", "drop"),
        help="what to do with reactions that make or lose atoms (default: keep)",
    )  # fmt: skip
    if with_fba:
        add_number(
            group,
            "--fraction-of-optimum",
            "F",
            "use only what can carry flux in a steady state with this share of the FBA optimum; "
            "0 takes all steady states",
        )
    for flag, meaning in (("--pseudo", "bookkeeping, as biomass is"), ("--real", "chemistry")):
        add_ids(
            group, flag, f"reactions or metabolites that are {meaning}, whatever they look like"
        )


def add_energy_options(parser: argparse.ArgumentParser, with_filter: bool = False) -> None:
    group = parser.add_argument_group("Gibbs energies")
    group.add_argument(
        "--energies", metavar="TABLE",
        help="a table with the columns reaction,dG0 in kJ/mol; or 'equilibrator', which needs the "
        "'thermo' extra",
    )  # fmt: skip
    group.add_argument(
        "--concentrations", metavar="TABLE",
        help="with the columns metabolite,concentration or metabolite,min,max in M "
        "(default: 1e-6 to 0.01)",
    )  # fmt: skip
    add_number(group, "--temperature", "K", "default: 298.15")
    if with_filter:
        add_number(
            group,
            "--min-driving-force",
            "B",
            "leave out the cores whose driving force is known to be below B kJ/mol",
        )


def add_command(
    commands: Any, name: str, summary: str, examples: list[str]
) -> argparse.ArgumentParser:
    lines = "\n".join(f"  cobra-autocat {name} {example}" for example in examples)
    return commands.add_parser(
        name,
        help=summary,
        description=f"{summary[0].upper()}{summary[1:]}.",
        epilog=f"examples:\n{lines}\n\n{EXIT_CODES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )


def add_model(
    parser: argparse.ArgumentParser, several: bool = False, with_fba: bool = True
) -> None:
    bundled = ", ".join([*COBRA_MODELS, *example_paths()])
    parser.add_argument(
        "model",
        nargs="+" if several else None,
        metavar="MODEL",
        help="an SBML, JSON, YAML, MAT or Antimony file; a list, table or workbook of equations; "
        f"or a bundled model: {bundled}"
        + (". Several, or a folder, are compared" if several else ""),
    )
    parser.add_argument(
        "--name", help="of several models in the file: a MAT variable, or an archive's member"
    )
    if with_fba:
        meaning = "maximise this reaction, not the model's objective"
        parser.add_argument("--objective", metavar="REACTION", help=meaning)
    parser.set_defaults(objective=None, energies=None, concentrations=None, temperature=None)


def add_analysis(
    commands: Any,
    name: str,
    summary: str,
    examples: list[str],
    *,
    with_order: bool = True,
    with_fba: bool = True,
    several: bool = False,
) -> argparse.ArgumentParser:
    """Add a subcommand that takes one model, and prints one result."""
    parser = add_command(commands, name, summary, examples)
    add_model(parser, several, with_fba)
    add_json(parser)
    add_picture(parser, "--plot", "(png, pdf, svg); needs the 'plot' extra")
    add_network_options(parser, with_order, with_fba)
    return parser


def add_json(parser: Any) -> None:
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def add_picture(parser: Any, flag: str, subject: str) -> None:
    """Add a flag that is named after the result's method, such as --plot-frontier."""
    parser.add_argument(flag, metavar="FILE", help=f"save a picture {subject}")


def add_time_limit(parser: Any) -> None:
    add_number(parser, "--time-limit", "SECONDS", "stop with what was found so far")


def add_max_size(parser: Any) -> None:
    add_count(
        parser, "--max-size", "the most species in a core (default: as far as 10,000 cores go)"
    )


def add_solver(parser: Any) -> None:
    parser.add_argument(
        "--solver", choices=("highs", "gurobi"), default="highs", help="default: highs"
    )
