"""Algorithm 3 with the same optimum and far fewer programs.

To beat a bound LB with a norm of at most μ, a subnetwork needs α > 1 + LB/μ. One program finds the
largest norm with such an α, which skips every level in between and needs no rounding of κ. LPs then
raise α on the support found. The search ends when the program is infeasible.
"""

import math
from dataclasses import replace

import numpy as np

from ..levels.exact import all_levels
from ..levels.levels import Candidates
from ..networks.network import AMPLIFYING, mask_of
from ..solving.deadline import OutOfTime
from ..solving.linear import LinearSolver
from .model_p import ProgramBuilder, Selection
from .polishing import improve, polish
from .search import Search

#: The relative gain in α that counts as better.
_GAIN = 1e-7
#: A solver tells norms apart to this share of the scale that it was given. So a norm below the
#: second share of that scale is sought again at its own.
_RESOLUTION, _FAR_BELOW = 1e-6, 1e-3
#: How many false supports raise the α needed. Each doubles the step, and `allowance` with it.
_MOST_RAISES = 4
#: The objective's size, which keeps a solver's absolute gap well below its relative one.
_OBJECTIVE_SCALE = 100


class _Accelerated:
    def __init__(self, search: Search) -> None:
        self._search, self._model = search, search.model
        self._network = search.model.network
        self._linear = LinearSolver(search.deadline)
        #: An upper bound on the α of any subnetwork that holds each arc.
        self._ceiling = np.full(self._network.n_arcs, search.model.largest_alpha)
        #: Supports whose best α is known, and which a solver's tolerances proposed again.
        self._spent: list[Selection] = []

    def run(self) -> None:
        search = self._search
        search.open_bound = (self._model.largest_alpha - 1) * self._model.largest_norm
        if self._model.closed or self._network.single_source:
            self._start_from_exact_sweep()
        norm, needed = math.inf, AMPLIFYING
        while True:
            norm, needed = self._tighten(norm, needed)
            if not norm:
                return
            found = self._largest_norm(needed, norm)
            if found is None:
                search.end_level(math.nan, math.nan, "infeasible")
                return
            if found.norm < norm * _FAR_BELOW:
                norm = found.norm + norm * _RESOLUTION
                continue
            norm, best = found.norm, polish(self._model, self._linear, found)
            if best.alpha < needed:
                needed = self._pass_over(best, norm, needed)
                continue
            best = improve(self._model, self._linear, best)
            search.offer(best)
            search.end_level(norm, best.alpha, "optimal")
            needed = max(needed, best.alpha * (1 + _GAIN))

    def _pass_over(self, selection: Selection, norm: float, needed: float) -> float:
        """Exclude a support that only the solver's tolerances let through.

        Its many variants would pass as well, so the first few times also raise the α needed.
        """
        self._spent.append(selection)
        if len(self._spent) > _MOST_RAISES:
            return needed
        raised = needed * (1 + _GAIN * 2 ** len(self._spent))
        self._search.allowance += (raised - needed) * norm
        return raised

    def _tighten(self, norm: float, needed: float) -> tuple[float, float]:
        """Narrow the norm that is still possible and the α that is needed by each other."""
        search = self._search
        while True:
            allowed = self._ceiling >= needed
            norm = min(norm, float((self._network.S @ (self._model.kappa * allowed)).max()))
            search.open_bound = min(search.open_bound, (self._ceiling.max() - 1) * norm)
            if not (norm and search.screening):
                return norm, needed
            higher = (1 + search.lower_bound / norm) * (1 + _GAIN)
            if higher <= needed:
                return norm, needed
            needed = higher

    def _start_from_exact_sweep(self) -> None:
        """Take the exact sweep's levels as bounds, and its subnetworks as first solutions."""
        levels = all_levels(self._network, self._search.deadline)
        self._ceiling = levels.arc_ceiling
        kappa, size = self._model.kappa, self._network.n_arcs
        self._search.open_bound = Candidates(self._network, self._ceiling).best_bound(kappa)
        candidates = Candidates(self._network, levels.arc_level)
        if not len(candidates):
            return
        witness = levels.around(*candidates.best(kappa, levels.remoteness))
        for arcs in (witness.arcs, levels.core_of(witness).arcs, levels.strongest().arcs):
            chosen = mask_of(arcs, size)
            start = self._model.selection(chosen, self._network.consumed(chosen), np.ones(size))
            found = polish(self._model, self._linear, replace(start, alpha=0.0))
            if self._model.is_active(found):
                self._search.offer(improve(self._model, self._linear, found))

    def _amplifying(self, alpha: float) -> ProgramBuilder:
        """The solutions of (P) with at least this α."""
        model, network = self._model, self._network
        allowed = self._ceiling >= alpha
        margins = network.margins(alpha)
        program = model.program()
        program.at_least(0, z=-(~allowed).astype(float))
        for touches in (model.produces, model.consumes):
            program.at_least(0, y=touches.T, z=-1)
            program.at_least(0, z=touches, y=-1)
        # An amplified species needs an arc that amplifies it.
        program.at_least(0, z=margins.maximum(0).sign(), y=-1)
        if model.closed or network.single_source:
            program.at_least(0, f=margins)
        else:
            big = model.flow_bound * (-margins).maximum(0).sum(axis=1)
            program.at_least(-big, f=margins, y=-big)
        for spent in self._spent:
            signs = {"z": 1 - 2.0 * spent.arcs[None], "y": 1 - 2.0 * spent.species[None]}
            program.at_least(1 - spent.arcs.sum() - spent.species.sum(), **signs)
        return program

    def _largest_norm(self, alpha: float, most: float) -> Selection | None:
        model, network = self._model, self._network
        loads = network.S.data * model.kappa[network.source_arcs] / most
        program = self._amplifying(alpha)
        too_fast = mask_of(network.source_arcs[loads > 1 + _RESOLUTION], network.n_arcs)
        program.at_least(0, z=-too_fast.astype(float))
        program.variables("w", network.n_species)
        program.variables("x", len(loads), integer=False)
        program.at_least(-1, w=-np.ones((1, network.n_species)))
        program.at_least(0, w=model.entry_species, x=-1)
        program.at_least(0, z=model.entry_arc, x=-1)
        largest = program.maximise(x=_OBJECTIVE_SCALE * np.minimum(loads, 2))
        return self._search.solve(program, replace(largest, branch_only=True))


def accelerated_sweep(search: Search) -> None:
    try:
        _Accelerated(search).run()
        search.open_bound = 0.0
    except OutOfTime:
        search.timed_out = True
        search.end_level(math.nan, math.nan, "time_limit")
