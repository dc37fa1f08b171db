"""The subcommand `simulate`."""

from argparse import Namespace
from typing import Any

from .._analyses.simulation import simulate_growth
from .._base.errors import InputError
from . import options
from .output import check_outputs, give, save_table
from .preparing import given, network_options, prepared_model


def add_simulate(commands: Any) -> None:
    summary = "follow the concentrations over time, and tell what dies out, settles or grows"
    examples = ["oregonator --time 200 --plot course.png", "net.ant --start X=0.01 -o course.csv"]
    parser = options.add_analysis(
        commands, "simulate", summary, examples, with_order=False, with_fba=False
    )
    options.add_number(parser, "--time", "T", "its length (default: until the fates are plain)")
    parser.add_argument(
        "--start", action="extend", nargs="+", metavar="ID=VALUE",
        help="concentrations at time 0, in place of the file's; or one number for all",
    )  # fmt: skip
    options.add_number(parser, "--dilution", "D", "the rate at which species are washed out", 0.0)
    parser.add_argument(
        "--constant-total", action="store_true", help="an outflow keeps the species' sum at 1"
    )
    options.add_time_limit(parser)
    parser.add_argument("-o", "--output", metavar="CSV", help="save the concentrations by time")
    parser.set_defaults(run=_simulate)


def _start(words: list[str] | None) -> Any:
    """What `--start` says. Its numbers are still text, which `simulate_growth` checks."""
    if words is None or (len(words) == 1 and "=" not in words[0]):
        return words and words[0]
    if bare := [word for word in words if "=" not in word]:
        raise InputError(f"--start has {bare[0]!r} without a value. Write it as {bare[0]}=0.01.")
    return dict(word.rsplit("=", 1) for word in words)


def _simulate(args: Namespace) -> int:
    check_outputs(args, b"time,", "time course")
    model, own = prepared_model(args), given(args, "time dilution constant_total time_limit")
    course = simulate_growth(model, start=_start(args.start), **own, **network_options(args, model))
    if args.output is not None:
        save_table(course.to_frame().reset_index(allow_duplicates=True), args.output)
    return give(course, args)
