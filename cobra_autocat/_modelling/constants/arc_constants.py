"""Which constant each arc gets, and an account of where they came from."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from ..._base.errors import InputError
from ..._base.wording import counted, listing
from ..._hypergraph.setting import UNIT_OF_CONSTANTS, UNIT_RATES, Equation, Food
from ..._model.time_units import conversion
from .flux_rates import Fluxes
from .given import Constants

NO_LAW = "missing kinetic law"
_WHOLE_LAWS = "the file's rate laws"
_LAWS = f"{_WHOLE_LAWS}, in the dilute limit"


class ArcConstants:
    """Gives each arc its constant: a given or stored one, else its law's, else the default.

    `law_unit` is None for a model without laws.
    """

    def __init__(
        self,
        sources: Sequence[Constants],
        default_rate: float | None,
        food: Mapping[str, Food],
        law_unit: str | None,
        fill_gaps: bool = False,
    ) -> None:
        self._sources, self._food, self._law_unit = sources, food, law_unit
        self._default = default_rate
        self._default_label = "" if default_rate is None else f"default rate {default_rate:g}"
        if default_rate is None and law_unit is None:
            if not any(source.by_arc or source.fluxes or source.unknown for source in sources):
                self._default, self._default_label = 1.0, UNIT_RATES
            elif fill_gaps:
                self._default, self._default_label = 1.0, "1 where there is none"
        is_uniform = not sources and law_unit is None
        is_uniform &= all(row.concentration == 1 for row in food.values())
        #: The constant of every arc, if nothing can make two differ.
        self.uniform = self._default if is_uniform else None
        self._used: Counter[tuple[str, str]] = Counter()
        self._missing: list[str] = []
        self._missing_concentrations: dict[str, None] = {}
        self._forward: dict[str, float] = {}
        self._symmetric = 0
        self._converted: dict[str, None] = {}

    def is_given(self, names: tuple[str, str], equation: Equation, law_allows: bool) -> bool:
        """Whether a constant is meant for a direction in which the reaction's law gives no arc.

        `names` are those of the direction and of its opposite.
        """
        for source in self._sources:
            if source.fluxes and source.fluxes.flux(equation.reaction, equation.backward):
                return True
            # An ensemble samples the arcs that a law gives, and adds none.
            if names[0] in source.by_arc and not source.sampled:
                # One k for a whole reaction does not open a direction that its law lacks.
                return law_allows or source.by_arc[names[0]] != source.by_arc.get(names[1])
        return False

    def given(self, names: tuple[str, str], equation: Equation) -> tuple[Constants | None, float]:
        """The first source that knows the arc, with its k or its flux."""
        for source in self._sources:
            value = source.by_arc.get(names[0], source.by_arc.get(names[1]))
            if source.fluxes is not None:
                value = source.fluxes.flux(equation.reaction, equation.backward)
            if value is not None:
                return source, value
        return None, math.nan

    def names(self, reaction: str) -> bool:
        """Whether a constant is given by name for any arc of the reaction."""
        prefixes = f"{reaction}_reverse", f"{reaction}_via_"
        arcs = (arc for source in self._sources for arc in source.by_arc)
        return any(arc == reaction or arc.startswith(prefixes) for arc in arcs)

    def speaks_of(self, reaction: str) -> bool:
        """Whether it has such a constant, or one from a flux."""
        return any(source.fluxes for source in self._sources) or self.names(reaction)

    def whole_law_factor(self, unit: str) -> float:
        """Count a law that is used whole. Returns the factor from its unit to the common one."""
        return self._in_common_unit(1.0, unit, _WHOLE_LAWS)

    def unit_factor(self, unit: str) -> float:
        return conversion(unit, self._law_unit or "") or 1.0

    def kappa(
        self,
        names: tuple[str, str],
        equation: Equation,
        orders: Mapping[str, float],
        from_law: tuple[float, str] | None = None,
    ) -> float | str:
        """The effective constant, or why the arc is dropped.

        `orders` has the order in each source and food; `from_law` is a constant and its unit.
        """
        source, value = self.given(names, equation)
        if source is not None:
            self._used[source.label, source.unit] += 1
            if source.fluxes is not None:
                return value and self._from_flux(source.fluxes, value, orders)
            if equation.backward:
                self._symmetric += self._forward.get(equation.reaction) == value
            elif not source.sampled:
                self._forward[equation.reaction] = value
            return self._with_food(value, equation, orders)
        if from_law is not None:
            return self._in_common_unit(*from_law)
        if self._default is not None:
            self._used[self._default_label, ""] += 1
            return self._with_food(self._default, equation, orders)
        if self._law_unit is None:
            self._missing.append(names[0])
        return NO_LAW

    def _in_common_unit(self, kappa: float, unit: str, label: str = _LAWS) -> float:
        common = self._law_unit or ""
        factor = conversion(unit, common)
        if factor not in (None, 1):
            self._converted[unit] = None
        self._used[label, common if factor else unit] += 1
        return kappa * (factor or 1)

    def _from_flux(self, rates: Fluxes, flux: float, orders: Mapping[str, float]) -> float:
        sources = {species: order for species, order in orders.items() if species not in self._food}
        kappa = flux / rates.cell_volume
        for species, amount in sources.items():
            concentration = rates.concentration(species)
            if concentration is None:
                self._missing_concentrations[species] = None
            else:
                kappa /= concentration ** (max(amount, 1) if len(sources) == 1 else amount)
        return kappa

    def _with_food(self, k: float, equation: Equation, orders: Mapping[str, float]) -> float:
        try:
            for species, amount in orders.items():
                if species in self._food:
                    k *= self._food[species].concentration ** amount
        except OverflowError:
            k = math.inf
        if not (isinstance(k, float) and math.isfinite(k)):
            raise InputError(
                f"The constant of {equation.reaction} times its food's concentrations is {k}. "
                "Give that food a finite concentration, in the constant's unit."
            )
        return k

    def refuse_missing(self) -> None:
        if self._missing:
            raise InputError(
                f"Constants are missing for {counted(len(self._missing), 'arc')}: "
                f"{listing(self._missing, 20)}. "
                "Add them, or give default_rate (--default-rate) for all that are not listed."
            )
        if self._missing_concentrations:
            raise InputError(
                f"FluxRates has no concentration for {listing(self._missing_concentrations, 20)}. "
                "Add them, or give one concentration for all."
            )

    def description(self) -> str:
        if len(self._used) > 1:
            used = self._used.most_common()
            return "; ".join(f"{label} ({count} arcs)" for (label, _), count in used)
        if self._used:
            return next(iter(self._used))[0]
        if self._law_unit is not None:
            return _LAWS
        return self._default_label or self._sources[0].label

    def _units(self) -> set[str]:
        return {unit for _, unit in self._used if unit}

    def unit(self) -> str:
        if self._default_label == UNIT_RATES:
            return "arbitrary units"
        units = self._units() or ({self._law_unit} if self._law_unit else set())
        return units.pop() if len(units) == 1 else UNIT_OF_CONSTANTS

    def notes(self) -> Iterator[str]:
        if len(self._units()) > 1:
            units = listing(sorted(self._units()))
            yield f"The constants come in different units ({units}) and were not converted."
        if self._converted:
            yield f"Laws in {listing(self._converted)} were converted to {self._law_unit}."
        if self._symmetric:
            yield f"Reversible reactions with one constant for both directions: {self._symmetric}."
        if unknown := [name for source in self._sources for name in source.unknown]:
            yield f"Constants for reactions that this model lacks: {listing(unknown)}."
