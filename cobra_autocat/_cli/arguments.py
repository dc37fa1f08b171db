"""The command's arguments and their help."""

import argparse
import re
from collections.abc import Container
from typing import Any

from .._analyses.report import USUAL_TIME_LIMIT
from .._base.checks import checked_number
from .._base.version import __version__
from .._chemistry.formulas import SMILES
from .._modelling.food.items import FoodItems, food_items
from .._reading.model_file import example_paths
from .._reading.tables.tables import is_table_path

COBRA_MODELS = ("textbook", "iJO1366", "salmonella")
_EXIT_CODES = """exit codes:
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
    """An id among the `known` ones is taken whole, whatever signs it holds."""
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


def _add_network_options(parser: argparse.ArgumentParser, with_order: bool = True) -> None:
    group = parser.add_argument_group("food and constants")
    group.add_argument(
        "--food", action="extend", nargs="+", metavar="ITEM",
        help="metabolite ids, compounds (ATP), the presets 'cofactors', 'medium' and "
        "'environment', ID=CONCENTRATION, "
        "or a table; by default what the file fixes or marks, or else the first two presets",
    )  # fmt: skip
    group.add_argument(
        "--rates",
        metavar="TABLE",
        help="CSV, TSV or xlsx with the columns reaction,k or reaction,forward,backward",
    )
    group.add_argument(
        "--default-rate",
        type=float,
        metavar="K",
        help="the constant of reactions that have no other",
    )
    if with_order:
        group.add_argument(
            "--higher-order", nargs="?", const="keep", default="drop", choices=("drop", "keep"),
            help="what to do with arcs that are not first-order (default: drop)",
        )  # fmt: skip
    group.add_argument(
        "--unbalanced", default="keep", choices=("keep", "drop"),
        help="what to do with reactions that make or lose atoms (default: keep)",
    )  # fmt: skip
    group.add_argument(
        "--fraction-of-optimum", type=float, metavar="F",
        help="use only what can carry flux in a steady state with this share of the FBA optimum; "
        "0 takes all steady states",
    )  # fmt: skip
    for flag, meaning in (("--pseudo", "bookkeeping, as biomass is"), ("--real", "chemistry")):
        group.add_argument(
            flag, action="extend", nargs="+", metavar="ID",
            help=f"reactions or metabolites that are {meaning}, whatever they look like",
        )  # fmt: skip


def _add_energy_options(parser: argparse.ArgumentParser, with_filter: bool) -> None:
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
    group.add_argument("--temperature", type=float, metavar="K", help="default: 298.15")
    if with_filter:
        group.add_argument(
            "--min-driving-force", type=float, metavar="B",
            help="leave out the cores whose driving force is known to be below B kJ/mol",
        )  # fmt: skip


def _add_command(
    commands: Any, name: str, summary: str, examples: list[str]
) -> argparse.ArgumentParser:
    lines = "\n".join(f"  cobra-autocat {name} {example}" for example in examples)
    return commands.add_parser(
        name,
        help=summary,
        description=f"{summary[0].upper()}{summary[1:]}.",
        epilog=f"examples:\n{lines}\n\n{_EXIT_CODES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )


def _add_model(parser: argparse.ArgumentParser) -> None:
    bundled = ", ".join([*COBRA_MODELS, *example_paths()])
    parser.add_argument(
        "model",
        metavar="MODEL",
        help="an SBML, JSON, YAML, MAT or Antimony file; a list, table or workbook of equations; "
        f"or a bundled model: {bundled}",
    )
    parser.add_argument(
        "--name", help="of several models in the file: a MAT variable, or an archive's member"
    )
    parser.add_argument(
        "--objective", metavar="REACTION", help="maximise this reaction, not the model's objective"
    )


def _add_analysis(
    commands: Any, name: str, summary: str, examples: list[str]
) -> argparse.ArgumentParser:
    parser = _add_command(commands, name, summary, examples)
    _add_model(parser)
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.add_argument(
        "--plot", metavar="FILE", help="save a picture (png, pdf, svg); needs the 'plot' extra"
    )
    _add_network_options(parser, with_order=name != "cores")
    _add_energy_options(parser, with_filter=name == "cores")
    if name in ("sweep", "fastest"):
        parser.add_argument(
            "--plot-energies", metavar="FILE", help="save a picture of the energies along the core"
        )
    return parser


def _add_time_limit(parser: Any) -> None:
    parser.add_argument(
        "--time-limit", type=float, metavar="SECONDS", help="stop with what was found so far"
    )


def _add_max_size(parser: Any) -> None:
    parser.add_argument(
        "--max-size",
        type=int,
        metavar="N",
        help="the most species in a core (default: as far as 10,000 cores go)",
    )


def _add_solver(parser: Any) -> None:
    parser.add_argument(
        "--solver", choices=("highs", "gurobi"), default="highs", help="default: highs"
    )


def _add_report(commands: Any) -> None:
    summary = "write one page with the model's cycles, their drawings, the sweep and FBA"
    examples = ["textbook -o page.html", "model.xml -o page.html --energies equilibrator"]
    parser = _add_command(commands, "report", summary, examples)
    _add_model(parser)
    parser.add_argument(
        "-o", "--output", default="report.html", metavar="HTML",
        help="the page, which replaces no file but an earlier report (default: report.html)",
    )  # fmt: skip
    _add_max_size(parser)
    parser.add_argument(
        "--time-limit", type=float, default=USUAL_TIME_LIMIT, metavar="SECONDS",
        help=f"for each part of the page (default: {USUAL_TIME_LIMIT:g})",
    )  # fmt: skip
    _add_network_options(parser)
    _add_energy_options(parser, with_filter=True)


def _add_sweep(commands: Any) -> None:
    examples = ["textbook", "model.xml --food cofactors glc__D --rates k.csv --json"]
    parser = _add_analysis(
        commands, "sweep", "find the subnetwork with the largest growth bound", examples
    )
    parser.add_argument("--plot-frontier", metavar="FILE", help="save a picture of the frontier")
    _add_time_limit(parser)
    parser.add_argument(
        "--method",
        choices=("exact", "milp"),
        default="exact",
        help="milp is the paper's model (P) (default: exact)",
    )
    milp = parser.add_argument_group("with --method milp")
    _add_solver(milp)
    milp.add_argument(
        "--flow-bound", type=float, metavar="DELTA", help="flows lie between 1/DELTA and DELTA"
    )
    milp.add_argument("--decimals", type=int, help="to which --no-accelerate rounds the constants")
    milp.add_argument(
        "--closed", action="store_true", help="every consumed species must be amplified"
    )
    milp.add_argument(
        "--no-screening", dest="screening", action="store_false", help="find the whole frontier"
    )
    milp.add_argument(
        "--no-accelerate",
        dest="accelerate",
        action="store_false",
        help="follow the paper step for step",
    )


def _add_fastest(commands: Any) -> None:
    summary = "find the subnetwork with the largest realised growth rate"
    examples = ["formose --plot formose.png", "textbook --max-arcs 9 --time-limit 60"]
    parser = _add_analysis(commands, "fastest", summary, examples)
    budget = parser.add_argument_group("a budget of arcs")
    budget.add_argument("--max-arcs", type=int, metavar="N", help="use at most N arcs")
    _add_time_limit(budget)
    _add_solver(budget)


def _add_cores(commands: Any) -> None:
    examples = [
        "textbook --fraction-of-optimum 0.9",
        "iJO1366 --through ICL MALS --max-size 10 -o cores.csv",
    ]
    parser = _add_analysis(commands, "cores", "list the minimal autocatalytic cycles", examples)
    _add_max_size(parser)
    parser.add_argument("--fba", action="store_true", help="only those that the pFBA solution runs")
    parser.add_argument(
        "--through",
        action="extend",
        nargs="+",
        metavar="ID",
        help="reactions or metabolites that a core must all hold",
    )
    parser.add_argument("--closed", action="store_true", help="only those without co-reactants")
    _add_time_limit(parser)
    parser.add_argument(
        "-o", "--output", metavar="CSV", help="save a table with a row for each core"
    )


def _add_screen(commands: Any) -> None:
    examples = ["models/ -o results.csv", "'db/**/*.xml.gz' more.zip -o results.csv --processes 8"]
    parser = _add_command(
        commands, "screen", "analyse many files into one table; run it again to resume", examples
    )
    parser.add_argument(
        "paths", nargs="+", metavar="PATH", help="files, folders, globs, zip or COMBINE archives"
    )
    parser.add_argument(
        "-o", "--output", required=True, metavar="CSV", help="the table, written row by row"
    )
    parser.add_argument(
        "--processes", type=int, metavar="N", help="local workers (default: one per core)"
    )
    parser.add_argument(
        "--time-limit",
        type=float,
        default=300.0,
        metavar="SECONDS",
        help="for each model (default: 300)",
    )
    parser.add_argument(
        "--cores", type=int, metavar="N", help="count each model's cores of up to N species"
    )
    parser.add_argument(
        "--scheduler", metavar="ADDRESS", help="work on this Dask cluster; needs the 'dask' extra"
    )
    _add_network_options(parser)
    _add_energy_options(parser, with_filter=True)


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="cobra-autocat",
        description="Find a model's autocatalytic subnetwork, and how fast it could grow.",
        epilog=f"Start with: cobra-autocat report textbook -o page.html\n\n{_EXIT_CODES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    _add_report(commands)
    _add_sweep(commands)
    _add_cores(commands)
    _add_fastest(commands)
    compare = _add_analysis(
        commands, "compare", "compare the best subnetwork with FBA", ["textbook"]
    )
    _add_time_limit(compare)
    compare.add_argument(
        "--concentration",
        type=float,
        default=1.0,
        metavar="MM",
        help="of every metabolite, in mM (default: 1)",
    )
    compare.add_argument(
        "--cell-volume", type=float, default=0.002, metavar="L", help="in L/gDW (default: 0.002)"
    )
    _add_screen(commands)
    return parser
