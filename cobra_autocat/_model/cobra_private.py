"""All that the package needs of cobra's private names. The public ones copy, or are slow."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from operator import attrgetter
from typing import Any

import cobra
from cobra.io import sbml

#: For passes over a whole model, where cobra's properties would take most of the time.
id_of: Callable[[cobra.Object], str] = attrgetter("_id")
annotation_of: Callable[[cobra.Object], Mapping[str, Any]] = attrgetter("_annotation")
metabolite_fields = attrgetter("_id", "name", "compartment", "formula", "charge", "_annotation")
reaction_fields = attrgetter(
    "_id", "name", "_lower_bound", "_upper_bound", "_metabolites", "_annotation", "_gpr"
)


def stoichiometry(reaction: cobra.Reaction) -> Mapping[cobra.Metabolite, float]:
    return reaction._metabolites


def net_change(reaction: cobra.Reaction) -> dict[str, float]:
    return {metabolite._id: amount for metabolite, amount in reaction._metabolites.items()}


def reactions_of(metabolite: cobra.Metabolite) -> Collection[cobra.Reaction]:
    return metabolite._reaction


def compartment_names(model: cobra.Model) -> Mapping[str, str]:
    return model._compartments


def sbml_origin(model: cobra.Model) -> Mapping[str, Any] | None:
    """What cobra noted of the SBML file that the model came from, if it came from one."""
    return getattr(model, "_sbml", None)


def set_sbml_origin(model: cobra.Model, origin: Mapping[str, Any]) -> None:
    """Note the model's SBML file, from which cobra's writer takes the history."""
    model._sbml = origin


def sbml_notes(element: Any) -> dict[str, str]:
    return sbml._parse_notes_dict(element)


def sbml_link(uri: str) -> tuple[str, str] | None:
    """The database and the identifier of a URI. cobra would log each one that it passes over."""
    return sbml._parse_annotation_info(uri) if sbml.URL_IDENTIFIERS_PATTERN.match(uri) else None


def set_gene_rule(reaction: cobra.Reaction, rule: cobra.core.GPR) -> None:
    """Set the rule of a reaction without a model. The public way makes genes in vain."""
    reaction._gpr = rule


def add_genes(model: cobra.Model, genes: Collection[cobra.Gene]) -> None:
    for gene in genes:
        gene._model = model
    model.genes.extend(genes)


@contextmanager
def leaving_the_solver_alone(model: cobra.Model) -> Iterator[None]:
    """Keep cobra from making variables for the reactions that are added meanwhile."""
    model._populate_solver = lambda *_: None
    try:
        yield
    finally:
        del model._populate_solver
