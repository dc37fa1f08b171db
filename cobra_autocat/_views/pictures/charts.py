"""Charts of the frontier, of an ensemble, of a core's energies and of the comparison with FBA."""

import textwrap

import numpy as np

from ..._base.wording import listing
from ..._findings.comparison import Comparison
from ..._findings.ensemble import Samples
from ..._findings.finding import Finding
from ..._findings.sweep import SweepFinding
from ..._hypergraph.setting import UNIT_OF_CONSTANTS, UNIT_OF_KAPPA
from ..shortening import shortened
from ..tables import arc_labels, energy_table, frontier_table
from .canvas import BLUE, GREEN, GREY, ORANGE, RED, Axes, axes, literal, message, tick_labels

_NOTHING = "No autocatalytic subnetwork"
_STATE_COLOURS = {
    "carrying": GREEN,
    "opposed": RED,
    "idle": ORANGE,
    "blocked": GREY,
    "unknown": "black",
}
_MOST_BARS = 8
_PALE = "#C8C8C8"


def frontier(result: SweepFinding, ax: Axes | None) -> Axes:
    if not result.bound:
        return message(ax, _NOTHING)
    ax, points = axes(ax), frontier_table(result)
    norm, alpha = points["norm"].to_numpy(), points["alpha"].to_numpy()
    wide = norm.max() > 30 * norm.min()
    left, right = (norm.min() / 2, norm.max() * 2) if wide else (0.0, norm.max() * 1.35)
    curve = np.geomspace(left if wide else right / 1e3, right, 300)
    outline = ([left, *norm, norm[-1]], [alpha[0], *alpha, 1])
    ax.fill_between(outline[0], 1, outline[1], step="pre", color=BLUE, alpha=0.1, linewidth=0)
    ax.step(*outline, where="pre", color=BLUE, linewidth=1)
    ax.plot(norm, alpha, "o", color=BLUE, label="frontier")
    label = f"bound = {result.bound:.4g}"
    ax.plot(curve, 1 + result.bound / curve, "--", color=GREY, linewidth=1, label=label)
    label = "optimum" if result.status == "optimal" else "best so far"
    ax.plot(result.norm, result.alpha, "*", color=RED, markersize=15, label=label)
    ax.set(xscale="log" if wide else "linear", xlim=(left, right), xlabel="kinetic norm")
    ax.set(ylim=(1, 1 + (alpha.max() - 1) * 1.45), ylabel="amplification factor α*")
    if (unit := result.graph.setting.unit) not in (UNIT_OF_KAPPA, UNIT_OF_CONSTANTS):
        ax.set_xlabel(f"kinetic norm [{literal(unit)}]")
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
            hidden = f"; {(ratio <= 0).sum()} at 0 or less" if (ratio <= 0).any() else ""
            label = f"{name} (median {ratio.median():.2g}{hidden})"
            ax.hist(ratio[ratio > 0], bins=bins.tolist(), color=colour, alpha=0.55, label=label)
    ax.axvline(1, color=GREY, linestyle="--", linewidth=1)
    ax.set(xscale="log", xlabel="growth rate / bound", ylabel="samples")
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), frameon=False, fontsize="small")
    return ax


def frequencies(ensemble: Samples, ax: Axes | None) -> Axes:
    if not ensemble.samples["bound"].any():
        return message(ax, _NOTHING)
    shares = ensemble.frequencies
    shown = shares if len(shares) == _MOST_BARS + 1 else shares.head(_MOST_BARS)
    members = [str(arcs).split() for arcs in shown.index]
    short = shortened((arc for arcs in members for arc in arcs), 36)
    members = [[short[arc] for arc in arcs] for arcs in members]
    common = [arc for arc in members[0] if all(arc in other for other in members)]
    own = ([arc for arc in arcs if arc not in common] for arcs in members)
    lists = ["+ " + ", ".join(arcs) if arcs else "the common arcs alone" for arcs in own]
    labels = [textwrap.fill(text, 38) for text in tick_labels(lists, 110)]
    values = shown.tolist()
    if len(shares) > len(shown):
        labels.append(f"{len(shares) - len(shown)} others")
        values.append(shares.iloc[len(shown) :].sum())
    title = textwrap.wrap(literal(f"Common arcs: {listing(common, 14) or 'none'}"), 44)
    row = max(0.4, 0.1 + 0.15 * max(len(label.splitlines()) for label in labels))
    ax = axes(ax, 6.5, 1.1 + 0.15 * len(title) + row * len(values))
    bars = ax.barh(range(len(values)), values, color=[BLUE] * len(shown) + [GREY])
    ax.bar_label(bars, [f"{value:.0%}" if value >= 0.01 else "<1%" for value in values], padding=3)
    ax.set_yticks(range(len(values)), labels, size="small")
    ax.set(xlim=(0, max(values) * 1.15), xlabel="share of the samples")
    ax.set_ylim(len(values) - 0.4, -0.6)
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
    least, most = np.clip(ends, -reach, reach).T
    ax.hlines(rows, least, most, color=_PALE, linewidth=6, label="range at the optimum")
    for marker, beyond, edge in ((">", ends > reach, reach), ("<", ends < -reach, -reach)):
        cut = rows[beyond.any(axis=1)]
        ax.plot(np.full(len(cut), edge), cut, marker, color=_PALE, markersize=9)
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
    title = f"FBA objective {result.fba_objective:.5g}; with the core forced, {forced}"
    ax.set_title(title, size="medium", pad=28)
    return ax


def energies(result: Finding, ax: Axes | None) -> Axes:
    """Draw ΔG summed along a core, at standard and at optimal concentrations."""
    if not (result.profile and result.profile.judged):
        return message(ax, "No step of a core has an energy")
    table, labels = energy_table(result), arc_labels(result)
    names = tick_labels((labels[arc] for arc in table.index), 44)
    # The names slant, so that long ones take room below and to the left.
    room = 0.06 * max(max(map(len, names)) - 12, 0)
    ax = axes(ax, max(5.5, 1.5 + 0.3 * len(table)) + 0.7 * room, 4.4 + room)
    standard, best = (np.append(0, table[name].fillna(0).cumsum()) for name in ("dg0", "dg"))
    ax.plot(standard, color=GREY, marker=".", label="standard concentrations (1 M)")
    ax.plot(best, color=BLUE, marker=".", label="optimal concentrations")
    for number, step in enumerate(np.flatnonzero(table["limiting"] > 0).tolist()):
        label = "" if number else "limits the driving force"
        ax.plot([step, step + 1], best[step : step + 2], color=RED, linewidth=3.5, label=label)
    for number, step in enumerate(np.flatnonzero(table["dg0"].isna()).tolist()):
        label = "" if number else "no energy, drawn level"
        ax.axvspan(step, step + 1, color="#EEEEEE", zorder=0, label=label)
    ax.set_xticks(np.arange(len(names)) + 0.5, names, rotation=50, size="small")
    for name in ax.get_xticklabels():
        name.set(ha="right", rotation_mode="anchor")
    ax.set(xlim=(0, len(names)), ylabel="cumulative ΔrG' (kJ/mol)")
    at_most = "at most " if result.profile.judged < len(names) else ""
    ax.set_title(f"Driving force {at_most}{result.driving_force:.3g} kJ/mol", size="medium")
    ax.legend(frameon=False, fontsize="small")
    return ax
