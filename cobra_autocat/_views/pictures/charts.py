"""Charts of the frontier, of an ensemble and of the comparison with FBA."""

from __future__ import annotations

import textwrap
from typing import TYPE_CHECKING

import numpy as np

from ..._base.wording import listing
from ..._findings.comparison import Comparison
from ..._findings.ensemble import Samples
from ..._findings.sweep import SweepFinding
from ..._hypergraph.setting import Setting
from ..shortening import shortened
from ..tables import arc_labels, frontier_table
from .canvas import BLUE, GREEN, GREY, ORANGE, RED, axes, literal, message, tick_labels

if TYPE_CHECKING:
    from matplotlib.axes import Axes


_NOTHING = "No autocatalytic subnetwork"
_STATE_COLOURS = {
    "carrying": GREEN,
    "opposed": RED,
    "idle": ORANGE,
    "blocked": GREY,
    "unknown": "black",
}
_MOST_BARS = 8


def _with_unit(label: str, setting: Setting) -> str:
    return label if setting.unit.startswith("the unit") else f"{label} [{literal(setting.unit)}]"


def frontier(result: SweepFinding, ax: Axes | None) -> Axes:
    if not result.bound:
        return message(ax, _NOTHING)
    ax, points = axes(ax), frontier_table(result)
    norm, alpha = points["norm"].to_numpy(), points["alpha"].to_numpy()
    wide = norm.max() > 30 * norm.min()
    left, right = (norm.min() / 2, norm.max() * 2) if wide else (0.0, norm.max() * 1.35)
    curve = np.geomspace(max(left, right / 1e3 * (not wide)), right, 300)
    outline = ([left, *norm, norm[-1]], [alpha[0], *alpha, 1])
    ax.fill_between(outline[0], 1, outline[1], step="pre", color=BLUE, alpha=0.1, linewidth=0)
    ax.step(*outline, where="pre", color=BLUE, linewidth=1)
    ax.plot(norm, alpha, "o", color=BLUE, label="frontier")
    ax.plot(
        curve,
        1 + result.bound / curve,
        "--",
        color=GREY,
        linewidth=1,
        label=f"bound = {result.bound:.4g}",
    )
    label = "optimum" if result.status == "optimal" else "best so far"
    ax.plot(result.norm, result.alpha, "*", color=RED, markersize=15, label=label)
    ax.set(
        xscale="log" if wide else "linear",
        xlim=(left, right),
        ylim=(1, 1 + (alpha.max() - 1) * 1.45),
    )
    ax.set(
        xlabel=_with_unit("kinetic norm", result.graph.setting), ylabel="amplification factor α*"
    )
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, frameon=False)
    return ax


def tightness(ensemble: Samples, ax: Axes | None) -> Axes:
    samples = ensemble.samples
    ratios = {
        "Λ of the selected subnetwork": (samples["tightness"], BLUE),
        "Λ* of the fastest": (samples["max_growth_rate"] / samples["bound"], ORANGE),
    }
    positive = np.concatenate([ratio[ratio > 0] for ratio, _ in ratios.values()])
    if not len(positive):
        return message(ax, "No sample has a first-order subnetwork that grows")
    ax, bins = axes(ax), np.geomspace(positive.min() / 1.5, 1.5, 36)
    for name, (ratio, colour) in ratios.items():
        if ratio.notna().any():
            hidden = f"; {(ratio <= 0).sum()} at 0 or less" * bool((ratio <= 0).any())
            ax.hist(
                ratio[ratio > 0],
                bins=bins.tolist(),
                color=colour,
                alpha=0.55,
                label=f"{name} (median {ratio.median():.2g}{hidden})",
            )
    ax.axvline(1, color=GREY, linestyle="--", linewidth=1)
    ax.set(xscale="log", xlabel="growth rate / bound", ylabel="samples")
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), frameon=False, fontsize="small")
    return ax


def frequencies(ensemble: Samples, ax: Axes | None) -> Axes:
    if not ensemble.samples["bound"].any():
        return message(ax, _NOTHING)
    shares = ensemble.frequencies
    shown = shares.head(_MOST_BARS + (len(shares) == _MOST_BARS + 1))
    members = [str(arcs).split() for arcs in shown.index]
    short = shortened((arc for arcs in members for arc in arcs), 36)
    members = [[short[arc] for arc in arcs] for arcs in members]
    common = [arc for arc in members[0] if all(arc in other for other in members)]
    own = ([arc for arc in arcs if arc not in common] for arcs in members)
    lists = ["+ " + ", ".join(arcs) if arcs else "the common arcs alone" for arcs in own]
    labels = [textwrap.fill(text, 38) for text in tick_labels(lists, 110)]
    values = shown.tolist()
    if len(shares) > len(shown):
        labels, values = (
            [*labels, f"{len(shares) - len(shown)} others"],
            [*values, shares.iloc[len(shown) :].sum()],
        )
    title = textwrap.wrap(literal(f"Common arcs: {listing(common, 14) or 'none'}"), 44)
    row = max(0.4, 0.1 + 0.15 * max(len(label.splitlines()) for label in labels))
    ax = axes(ax, 6.5, 1.1 + 0.15 * len(title) + row * len(values))
    bars = ax.barh(range(len(values)), values, color=[BLUE] * len(shown) + [GREY])
    ax.bar_label(bars, [f"{value:.0%}" if value >= 0.01 else "<1%" for value in values], padding=3)
    ax.set_yticks(range(len(values)), labels, size="small")
    ax.set(
        xlim=(0, max(values) * 1.15), ylim=(len(values) - 0.4, -0.6), xlabel="share of the samples"
    )
    ax.set_title("\n".join(title), size="small", loc="left")
    return ax


def comparison(result: Comparison, ax: Axes | None) -> Axes:
    table = result.table
    if table.empty:
        return message(ax, _NOTHING)
    if "fluxes" in result.missing:
        return message(ax, "Time ran out before there were fluxes.")
    names, rows = tick_labels(arc_labels(result.subnetwork).values(), 48), np.arange(len(table))
    ax = axes(ax, max(6.5, 5.5 + 0.075 * max(map(len, names))), 1.7 + 0.26 * len(table))
    sign = np.where(table["direction"] == "forward", 1, -1)
    flux = table["flux"].to_numpy() * sign
    ends = table[["minimum", "maximum"]].to_numpy() * sign[:, None]
    # Loops give ranges as wide as the bounds, which would hide all else; an arrow marks the cut.
    reach = max(np.abs(flux).max(), 1e-3) * 1.6
    shown = np.clip(ends, -reach, reach)
    ax.hlines(
        rows, shown[:, 0], shown[:, 1], color="#C8C8C8", linewidth=6, label="range at the optimum"
    )
    for marker, beyond, edge in ((">", ends > reach, reach), ("<", ends < -reach, -reach)):
        ax.plot(
            np.full(beyond.any(axis=1).sum(), edge),
            rows[beyond.any(axis=1)],
            marker,
            color="#C8C8C8",
            markersize=9,
        )
    for (state, colour), marker in zip(_STATE_COLOURS.items(), "oDsX.", strict=True):
        if (these := (table["state"] == state).to_numpy()).any():
            ax.plot(flux[these], rows[these], marker, color=colour, label=state, zorder=3)
    ax.axvline(0, color="black", linewidth=0.6)
    ax.set_yticks(rows, names, size="small")
    for label, core in zip(ax.get_yticklabels(), table["core"], strict=True):
        label.set_fontweight("bold" if core else "normal")
    ax.set(ylim=(len(table) - 0.4, -0.6), xlabel="flux in the arc's direction (core arcs in bold)")
    ax.legend(
        loc="lower center",
        bbox_to_anchor=(0.5, 1),
        ncols=5,
        frameon=False,
        fontsize="small",
        columnspacing=1,
        handletextpad=0.4,
    )
    forced = "not known"
    if (objective := result.forced_objective) is not None:
        forced = "infeasible" if np.isnan(objective) else f"{objective:.5g}"
    ax.set_title(
        f"FBA objective {result.fba_objective:.5g}; with the core forced, {forced}",
        size="medium",
        pad=28,
    )
    return ax
