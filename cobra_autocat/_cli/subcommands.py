"""Each subcommand: its own flags, and what it does with them. It returns the exit code."""

import argparse
from argparse import Namespace
from typing import Any

from .._algorithms.cores.catalogue import INTERRUPT, LIMIT, MEMORY, TIME
from .._algorithms.solving.deadline import Deadline
from .._analyses.cores import search_cores
from .._analyses.fastest import fastest_subnetwork
from .._analyses.fba import compare_to_fba
from .._analyses.report import USUAL_TIME_LIMIT, page_options, write_page
from .._analyses.study import Study
from .._analyses.sweep import growth_bound_sweep
from .._base.facade import record_of
from .._base.own_files import checked_target
from .._base.start_up import INTERRUPTED
from .._base.version import __version__
from .._base.wording import printable
from .._modelling.choices import read_choices
from .._results.cores import cores_result
from .._screening.screen import screen
from .._views.page.answers import answers_report
from .._views.page.document import MARK
from . import options
from .cycles import run_cycles
from .inherit import add_inherit
from .options import add_count, add_ids, add_number
from .output import ANSWERED, AT_LIMIT, check_outputs, give, give_cores, save_pictures
from .preparing import given, network_options, prepared_model
from .simulate import add_simulate

_CODES_OF_SEARCHES = {TIME: AT_LIMIT, LIMIT: AT_LIMIT, MEMORY: AT_LIMIT, INTERRUPT: INTERRUPTED}


def _add_report(commands: Any) -> None:
    summary = "write one page with the model's cycles, their drains, what it must inherit, and more"
    examples = ["textbook -o page.html", "model.xml -o page.html --energies equilibrator"]
    parser = options.add_command(commands, "report", summary, examples)
    options.add_model(parser)
    parser.add_argument(
        "-o", "--output", default="report.html", metavar="HTML",
        help="the page, which replaces no file but an earlier report (default: report.html)",
    )  # fmt: skip
    options.add_max_size(parser)
    add_number(
        parser,
        "--time-limit",
        "SECONDS",
        f"for each part of the page (default: {USUAL_TIME_LIMIT:g})",
        USUAL_TIME_LIMIT,
    )
    options.add_network_options(parser)
    options.add_energy_options(parser, with_filter=True)
    parser.set_defaults(run=_report)


def _report(args: Namespace) -> int:
    checked_target(args.output, MARK, "report")
    model = prepared_model(args, solves_fba=True)
    study = Study(model, read_choices(**network_options(args, model)))
    limits = page_options(args.max_size, args.min_driving_force, args.time_limit)
    found = write_page(study, args.output, limits)
    print(answers_report(found).text(), f"The page is {printable(args.output)}", sep="\n\n")
    return AT_LIMIT if found.timed_out else ANSWERED


def _add_sweep(commands: Any) -> None:
    examples = ["textbook", "model.xml --food cofactors glc__D --rates k.csv --json"]
    parser = options.add_analysis(
        commands, "sweep", "find the subnetwork with the largest growth bound", examples
    )
    options.add_energy_options(parser)
    options.add_picture(parser, "--plot-energies", "of the energies along the core")
    options.add_picture(parser, "--plot-frontier", "of the frontier")
    options.add_time_limit(parser)
    parser.add_argument(
        "--method",
        choices=("exact", "milp"),
        default="exact",
        help="milp is the paper's model (P) (default: exact)",
    )
    milp = parser.add_argument_group("with --method milp")
    options.add_solver(milp)
    add_number(milp, "--flow-bound", "DELTA", "flows lie between 1/DELTA and DELTA")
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
    parser.set_defaults(run=_sweep)


def _sweep(args: Namespace) -> int:
    check_outputs(args)
    model = prepared_model(args)
    own = given(args, "method time_limit solver flow_bound decimals screening closed accelerate")
    return give(growth_bound_sweep(model, **own, **network_options(args, model)), args)


def _add_fastest(commands: Any) -> None:
    summary = "find the subnetwork with the largest realised growth rate"
    examples = ["formose --plot formose.png", "textbook --max-arcs 9 --time-limit 60"]
    parser = options.add_analysis(commands, "fastest", summary, examples)
    options.add_energy_options(parser)
    options.add_picture(parser, "--plot-energies", "of the energies along the core")
    budget = parser.add_argument_group("a budget of arcs")
    add_count(budget, "--max-arcs", "use at most N arcs")
    options.add_time_limit(budget)
    options.add_solver(budget)
    parser.set_defaults(run=_fastest)


def _fastest(args: Namespace) -> int:
    check_outputs(args)
    model, own = prepared_model(args), given(args, "max_arcs time_limit solver")
    return give(fastest_subnetwork(model, **own, **network_options(args, model)), args)


def _add_cycles(commands: Any) -> None:
    summary = "find the whole cycles: by name, with their flux and what drains them"
    examples = ["textbook --plot pts.png", "glucose.xml acetate.xml -o kinds.csv --plot kinds.png"]
    parser = options.add_analysis(
        commands, "cycles", summary, examples, with_order=False, several=True
    )
    options.add_energy_options(parser)
    add_count(parser, "--max-size", "the most species in a core that is completed to a cycle")
    add_ids(parser, "--through", "reactions or metabolites that a cycle must all hold")
    options.add_time_limit(parser)
    parser.add_argument("-o", "--output", metavar="CSV", help="save a table of the cycles")
    parser.set_defaults(run=run_cycles)


def _add_cores(commands: Any) -> None:
    examples = [
        "textbook --fraction-of-optimum 0.9",
        "iJO1366 --through ICL MALS --max-size 10 -o cores.csv",
    ]
    summary = "list the cores, which are the minimal autocatalytic cycles"
    parser = options.add_analysis(commands, "cores", summary, examples, with_order=False)
    options.add_energy_options(parser, with_filter=True)
    options.add_max_size(parser)
    parser.add_argument("--fba", action="store_true", help="only those that the pFBA solution runs")
    add_ids(parser, "--through", "reactions or metabolites that a core must all hold")
    parser.add_argument("--closed", action="store_true", help="only those without co-reactants")
    options.add_time_limit(parser)
    parser.add_argument(
        "-o", "--output", metavar="CSV", help="save a table with a row for each core"
    )
    parser.set_defaults(run=_cores)


def _cores(args: Namespace) -> int:
    check_outputs(args, b"size,alpha,", "table of cores")
    model = prepared_model(args, solves_fba=args.fba)
    study = Study(model, read_choices(higher_order="keep", **network_options(args, model)))
    found = search_cores(
        study,
        **given(args, "time_limit max_size min_driving_force closed"),
        fluxes=study.fba.fluxes(Deadline())[0] if args.fba else None,
        through=args.through or (),
        # In a program, Ctrl-C must stay an exception, or a loop could not be left.
        stoppable=True,
    )
    cores = give_cores(cores_result(found), args.output, args.json)
    save_pictures(cores, args)
    return _CODES_OF_SEARCHES.get(record_of(cores).end, ANSWERED)


def _add_compare(commands: Any) -> None:
    parser = options.add_analysis(
        commands, "compare", "compare the best subnetwork with FBA", ["textbook"]
    )
    options.add_energy_options(parser)
    options.add_time_limit(parser)
    add_number(parser, "--concentration", "MM", "of every metabolite, in mM (default: 1)", 1.0)
    add_number(parser, "--cell-volume", "L", "in L/gDW (default: 0.002)", 0.002)
    parser.set_defaults(run=_compare)


def _compare(args: Namespace) -> int:
    check_outputs(args)
    model, own = prepared_model(args, solves_fba=True), given(args, "cell_volume time_limit")
    own["concentrations"] = args.concentration
    return give(compare_to_fba(model, **own, **network_options(args, model)), args)


def _add_screen(commands: Any) -> None:
    examples = ["models/ -o results.csv", "'db/**/*.xml.gz' more.zip -o results.csv --processes 8"]
    parser = options.add_command(
        commands, "screen", "analyse many files into one table; run it again to resume", examples
    )
    parser.add_argument(
        "paths", nargs="+", metavar="PATH", help="files, folders, globs, zip or COMBINE archives"
    )
    parser.add_argument(
        "-o", "--output", required=True, metavar="CSV", help="the table, written row by row"
    )
    add_count(parser, "--processes", "local workers (default: one per core)")
    add_number(parser, "--time-limit", "SECONDS", "for each model (default: 300)", 300.0)
    add_count(parser, "--cores", "count each model's cores of up to N species")
    parser.add_argument(
        "--scheduler", metavar="ADDRESS", help="work on this Dask cluster; needs the 'dask' extra"
    )
    options.add_network_options(parser)
    options.add_energy_options(parser, with_filter=True)
    parser.set_defaults(run=_screen)


def _screen(args: Namespace) -> int:
    own = given(args, "paths output processes time_limit pseudo real min_driving_force")
    own |= given(args, "energies concentrations temperature")
    screen(client=args.scheduler, max_core_size=args.cores, **own, **network_options(args))
    return ANSWERED


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="cobra-autocat",
        description="Find a model's autocatalytic subnetwork, and how fast it could grow.",
        epilog=f"Start with: cobra-autocat report textbook -o page.html\n\n{options.EXIT_CODES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for add in (
        _add_report,
        _add_cycles,
        add_inherit,
        _add_sweep,
        _add_cores,
        _add_fastest,
        add_simulate,
        _add_compare,
        _add_screen,
    ):
        add(commands)
    return parser
