"""What becomes of each species.

The course must show a fate, and the run is then taken far beyond its end to see that it holds.
That tells a plateau from a steady state, a trough from extinction, and the start of logistic
growth from growth for ever. It only ever turns a fate into "undecided".
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..networks.network import Mask
from .integration import BLOW_UP, OUT_OF_RANGE, STALLED, LostTrace, Run

DIES_OUT, SETTLES, GROWS, UNDECIDED = "dies out", "settles", "grows", "undecided"
Fates = NDArray[np.object_]

#: The look ahead ends at this multiple of the time, at this growth or decay, or after these steps.
_FAR, _MUCH_GROWN, _MUCH_DECAYED, _STEPS_AHEAD = 1e6, 1e30, 1e-12, 1500
#: It also lasts this many times the quickest change, so that a slow leak shows.
_SLOWEST_LEAK = 1e12
#: At a steady state, a solver that takes more steps to double the time is held back by stiffness.
_SLOW_DOUBLING = 100
#: Without a given time, a run ends after this many steps, or doublings of its time.
_MOST_STEPS, _MOST_DOUBLINGS = 20_000, 150


class Margins(NamedTuple):
    """How plain a fate must be."""

    #: The share of its peak that is left of what dies out, and by which what settles still moves.
    share: float
    #: The multiple of its start that what grows has reached.
    factor: float


#: For a course of a given length, and for one that may go on until its fates are plain.
SHOWN, PLAIN = Margins(1e-3, 10), Margins(1e-6, 1e3)


def _noise(run: Run) -> NDArray[np.float64]:
    return 100 * run.tolerance


def _is_level(run: Run, time: float, share: float) -> Mask:
    late = run.history.between(time / 2, time)
    return (np.ptp(late, axis=0) <= share * late[-1]) & (late[-1] > _noise(run))


def _is_rising(run: Run, time: float) -> Mask:
    late = run.history.between(time / 2, time)
    return (late[-1] >= 0.5 * late.max(axis=0)) & (late[-1] > 1.1 * np.abs(late[0]))


def shown_fates(run: Run, time: float, margins: Margins) -> Fates:
    """The fates that the course suggests up to this time."""
    now, peak = run.history.at(time), np.abs(run.history.between(0, time)).max(axis=0)
    fates = np.full(len(now), UNDECIDED, dtype=object)
    fates[np.abs(now) <= np.maximum(margins.share * peak, _noise(run) * (peak > 0))] = DIES_OUT
    fates[_is_level(run, time, margins.share)] = SETTLES
    has_grown = now >= margins.factor * np.where(run.start > 0, run.start, run.seed)
    fates[has_grown & _is_rising(run, time)] = GROWS
    return fates


def _contradicted(run: Run, time: float, fates: Fates) -> Mask:
    """Marks the fates that the run after this time has gone against, for good."""
    later = run.history.between(time, run.time)
    before = np.abs(run.history.between(time / 2, time)).max(axis=0)
    peak = np.abs(run.history.between(0, time)).max(axis=0)
    has_moved = np.abs(later - later[0]).max(axis=0) > 0.01 * later[0]
    low = np.maximum(np.minimum(2 * before, 0.01 * peak), _noise(run))
    has_returned = np.abs(later).max(axis=0) > low
    return ((fates == SETTLES) & has_moved) | ((fates == DIES_OUT) & has_returned)


def _look_ahead(run: Run, time: float, fates: Fates) -> bool:
    """Run on until the fates are borne out or gone against. False if that takes too many steps."""
    far = max(_FAR * time, _SLOWEST_LEAK * run.time_scale)
    last_step = run.steps + _STEPS_AHEAD * (5 if run.system.has_switches else 1)
    size = float(np.abs(run.history.at(time)).max()) or run.seed
    while run.time < far and not run.end and run.steps < last_step:
        is_open = (fates != UNDECIDED) & ~_contradicted(run, time, fates)
        has_left = not _MUCH_DECAYED < np.abs(run.x).max() / size < _MUCH_GROWN
        if not is_open.any() or (has_left and run.time >= 2 * time):
            return True
        until = min(far, 2 * max(run.time, time, run.time_scale))
        is_held_back = not run.advance(until, min(last_step, run.steps + _SLOW_DOUBLING))
        if is_held_back and (fates[is_open] == SETTLES).all():
            run.assume_stiffness()
    return run.steps < last_step and run.end != STALLED


def confirmed_fates(run: Run, time: float, margins: Margins) -> Fates:
    """The fates that the course shows at this time, and that hold far beyond it."""
    fates = shown_fates(run, time, margins)
    try:
        # A law that switches may yet overturn any trend.
        is_trusted = _look_ahead(run, time, fates) or not run.system.has_switches
    except LostTrace:
        if run.length < time:
            raise  # the course has no end yet, and a finer run can go on
        is_trusted = False
    if not is_trusted:
        return np.full(len(fates), UNDECIDED, dtype=object)
    now, last = np.abs(run.history.at(time)), run.x
    has_fallen = (np.abs(last) <= 0.5 * now) & ~_is_level(run, run.time, 0.01)
    holds = {
        GROWS: (last >= 10 * now) & _is_rising(run, run.time),
        DIES_OUT: has_fallen | (np.abs(last) <= _noise(run)),
        SETTLES: np.full(len(now), run.time >= 1.5 * time and run.end != BLOW_UP),
    }
    is_confirmed = np.any([(fates == fate) & held for fate, held in holds.items()], axis=0)
    return np.where(is_confirmed & ~_contradicted(run, time, fates), fates, UNDECIDED)


def final_fates(run: Run) -> Fates:
    """The fates of a run that has ended, whose second half must bear out its first."""
    if run.end == OUT_OF_RANGE and np.abs(run.x).max() < run.seed:
        return np.full(len(run.x), DIES_OUT, dtype=object)
    if run.end != BLOW_UP:
        return confirmed_fates(run, run.time / 2, SHOWN)
    is_exploding = run.x > 1e3 * np.maximum(run.history.at(run.time * (1 - 1e-6)), run.seed)
    is_exploding[run.x.argmax()] = run.x.max() > -run.x.min()
    return np.where(is_exploding, GROWS, UNDECIDED).astype(object)


def _has_steady_slope(run: Run, time: float) -> bool:
    """Whether the total's growth rate has come to rest, or is too slow to be exponential."""
    times, values = run.history.times, run.history.values
    steps = np.searchsorted(times, (time / 2, time))
    earlier, now = (run.system.growth_rate(values[step]) for step in steps)
    return not abs(now) * time > 3 or math.isclose(now, earlier, rel_tol=1e-6)


def until_plain(run: Run) -> tuple[float, Fates]:
    """Run until all fates are plain. Returns that time; or else the last, with what is known."""
    time = run.time_scale
    for _ in range(_MOST_DOUBLINGS):
        if not run.advance(time, _MOST_STEPS):
            break
        if UNDECIDED not in shown_fates(run, time, PLAIN) and _has_steady_slope(run, time):
            fates = confirmed_fates(run, time, PLAIN)
            if UNDECIDED not in fates:
                return time, fates
        time *= 2
    return run.time, final_fates(run)
