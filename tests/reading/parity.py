"""All that cobra's reader and ours should agree on."""

import math


def description(model):
    def described(item, *fields):
        notes = {key: text for key, text in item.notes.items() if "cobra_autocat" not in key}
        return (item.name or "", item.annotation, notes, *fields)

    def charge(metabolite):
        return (
            None
            if metabolite.charge is None or math.isnan(metabolite.charge)
            else metabolite.charge
        )

    return {
        "model": (model.id, *described(model, model.compartments, model.objective_direction)),
        "metabolites": [
            (m.id, described(m, m.compartment, m.formula, charge(m))) for m in model.metabolites
        ],
        "reactions": [(r.id, described(r, r.subsystem)) for r in model.reactions],
        "equations": [{m.id: n for m, n in r.metabolites.items()} for r in model.reactions],
        "bounds": [r.bounds for r in model.reactions],
        "rules": [r.gene_reaction_rule for r in model.reactions],
        "genes": {g.id: described(g, {r.id for r in g.reactions}) for g in model.genes},
        "groups": {g.id: described(g, g.kind, {m.id for m in g.members}) for g in model.groups},
        "objective": {
            variable.name: float(weight)
            for variable, weight in model.objective.expression.as_coefficients_dict().items()
            if weight
        },
    }
