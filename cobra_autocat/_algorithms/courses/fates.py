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
#: A species that moves by less than this share may be at rest.
_SOLVERS_ERROR = 1e-7
#: At a steady state, a solver that takes more steps to double the time is held back by stiffness.
_SLOW_DOUBLING = 100
#: A total that changes by this factor as the time doubles follows no power of the time.
_BEYOND_POWERS = 1e3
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


def _horizon(run: Run, time: float) -> float:
    return max(_FAR * time, _SLOWEST_LEAK * run.time_scale)


def _is_at_rest(run: Run, horizon: float) -> Mask:
    """Marks what slows down at the end of the run, or would hardly move until the horizon.

    Beside a quick replicator the run ends early, when a slow change has barely begun.
    """
    first, middle, last = (run.history.at(share * run.time) for share in (0.25, 0.5, 1))
    late_move, harmless = np.abs(last - middle), max(_SOLVERS_ERROR, 0.01 * run.time / horizon)
    return (late_move <= harmless * np.abs(last)) | (late_move <= 0.75 * np.abs(middle - first))


def _may_be_overturned(run: Run, horizon: float) -> Mask:
    """Marks what depends on a species that is still adrift, if growth has cut the run short."""
    peak = np.abs(run.history.values).max(axis=0)
    is_plain = _is_rising(run, run.time) | (np.abs(run.x) <= PLAIN.share * peak)
    is_plain |= _is_level(run, run.time, 0.01) & _is_at_rest(run, horizon)
    if is_plain.all() or peak.max() < _MUCH_GROWN * run.seed:
        return np.zeros(len(peak), dtype=bool)
    return run.system.influenced_by(~is_plain)


def _look_ahead(run: Run, time: float, fates: Fates) -> bool:
    """Run on until the fates are borne out or gone against. False if that takes too many steps."""
    far = _horizon(run, time)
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
    horizon, has_run_on = _horizon(run, time), run.time >= 1.5 * time and run.end != BLOW_UP
    holds = {
        GROWS: (last >= 10 * now) & _is_rising(run, run.time) & ~_may_be_overturned(run, horizon),
        DIES_OUT: has_fallen | (last <= _noise(run)),
        SETTLES: _is_at_rest(run, horizon) & has_run_on,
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


def _slope(run: Run, time: float) -> float:
    """The total's growth rate at the first step that reaches this time."""
    return run.system.growth_rate(run.history.values[np.searchsorted(run.history.times, time)])


def _has_steady_slope(run: Run, time: float) -> bool:
    """Whether the total's growth rate has come to rest, or is too slow to be exponential."""
    earlier, now = _slope(run, time / 2), _slope(run, time)
    return not abs(now) * time > 3 or math.isclose(now, earlier, rel_tol=1e-6)


def _keeps_its_slope(run: Run, time: float) -> bool:
    """Whether the growth rate at this time is that of the run's end, if it ends exponentially."""
    earlier, last = (abs(run.history.at(share * run.time).sum()) for share in (0.5, 1))
    is_exponential = max(earlier, last) > _BEYOND_POWERS * min(earlier, last) > 0
    return not is_exponential or math.isclose(
        _slope(run, time), _slope(run, run.time), rel_tol=1e-4
    )


def until_plain(run: Run) -> tuple[float, Fates]:
    """Run until all fates are plain. Returns that time; or else the last, with what is known."""
    time = run.time_scale
    for _ in range(_MOST_DOUBLINGS):
        if not run.advance(time, _MOST_STEPS):
            break
        if UNDECIDED not in shown_fates(run, time, PLAIN) and _has_steady_slope(run, time):
            fates = confirmed_fates(run, time, PLAIN)
            if UNDECIDED not in fates and _keeps_its_slope(run, time):
                return time, fates
        time *= 2
    return run.time, final_fates(run)
