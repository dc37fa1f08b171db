"""One turn of a finding, in words."""

from .._findings.finding import Finding
from .._findings.net_reaction import net_reaction, steps_in_turn
from .chemistry import Chemistry, Turn


def turn_of(found: Finding) -> Turn:
    turn = Chemistry(found.graph.setting).turn(net_reaction(found))
    used, steps = steps_in_turn(found)
    if used == steps:
        return turn
    why = "no turn through all of them gains just one of its compounds"
    return turn._replace(remark=f"by {used} of its {steps} steps, as {why}")
