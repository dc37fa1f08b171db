"""A subnetwork as a cobra.Model of its own."""

import copy
from collections import defaultdict

import cobra

from .._algorithms.networks.network import Indices, column
from .._base.errors import InputError
from .._chemistry.inventory import Compound, Inventory
from .._hypergraph.energies import Energies
from .._hypergraph.graph import Graph
from .._hypergraph.setting import Equation
from .._model import facts, marks
from .._model.cobra_private import net_change
from .._model.identifiers import arc_id
from .._model.rate_law import law_species, linear_law
from .._model.reactions import Reaction, attach_to_reaction
from .._model.stored_energies import StoredEnergies, store_energies
from .._model.stored_rates import StoredRates, store_rates


def _metabolite(species: str, compound: Compound | None) -> cobra.Metabolite:
    if compound is None:
        return cobra.Metabolite(species, compartment="c")
    metabolite = cobra.Metabolite(
        species, compound.formula, compound.name, compound.charge, compound.compartment
    )
    metabolite.annotation = copy.deepcopy(dict(compound.annotation))
    return metabolite


def _reaction(equations: list[Equation], metabolites: dict[str, cobra.Metabolite]) -> Reaction:
    first = equations[0]
    lowest, highest = cobra.Configuration().bounds
    lower = lowest if any(equation.backward for equation in equations) else 0.0
    upper = 0.0 if all(equation.backward for equation in equations) else highest
    reaction = Reaction(first.reaction, first.name, "", lower, upper)
    sign = -1 if first.backward else 1
    reaction.add_metabolites({metabolites[s]: sign * amount for s, amount in first.net.items()})
    reaction.gene_reaction_rule = str(first.genes)
    return reaction


def _store_energies(model: cobra.Model, energies: Energies, inventory: Inventory) -> None:
    stored = StoredEnergies(
        {name: g for name, g in energies.standard.items() if name in model.reactions},
        {name: ends for name, ends in energies.ranges.items() if name in model.metabolites},
        energies.temperature,
        energies.kind,
        energies.source,
    )
    store_energies(model, stored, inventory)


def as_model(graph: Graph, arcs: Indices) -> cobra.Model:
    """Make a model whose analysis gives these arcs again, with the same effective constants."""
    if not len(arcs):
        raise InputError("This subnetwork has no reactions, so there is no model to make.")
    by_reaction: dict[str, list[int]] = defaultdict(list)
    for arc in arcs.tolist():
        by_reaction[graph.reaction(arc)].append(arc)
    equations = {arc: graph.equation(arc) for arc in arcs.tolist()}
    species = dict.fromkeys(s for e in equations.values() for s in (*e.consumed, *e.produced))
    metabolites = {s: _metabolite(s, graph.setting.compounds.get(s)) for s in species}
    model = cobra.Model(f"{graph.setting.model_id or 'hypergraph'}_subnetwork")
    model.add_metabolites(list(metabolites.values()))
    model.add_reactions(
        [_reaction([equations[a] for a in own], metabolites) for own in by_reaction.values()]
    )

    origin = facts.new_origin(graph.setting.unit)
    symbols = {metabolite: name for name, metabolite in metabolites.items()}
    constants = {}
    for reaction, own in zip(model.reactions, by_reaction.values(), strict=True):
        first, law = equations[own[0]], None
        catalysts = {
            s: min(c, first.produced[s]) for s, c in first.consumed.items() if s in first.produced
        }
        needs_law = first.from_law or graph.network.S[:, own].max() > 1
        if needs_law and graph.first_order[own].all():
            # Only a law can say that an arc is first-order in a modifier, or in 2 A.
            slopes = {}
            for arc in own:
                source = graph.species[column(graph.network.S, arc)[0]]
                kappa = float(graph.kappa[arc])
                slopes[source] = -kappa if equations[arc].backward else kappa
            law = linear_law(slopes)
            catalysts = catalysts if len(own) == 1 else {}
        else:
            for arc in own:
                name = arc_id(reaction.id, equations[arc].backward, model.reactions)
                constants[name] = float(graph.kappa[arc])
        if law or catalysts:
            own_facts = facts.ReactionFacts(law, catalysts, origin=origin)
            attach_to_reaction(reaction, own_facts, symbols)
            for name in {*net_change(reaction), *catalysts, *law_species(law or ())}:
                facts.attach(metabolites[name], facts.SpeciesFacts(name, origin=origin.key))
    facts.attach_to_model(model, origin)
    # The effective constants hold the food's concentrations already.
    food = [[item.id, 1.0] for item in graph.setting.food if item.id in species]
    marks.store(model, food=food)
    store_rates(model, StoredRates(constants, graph.setting.unit))
    if energies := graph.setting.energies:
        _store_energies(model, energies, graph.setting.index.inventory)
    return model
