"""Models pickled with release 0.1.0 name this module."""

from .._model.rate_law import Step

__all__ = ["Step"]
