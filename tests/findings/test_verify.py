"""`verify()` rejects what does not follow from its certificate."""

from dataclasses import replace

import numpy as np
import pytest

import cobra_autocat as ca
from cobra_autocat._base.facade import record_of


@pytest.mark.parametrize("higher_order", ["drop", "keep"])
def test_verify_rejects_tampering(textbook, higher_order):
    result = textbook.growth_bound_sweep(higher_order=higher_order)
    found, worse = (
        record_of(result),
        record_of(textbook.max_amplification(higher_order=higher_order)),
    )
    evidence = replace(found.evidence, witness=worse.evidence.witness)
    for changes in (
        {"bound": result.bound * 1.001},
        {"norm": result.norm + 1},
        {"status": "no_autocatalysis"},
        {"bottleneck": "pep_c"},
        {"upper_bound": result.bound / 2},
        {"_record": replace(found, arcs=found.arcs[1:])},
        {"core": replace(result.core, alpha=1.3, bound=0.3)},
        *(
            {"alpha": a, "bound": (a - 1) * result.norm}
            for a in (result.alpha + 1e-5, result.alpha - 1e-5)
        ),
        # A true subnetwork with true values, which is only not the best.
        {"norm": worse.norm, "bound": worse.bound}
        | {"_record": replace(found, arcs=worse.arcs, evidence=evidence)},
    ):
        with pytest.raises(ca.VerificationError):
            replace(result, **changes).verify()


def test_verify_rejects_an_overwritten_growth_rate(oregonator):
    result = oregonator.growth_bound_sweep()
    object.__setattr__(result, "growth_rate", result.growth_rate * 1.01)
    with pytest.raises(ca.VerificationError, match="Λ"):
        result.verify()


def test_verify_rejects_forged_certificates(textbook):
    first, higher = (
        record_of(textbook.growth_bound_sweep(higher_order=order)) for order in ("drop", "keep")
    )
    prices, stages = first.evidence.certificate, higher.evidence.certificate
    for result, forged in (
        (first, replace(prices, log_price=prices.log_price * 0)),
        (first, replace(prices, live=prices.live & False)),
        (first, replace(prices, label=np.arange(len(prices.label)))),
        (
            higher,
            replace(stages, stages=(replace(stages.stages[0], layers=()), *stages.stages[1:])),
        ),
        (
            higher,
            replace(stages, stages=(replace(stages.stages[0], ceiling=1.2), *stages.stages[1:])),
        ),
    ):
        with pytest.raises(ca.VerificationError):
            replace(result, evidence=replace(result.evidence, certificate=forged)).verify()


@pytest.mark.parametrize("factor", [0.999, 1.001])
def test_verify_rejects_another_rate(factor):
    fastest = ca.load_example("formose").fastest_subnetwork()
    with pytest.raises(ca.VerificationError):
        replace(
            fastest, _record=replace(record_of(fastest), rate=fastest.growth_rate * factor)
        ).verify()
