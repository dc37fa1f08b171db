"""What each subcommand does, and how its failures reach the user."""

import codecs
import logging
import os
import sys
import warnings
from argparse import Namespace
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import cobra

from .._algorithms.cores.catalogue import INTERRUPT, LIMIT, MEMORY, TIME
from .._algorithms.solving.stopping import calls_are_left
from .._analyses.cores import autocatalytic_cores, keeping_cores_on_interrupt
from .._analyses.fastest import fastest_subnetwork
from .._analyses.fba import compare_to_fba, own_fluxes, solved
from .._analyses.report import read_request, write_page
from .._analyses.sweep import growth_bound_sweep
from .._base.errors import (
    InputError,
    SolverError,
    UnprovenRateWarning,
    UnreadColumnWarning,
    VerificationError,
)
from .._base.extras import import_extra
from .._base.facade import record_of
from .._base.own_files import checked_target
from .._base.start_up import INTERRUPTED, finish_start_up
from .._base.wording import printable, suggestion
from .._findings.finding import TIME_LIMIT
from .._model.identifiers import own_id
from .._modelling.energies.given import apply_energies, optional_energies
from .._modelling.roles import mark_reactions
from .._modelling.survey import Survey
from .._reading.model_file import example_paths, read_model
from .._screening.screen import screen
from .._views.page.answers import answers_report
from .._views.page.document import MARK
from .._views.pictures import canvas
from .arguments import COBRA_MODELS, build_parser, parse_food
from .output import as_text, give_cores, tell

ANSWERED, FAILED, BAD_INPUT, AT_LIMIT = 0, 1, 2, 3
_CODES_OF_SEARCHES = {TIME: AT_LIMIT, LIMIT: AT_LIMIT, MEMORY: AT_LIMIT, INTERRUPT: INTERRUPTED}

_IN_ASCII = str.maketrans(
    {
        "α": "alpha",
        "Λ": "Lambda",
        "κ": "kappa",
        "Δ": "Delta",
        "−": "-",
        "µ": "u",
        "≤": "<=",
        "°": "0",
        "·": "x",
        "×": "x",
    }
)


def _model(name: str, choice: str | None) -> cobra.Model:
    folder = Path(cobra.__file__).parent / "data"
    bundled = {**{model: folder / f"{model}.xml.gz" for model in COBRA_MODELS}, **example_paths()}
    if name in bundled and not os.path.isfile(name):
        return read_model(bundled[name], choice)
    try:
        return read_model(name, choice)
    except FileNotFoundError as error:
        raise InputError(f"{error}{suggestion(name, bundled)}") from error


def _prepared_model(args: Namespace) -> cobra.Model:
    solves = args.command in ("compare", "report") or getattr(args, "fba", False)
    if args.objective is not None and not solves and args.fraction_of_optimum is None:
        raise InputError(
            "--objective applies only with --fba or --fraction-of-optimum. Add one, or drop it."
        )
    energies = optional_energies(args.energies, args.concentrations, args.temperature)
    model = _model(args.model, args.name)
    _set_objective(model, args)
    if args.pseudo or args.real:
        mark_reactions(model, args.pseudo, args.real)
    if energies:
        apply_energies(model, energies, Survey(model))
    return model


def _network_options(args: Namespace, model: cobra.Model | None = None) -> dict[str, Any]:
    names = ("rates", "default_rate", "higher_order", "unbalanced", "fraction_of_optimum")
    return {
        "food": parse_food(args.food, model.metabolites if model else ()),
        **{name: getattr(args, name) for name in names if name in args},
    }


def _sweep(model: cobra.Model, args: Namespace) -> Any:
    names = ("time_limit", "solver", "flow_bound", "decimals", "screening", "closed", "accelerate")
    return growth_bound_sweep(
        model, args.method, **_network_options(args, model), **{n: getattr(args, n) for n in names}
    )


def _fastest(model: cobra.Model, args: Namespace) -> Any:
    return fastest_subnetwork(
        model, args.max_arcs, args.time_limit, args.solver, **_network_options(args, model)
    )


def _set_objective(model: cobra.Model, args: Namespace) -> None:
    if args.objective is not None:
        reaction = own_id(args.objective, model.reactions, "R_")
        if reaction is None:
            close = suggestion(args.objective, model.reactions.list_attr("id"))
            raise InputError(f"The model has no reaction {args.objective!r}.{close}")
        model.objective, model.objective_direction = reaction, "max"


@keeping_cores_on_interrupt()
def _cores(model: cobra.Model, args: Namespace) -> Any:
    return autocatalytic_cores(
        model,
        args.max_size,
        solution=own_fluxes(model, solved(model))[0] if args.fba else None,
        through=args.through,
        closed=args.closed,
        min_driving_force=args.min_driving_force,
        time_limit=args.time_limit,
        **_network_options(args, model),
    )


def _check_table(path: str) -> None:
    """Refuse before a long analysis, and replace no file but an earlier table of cores."""
    file = Path(path)
    if file.is_dir() or not file.parent.is_dir():
        raise InputError(f"Cannot write {path}: name a file in a folder that exists.")
    if file.is_file():
        with file.open("rb") as stream:
            start = stream.read(100).removeprefix(codecs.BOM_UTF8)
        if start and not start.startswith(b"size,alpha,"):
            raise InputError(
                f"{path} exists and is no table of cores, so it is left alone. Choose another name."
            )


def _compare(model: cobra.Model, args: Namespace) -> Any:
    return compare_to_fba(
        model,
        concentrations=args.concentration,
        cell_volume=args.cell_volume,
        time_limit=args.time_limit,
        **_network_options(args, model),
    )


def _check_picture(path: str) -> None:
    """Refuse before a long analysis, not after it."""
    import_extra("matplotlib", "plot", "Drawing").use("agg")
    if Path(path).suffix.lower() not in (
        ".png",
        ".pdf",
        ".svg",
        ".eps",
        ".jpg",
        ".jpeg",
        ".tif",
        ".tiff",
    ):
        raise InputError(
            f"Cannot tell the picture's format from {path}. End its name in .png, .pdf or .svg."
        )
    if not Path(path).parent.is_dir():
        raise InputError(
            f"There is no folder {Path(path).parent} for the picture. Create it first."
        )


def _analyse(analysis: Callable[[cobra.Model, Namespace], Any], args: Namespace) -> int:
    pictures = {
        kind: path
        for kind in ("plot", "plot_frontier", "plot_energies")
        if (path := getattr(args, kind, None))
    }
    for path in pictures.values():
        _check_picture(path)
    if getattr(args, "output", None) is not None:
        _check_table(args.output)
    if args.command == "cores":
        result: Any = give_cores(analysis(_prepared_model(args), args), args.output, args.json)
    else:
        result = analysis(_prepared_model(args), args)
        print(as_text(result, args.json), flush=True)
    for kind, path in pictures.items():
        figure = getattr(result, kind)().figure
        figure.savefig(path, dpi=200)
        canvas.pyplot().close(figure)
    if args.command == "cores":
        return _CODES_OF_SEARCHES.get(record_of(result).end, ANSWERED)
    return AT_LIMIT if getattr(result, "status", "") == TIME_LIMIT else ANSWERED


def _report(args: Namespace) -> int:
    checked_target(args.output, MARK, "report")
    model = _prepared_model(args)
    limits = args.max_size, args.min_driving_force, args.time_limit
    request = read_request(*limits, **_network_options(args, model))
    found = write_page(model, args.output, request, progress=None)
    print(answers_report(found).text(), f"The page is {printable(args.output)}", sep="\n\n")
    return AT_LIMIT if found.timed_out else ANSWERED


def _run(args: Namespace) -> int:
    if args.command == "report":
        return _report(args)
    if args.command != "screen":
        return _analyse(
            {"sweep": _sweep, "cores": _cores, "fastest": _fastest, "compare": _compare}[
                args.command
            ],
            args,
        )
    screen(
        args.paths,
        args.output,
        processes=args.processes,
        time_limit=args.time_limit,
        client=args.scheduler,
        max_core_size=args.cores,
        pseudo=args.pseudo,
        real=args.real,
        energies=args.energies,
        concentrations=args.concentrations,
        temperature=args.temperature,
        min_driving_force=args.min_driving_force,
        **_network_options(args),
    )
    return ANSWERED


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """For consoles and pipes without Greek letters."""
    assert isinstance(error, UnicodeEncodeError)
    text = error.object[error.start : error.end].translate(_IN_ASCII)
    return text.encode("ascii", "backslashreplace").decode(), error.end


def _fail(message: object, code: int) -> int:
    tell(message)
    return code


def main(argv: Sequence[str] | None = None) -> int:
    codecs.register_error("cobra_autocat", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="cobra_autocat")
    args = build_parser().parse_args(argv)
    # A Gurobi that is cobra's default prints its licence to stdout, and may be size-limited.
    cobra.Configuration().solver = "glpk"
    logging.getLogger("cobra").setLevel(logging.CRITICAL)
    try:
        finish_start_up()
        with warnings.catch_warnings():
            # The printed result has the package's own warnings among its notes, bar these.
            warnings.simplefilter("ignore")
            warnings.simplefilter("once", UnprovenRateWarning)
            warnings.simplefilter("once", UnreadColumnWarning)
            warnings.showwarning = lambda message, *where: tell(f"caution: {message}")
            return _run(args)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return ANSWERED
    except (InputError, OSError, ImportError) as error:
        return _fail(f"error: {error}", BAD_INPUT)
    except (SolverError, VerificationError) as error:
        return _fail(f"failed: {error}", FAILED)
    except MemoryError:
        return _fail("failed: out of memory. Ask for less, as with a smaller --max-size.", FAILED)
    except KeyboardInterrupt:
        advice = "; run the same command to resume" * (args.command == "screen")
        code = _fail(f"interrupted{advice}", INTERRUPTED)
        if calls_are_left():
            os._exit(code)
        return code
