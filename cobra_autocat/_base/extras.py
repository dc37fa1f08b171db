"""Optional packages."""

import importlib
from types import ModuleType


def import_extra(module: str, extra: str, purpose: str, otherwise: str = "") -> ModuleType:
    """Import an optional package, or say which extra brings it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise ImportError(
            f"{purpose} needs {package}, which is not installed. Install the '{extra}' extra "
            f'(in the cobra_autocat folder: pip install ".[{extra}]"){otherwise}.'
        ) from error
