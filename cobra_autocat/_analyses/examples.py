"""The kinetic models that come with the package."""

from pathlib import Path

import cobra

from .._base.errors import InputError
from .._base.wording import suggestion
from .._reading.model_file import read_model


def example_paths() -> dict[str, Path]:
    package = Path(__file__).resolve().parent.parent
    # A wheel has the examples inside the package; a checkout has them beside it.
    folder = package / "_sbml_examples"
    folder = folder if folder.is_dir() else package.parent / "sbml_examples"
    return {path.stem: path for path in sorted(folder.glob("*.xml"))}


def load_example(name: str) -> cobra.Model:
    """Read a bundled kinetic model, such as "oregonator", "formose" or "rtca".

    An unknown name gets an error that lists them all.
    """
    paths = example_paths()
    if name not in paths:
        raise InputError(
            f"There is no example {name!r}.{suggestion(str(name), paths)} "
            f"The examples are {', '.join(paths)}. For cobra's own, use cobra.io.load_model."
        )
    return read_model(paths[name])
