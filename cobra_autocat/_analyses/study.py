"""One study of a model: what its analyses share, each worked out once, when first asked for."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property

import cobra

from .._algorithms.solving.deadline import Deadline
from .._base.checks import checked_number
from .._base.errors import NO_REACTIONS, InputError, UnsupportedError
from .._base.facade import record_of
from .._base.progress import Update, progress_bar
from .._base.wording import listing
from .._hypergraph.graph import Graph
from .._hypergraph.hypergraph import Hypergraph
from .._model.identifiers import require_model
from .._modelling.choices import Choices
from .._modelling.conversion import convert
from .._modelling.steady_states import Fba, only_what_can_run
from .._modelling.survey import Survey


def deadline_after(time_limit: float | None) -> Deadline:
    """The deadline for a user's `time_limit`."""
    return Deadline(None if time_limit is None else checked_number(time_limit, "time_limit"))


def _narrowed(hypergraph: Hypergraph, choices: Choices) -> Graph:
    """A Hypergraph's own graph, less the arcs that the choices drop."""
    options = {
        "food": choices.food,
        "rates": choices.rates or None,
        "default_rate": choices.default_rate,
        "fraction_of_optimum": choices.fraction,
    }
    if given := [name for name, value in options.items() if value is not None]:
        raise InputError(
            f"A Hypergraph has its arcs and constants already, so {listing(given)} cannot apply. "
            "Pass them to to_hypergraph, or analyse the model itself."
        )
    graph = record_of(hypergraph)
    if choices.drop_unbalanced:
        graph = graph.balanced_only()
    return graph.first_order_only() if choices.keep_higher_order is False else graph


class Study:
    """A model and a user's choices, for the length of one call.

    An analysis is a function of a study and a deadline. With `lenient`, food and reactions that
    the model lacks are noted and not refused.
    """

    def __init__(
        self,
        subject: cobra.Model | Hypergraph,
        choices: Choices,
        progress: bool | None = None,
        *,
        lenient: bool = False,
    ) -> None:
        self._subject, self.choices = subject, choices
        self._progress, self.lenient = progress, lenient
        self._graphs: list[tuple[Choices, Graph]] = []
        self._update: Update | None = None

    @property
    def has_model(self) -> bool:
        return not isinstance(self._subject, Hypergraph)

    @property
    def model(self) -> cobra.Model:
        require_model(self._subject)
        return self._subject

    @cached_property
    def survey(self) -> Survey:
        if not self.model.reactions:
            raise UnsupportedError(NO_REACTIONS)
        return Survey(self.model, self.choices.roles)

    @cached_property
    def fba(self) -> Fba:
        return Fba(self.model)

    @contextmanager
    def task(self, title: str) -> Iterator[Update]:
        """Show progress under this title: on a bar of its own, or on that of an outer task."""
        if outer := self._update:
            outer(0, title)
            yield lambda done, remark: outer(done, f"{title}: {remark}")
            return
        try:
            with progress_bar(title, None, self._progress) as self._update:
                yield self._update
        finally:
            self._update = None

    def unsorted_graph(self, deadline: Deadline, choices: Choices) -> Graph:
        """The network under these choices, in the model's own order."""
        if isinstance(self._subject, Hypergraph):
            return _narrowed(self._subject, choices)
        choices = replace(choices, keep_higher_order=bool(choices.keep_higher_order))
        for known, graph in self._graphs:
            if known == choices:
                return graph
        if choices.fraction is None:
            graph = convert(self.model, self.survey, choices, lenient=self.lenient)
        else:
            whole = self.unsorted_graph(deadline, replace(choices, fraction=None))
            running = self.fba.steady_states(choices.fraction)
            with self.task("Finding what can run") as update:
                graph = only_what_can_run(whole, running, deadline, update)
            if deadline.has_passed:
                return graph  # an analysis with more time may settle more of it
        self._graphs.append((choices, graph))
        return graph

    def graph(self, deadline: Deadline, choices: Choices | None = None) -> Graph:
        """The network under the study's choices, or under a variant of them, sorted by name."""
        return self.unsorted_graph(deadline, choices or self.choices).in_name_order()
