"""ΔG summed along a core, at standard and at optimal concentrations."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ..._findings.finding import Finding
from ..tables import arc_labels, energy_table
from .canvas import BLUE, GREY, RED, axes, message, tick_labels

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def draw_energies(result: Finding, ax: Axes | None) -> Axes:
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
    at_most = "at most " * (result.profile.judged < len(names))
    ax.set_title(f"Driving force {at_most}{result.driving_force:.3g} kJ/mol", size="medium")
    ax.legend(frameon=False, fontsize="small")
    return ax
