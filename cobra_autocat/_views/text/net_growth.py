"""The net growth rate in words."""

import math

from ..._findings.finding import Finding
from ..._findings.net_growth import NetGrowth, net_growth
from ..._hypergraph.setting import UNIT_RATES


def verdict(found: Finding) -> str:
    """The words for a title, if the subnetwork dies out."""
    net = net_growth(found)
    return "dies out once its drains count" if net and net.dies_out else ""


def margin_sentences(net: NetGrowth) -> list[str]:
    sentences = [
        f"It grows only while {m.arc} is below {m.threshold:.4g}."
        f" That rate constant is now {m.constant:.4g}."
        for m in net.margins
    ]
    if net.best_elsewhere > 0:
        sentences.append(f"Another cycle grows, at a net rate of {net.best_elsewhere:.4g}.")
    return sentences


def net_rate_rows(found: Finding) -> list[tuple[str, ...]]:
    """The rows that stand beside Λ, where the other reactions change it."""
    if (net := net_growth(found)) is None:
        return []
    if net.rate > 0:
        outcome = f"it doubles in {math.log(2) / net.rate:.4g}"
    elif net.dies_out:
        outcome = f"it dies out, and halves in {math.log(2) / -net.rate:.4g}"
    else:
        outcome = "it stays level"
    row = ("net rate", f"{net.rate:.7g}", f"with its drains and all other reactions: {outcome}")
    return [row, *(("", "", sentence) for sentence in margin_sentences(net))]


def growth_rows(found: Finding) -> list[tuple[str, str]]:
    """A cycle's two rates in a sentence, if they have a meaning."""
    if found.graph.setting.constants == UNIT_RATES or math.isnan(found.growth_rate):
        return []
    alone = f"{found.growth_rate:.4g}"
    if (net := net_growth(found)) is None:
        return [("Growth", f"at {alone}, which no other first-order reaction changes")]
    start = "it dies out, at" if net.dies_out else "at"
    sentence = f"{start} a net rate of {net.rate:.4g}; alone it would grow at {alone}."
    return [("Growth", " ".join([sentence, *margin_sentences(net)]))]
