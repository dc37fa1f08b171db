"""The stated limits on input. Human-GEM, the largest public model, is about 43 MB of SBML."""

from ..._base.errors import UnsupportedError

MOST_BYTES = 500_000_000
#: Of XML; and of JSON and YAML, whose parsers recurse in Python.
MOST_NESTING, MOST_DATA_NESTING = 500, 100
#: Values that the aliases of a YAML file stand for.
MOST_ALIASED = 10_000_000
#: Layers of compression, or of files that include files.
MOST_LAYERS = 8
MOST_OPERANDS = 5_000
#: Calls of functions, and operations in all formulas, once the calls are expanded.
MOST_LAW_STEPS, MOST_OPERATIONS = 200_000, 2_000_000
MOST_SUBMODELS, MOST_SUBMODEL_NESTING = 10_000, 100
#: libAntimony takes time as the square of the number of names.
MOST_ANTIMONY_BYTES, MOST_ANTIMONY_NAMES = 5_000_000, 10_000
MOST_ARCHIVE_MEMBERS = 100_000
#: Of a written network. A reaction has one copy for each alternative among its catalysts.
MOST_REACTIONS, MOST_ALTERNATIVES, LONGEST_EQUATION = 500_000, 1_000, 100_000
MOST_TABLE_BYTES = 50_000_000
#: Of a workbook, with the blank ones between those that hold something.
MOST_CELLS = 10_000_000
#: Of a network's table in text.
MOST_ROWS = 1_000_000


def past_limit(what: str, limit: int, unit: str = "") -> UnsupportedError:
    return UnsupportedError(
        f"{what} past the limit of {limit:,}{unit}. No real model comes near that: "
        "check that this is the right file, or split it."
    )


def check(what: str, count: int, limit: int, unit: str = "") -> None:
    """Refuse a count that is past its limit."""
    if count > limit:
        raise past_limit(what, limit, unit)


def check_reaction_count(count: int) -> None:
    check("The number of reactions is", count, MOST_REACTIONS)


def check_unpacked_size(size: int, most: int) -> None:
    check("The file's decompressed size is", size, most, " bytes")


def too_deep(kind: str) -> UnsupportedError:
    return past_limit(f"The {kind} is nested", MOST_DATA_NESTING, " levels")
