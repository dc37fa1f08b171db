"""One run of scipy's stiff solvers, step by step, so that it can stop, and go on.

Growth from a small seed, and decay towards none, need relative accuracy over many decades. So
the absolute tolerance is tiny, and falls with the concentrations. A replicator can still fall
below it, and later grow from what is then noise. Such a run is given up for a finer one.
"""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
import scipy  # It loads `scipy.integrate` on first use, which keeps our own import light.

from ..networks.network import Floats, Mask, mask_of
from .system import System, with_outflow

#: Why a run can go no further.
BLOW_UP, OUT_OF_RANGE, STALLED = "blow-up", "out of range", "stalled"

#: The relative tolerances. A course that is short enough to cross at once gathers less error.
_RELATIVE, _RELATIVE_AT_ONCE = 1e-8, 3e-8
#: The absolute tolerances, as shares of the smallest start: for what starts above 0, and at 0.
_OF_SEEDED, _OF_ABSENT = 1e-20, 1e-12
_LARGEST, _SMALLEST = 1e250, 1e-200
#: A blow-up has grown by this factor, and grows e-fold in no time that a float can tell.
_BLOWN_UP = 1e30
#: A solver that would need more steps than this, at its pace over the last few, is given up.
_HOPELESS, _PACE = 1e8, 5000
#: A course that takes more evaluations than this goes step by step, and can be stopped.
_AT_ONCE = 20_000
#: Beside the time, a shorter step than this share has few digits left.
_TINY_STEP = 1e-11
#: The tolerance is lowered whenever the largest concentration has fallen to this share.
_FALLEN = 1e-4
#: The steps are kept up to about this many numbers, and then thinned out.
_MOST_KEPT = 4_000_000
#: A species is a trace below this multiple of its tolerance. That can be lowered down to _FINEST.
_TRACE, _FINEST = 1e3, 1e-280
#: How much it is lowered at a time. What rises from 0 stalls a solver that is far too strict.
_FINER_OF_SEEDED, _FINER_OF_ABSENT = 1e-70, 1e-15
#: No step is longer than this share of a course, or it could pass over a pulse. Beyond the course,
#: that holds for the second share of the time, and only for laws that switch.
_LONGEST_STEP, _LONGEST_STEP_AHEAD = 1 / 200, 1 / 20
#: The fates need to see early peaks, and all of the second half of a course.
_SHARES_FOR_FATES = np.concatenate([[0], np.logspace(-6, -1, 11), np.linspace(0.2, 1, 65)])


class LostTrace(Exception):
    """Species that could grow again have fallen below their tolerance. `finer` is a new start's."""

    def __init__(self, species: Mask, time: float, finer: Floats | None) -> None:
        self.species, self.time, self.finer = species, time, finer


class History:
    """The times and the concentrations of the solver's steps."""

    def __init__(self, start: Floats) -> None:
        self._rows = np.zeros((256, 1 + len(start)))
        self._rows[0, 1:], self._count = start, 1

    @property
    def times(self) -> Floats:
        return self._rows[: self._count, 0]

    @property
    def values(self) -> Floats:
        return self._rows[: self._count, 1:]

    def add(self, time: float, x: Floats) -> None:
        if self._count == len(self._rows):
            if self._rows.size > _MOST_KEPT:
                self._count = (self._count + 1) // 2
                self._rows[: self._count] = self._rows[::2].copy()
            else:
                self._rows = np.vstack([self._rows, self._rows])
        row = self._rows[self._count]
        row[0], row[1:] = time, x
        self._count += 1

    def replace(self, times: Floats, values: Floats) -> None:
        self._rows, self._count = np.column_stack([times, values]), len(times)

    def at(self, time: float) -> Floats:
        """The concentrations at a time, between those of the steps around it."""
        times, values = self.times, self.values
        after = int(np.searchsorted(times, time, side="right"))
        if after == len(times):
            return values[-1]
        share = (time - times[after - 1]) / (times[after] - times[after - 1])
        return values[after - 1] + share * (values[after] - values[after - 1])

    def between(self, start: float, end: float) -> Floats:
        """The concentrations at both times, and at every step between them."""
        first, last = np.searchsorted(self.times, (start, end), side="right")
        return np.vstack([self.at(start), self.values[first:last], self.at(end)])


class Run:
    """An integration from time 0. `watch` is told the time now and then, and may raise."""

    def __init__(
        self,
        system: System,
        start: Floats,
        grid: Floats,
        watch: Callable[[float], None],
        tolerance: Floats | None = None,
    ) -> None:
        self.system, self.start, self.watch = system, start, watch
        self.history, self.time, self.x, self.steps = History(start), 0.0, start, 0
        #: Why it can go no further; empty while it can.
        self.end = ""
        #: The concentrations at the times of the grid, as far as the run has come.
        self.on_grid = [start] * int((grid == 0).sum())
        self._grid = [*grid.tolist(), math.inf]
        self.seed = float(start[start > 0].min(initial=start.max())) or 1e-6
        usual = self.seed * np.where(start > 0, _OF_SEEDED, _OF_ABSENT)
        self.tolerance = self._first_tolerance = usual if tolerance is None else tolerance
        self._ever_there, self._checked_at = start > 0, 0.0
        self.length, self._longest_step = float(grid[-1]) if len(grid) else 0.0, math.inf
        self._methods = [scipy.integrate.BDF, scipy.integrate.Radau]
        if system.is_dense:
            self._methods.insert(0, scipy.integrate.LSODA)
        self._peak = self._level = float(np.abs(start).max())
        self._solver: Any = None
        self._origin = self._paced_from = 0.0

    @cached_property
    def time_scale(self) -> float:
        """The time in which the quickest species first changes by about its own size."""
        x, seeded = self.start, self.start > 0
        speeds = np.abs(self.system.change(0, x)) / np.where(seeded, x, x.max() or self.seed)
        turnover = (abs(self.system.jacobian(x, self.tolerance)) @ x)[seeded] / x[seeded]
        return 1 / (float(max(speeds.max(), turnover.max(initial=0))) or 1.0)

    def _restart(self) -> None:
        """Start a solver here. Its own clock starts at 0, which lets it take very short steps."""
        x, tolerance = self.x.copy(), self.tolerance
        self._origin = self._paced_from = self.time
        speed = np.abs(self.system.change(0, x)) / (tolerance + _RELATIVE * np.abs(x))
        self._solver = self._methods[0](
            self.system.change,
            0.0,
            x,
            1e300,
            first_step=1
            / max(np.nan_to_num(speed).max(), 1e3 / self.time_scale, 1 / self._longest_step),
            max_step=self._longest_step,
            rtol=_RELATIVE,
            atol=tolerance,
            jac=lambda time, x: self.system.jacobian(x, tolerance),
        )

    def _try_another_method(self) -> None:
        if len(self._methods) == 1:
            self.end = STALLED
        else:
            del self._methods[0]
            self._restart()

    def assume_stiffness(self) -> None:
        """Leave LSODA, which does not notice stiffness if it starts near a steady state."""
        if self._methods[0] is scipy.integrate.LSODA and not self.end:
            self._try_another_method()

    def _fill_grid(self) -> None:
        first = last = len(self.on_grid)
        while self._grid[last] <= self.time:
            last += 1
        times = np.array(self._grid[first:last]) - self._origin
        self.on_grid += list(self._solver.dense_output()(times).T)

    def _follow_size(self, largest: float) -> None:
        """End at a blow-up or at the edge of the floats, and keep the tolerance below the rest."""
        self._peak = max(self._peak, largest)
        if (growth := largest / max(self._level, self.seed)) > 1e12:
            place = np.abs(self.x).argmax()
            folds = self.system.change(0, self.x)[place] / self.x[place] * self.time
            # One of a high order would overflow before it has grown that much.
            if folds > 1e16 and (growth > _BLOWN_UP or folds > _BLOWN_UP**2):
                self.end = BLOW_UP
        if largest > _LARGEST or 0 < largest < _SMALLEST * min(self.seed, 1):
            self.end = self.end or OUT_OF_RANGE
        elif largest < _FALLEN * self._peak:
            self.tolerance = np.maximum(self.tolerance * (largest / self._peak), _FINEST)
            self._peak = largest
            self._restart()

    def _lost_traces(self, x: Floats, time: float) -> Mask | None:
        """The species below their tolerance, if they could grow from there."""
        traces = self._ever_there & (np.abs(x) < _TRACE * self.tolerance)
        if not traces.any():
            return None
        lost = self.system.amplified(traces, x, self.tolerance, time)
        return mask_of(lost, len(x)) if len(lost) else None

    def _check_traces(self) -> None:
        self._checked_at = self.time
        if (lost := self._lost_traces(self.x, self.time)) is not None:
            first = self._first_tolerance
            factor = np.where(self.start > 0, _FINER_OF_SEEDED, _FINER_OF_ABSENT)
            finer = np.where(lost, np.maximum(first * factor, _FINEST), first)
            raise LostTrace(lost, self.time, finer if (finer < first).any() else None)

    def _clear_remains(self) -> bool:
        """Set to 0 what is below its tolerance and would stay at 0. Says whether there was any.

        That noise, times a partner that grows without end, would hold the solver to tiny steps.
        """
        is_gone = (self.x != 0) & (np.abs(self.x) < self.tolerance)
        if is_gone.any():
            is_gone &= self.system.change(0, np.where(is_gone, 0, self.x)) == 0
        if is_gone.any():
            self.x = np.where(is_gone, 0, self.x)
            self._restart()
        return bool(is_gone.any())

    def _step(self) -> None:
        if self._solver is None:
            self._restart()
        solver = self._solver
        try:
            solver.step()
            largest = float(np.abs(solver.y).max())
        except (ValueError, RuntimeError):  # a matrix that is singular, or not finite
            largest = math.nan
        self.steps += 1
        if solver.status != "running" or not math.isfinite(largest):
            if not self._clear_remains():
                self._try_another_method()
            return
        self.time, self.x = self._origin + solver.t, solver.y
        self.history.add(self.time, self.x)
        if self._grid[len(self.on_grid)] <= self.time:
            self._fill_grid()
        self._ever_there |= self.x != 0
        if self.time > 1.2 * self._checked_at and self.time > self.time_scale:
            self._check_traces()
            self._clear_remains()
        self._follow_size(largest)
        if self.system.has_switches and solver.step_size < _TINY_STEP * self.time:
            self._ease_jump(largest)
        if solver.step_size < _TINY_STEP * solver.t and solver is self._solver:
            self._restart()

    def _ease_jump(self, largest: float) -> None:
        """Loosen the tolerance of what is still at 0, for which no step across a jump would do."""
        is_strict = (self.x == 0) & (self.tolerance < 0.1 * _OF_ABSENT * largest)
        if is_strict.any():
            self.tolerance = np.where(is_strict, _OF_ABSENT * largest, self.tolerance)
            self._restart()

    def cross_grid_at_once(self) -> bool:
        """Try the whole grid in one call of LSODA, which is several times quicker than its steps.

        It gives up, and leaves the run as it was, wherever the steps would have had to intervene.
        """
        grid, system = np.array(self._grid[:-1]), self.system
        if system.has_switches or not (system.is_dense and self.length > 0):
            return False
        own_change = system.limited_change(_AT_ONCE)

        def at_constant_total(x: Floats, time: float) -> Floats:
            return with_outflow(own_change(x), x)

        times = np.union1d(grid, grid[-1] * _SHARES_FOR_FATES)
        try:
            values, report = scipy.integrate.odeint(
                at_constant_total if system.constant_total else own_change,
                self.start,
                times,
                Dfun=lambda x, time: system.jacobian(x, self.tolerance),
                rtol=_RELATIVE_AT_ONCE,
                atol=self.tolerance,
                hmax=_LONGEST_STEP * self.length,
                mxstep=_AT_ONCE,
                full_output=True,
            )
        except TimeoutError:
            return False
        largest = np.abs(values).max(axis=1)
        is_in_range = (largest >= _FALLEN * np.maximum.accumulate(largest)) & (largest < _LARGEST)
        if report["message"] != "Integration successful." or not is_in_range.all():
            return False
        self._ever_there = values.any(axis=0)
        rows = [(len(times) - 1) * fifths // 5 for fifths in range(5, 0, -1)]
        if any(self._lost_traces(values[row], times[row]) is not None for row in rows):
            return False
        self.history.replace(times, values)
        self.time, self.x, self._peak = float(times[-1]), values[-1], float(largest.max())
        self.on_grid = list(values[np.searchsorted(times, grid)])
        return True

    def _limit_steps(self, until: float) -> None:
        longest = _LONGEST_STEP_AHEAD * until if self.system.has_switches else math.inf
        if until <= self.length:
            longest = _LONGEST_STEP * self.length
        if longest != self._longest_step and self.time < until:
            self._longest_step, self._solver = longest, None

    def advance(self, until: float, last_step: float = math.inf) -> bool:
        """Go on to this time or beyond, but not past that step. Says whether it got there."""
        self._limit_steps(until)
        while self.time < until and self.steps < last_step and not self.end:
            self._step()
            if self.steps % 16 == 0 or not self.system.is_dense:
                self.watch(self.time)
            if self.steps % _PACE == 0:
                if (until - self.time) * _PACE > _HOPELESS * (self.time - self._paced_from):
                    self._try_another_method()
                self._paced_from = self.time
        return self.time >= until
