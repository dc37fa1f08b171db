"""Warnings have public classes."""

import warnings

import cobra
import pytest

import cobra_autocat as ca


def test_one_filter_catches_the_packages_warnings(oregonator):
    without_laws = cobra.io.from_json(cobra.io.to_json(oregonator))
    with warnings.catch_warnings():
        warnings.simplefilter("error", ca.AutocatWarning)
        with pytest.raises(ca.MisreadModelWarning):
            without_laws.growth_bound_sweep()
    assert issubclass(ca.UnprovenRateWarning, ca.AutocatWarning)
    assert issubclass(ca.AutocatWarning, UserWarning)
