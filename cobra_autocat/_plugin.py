"""The one module that touches cobra.Model's attributes: it adds the analyses as methods."""

from collections.abc import Callable

import cobra


def attach_methods(*functions: Callable[..., object]) -> None:
    for function in functions:
        setattr(cobra.Model, function.__name__, function)
