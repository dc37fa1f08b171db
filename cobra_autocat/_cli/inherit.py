"""The subcommand `inherit`."""

from argparse import Namespace
from typing import Any

from .._analyses.inheritance import inherited_compounds
from . import options
from .output import check_outputs, give, save_table
from .preparing import given, network_options, prepared_model


def add_inherit(commands: Any) -> None:
    summary = "find the compounds that a cell must inherit, since its medium cannot make them"
    examples = ["iJO1366", "model.xml --targets atp_c nad_c -o pools.csv"]
    parser = options.add_command(commands, "inherit", summary, examples)
    options.add_model(parser)
    options.add_json(parser)
    options.add_ids(
        parser, "--targets", "metabolites to reach (default: the objective's reactants)"
    )
    options.add_network_options(parser, with_order=False, with_fba=False, with_rates=False)
    options.add_time_limit(parser)
    parser.add_argument("-o", "--output", metavar="CSV", help="save a table of the pools")
    parser.set_defaults(run=_inherit)


def _inherit(args: Namespace) -> int:
    check_outputs(args, b"seed,members,", "table of pools")
    model, own = prepared_model(args, solves_fba=True), given(args, "targets time_limit")
    found = inherited_compounds(model, **own, **network_options(args, model))
    if args.output is not None:
        table = found.to_frame().reset_index()
        save_table(table.assign(members=table["members"].map(" ".join)), args.output)
    return give(found, args)
