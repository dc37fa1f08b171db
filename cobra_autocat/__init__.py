"""Find a model's autocatalytic subnetwork, and how fast it could grow.

Importing this package adds its analyses to `cobra.Model` as methods. What is listed in `__all__`
is public; all else may change.
"""

from ._base import start_up as _start_up  # noqa: F401 (first, to act during the slow imports)

# isort: split
from . import _plugin
from ._analyses.cores import autocatalytic_cores
from ._analyses.cycles import autocatalytic_cycles
from ._analyses.ensemble import growth_bound_ensemble
from ._analyses.evaluation import evaluate_subnetwork, max_amplification
from ._analyses.examples import load_example
from ._analyses.fastest import fastest_subnetwork
from ._analyses.fba import compare_to_fba
from ._analyses.hypergraph import to_hypergraph
from ._analyses.inheritance import inherited_compounds
from ._analyses.kinds import compare_cycles
from ._analyses.report import write_report
from ._analyses.simulation import simulate_growth
from ._analyses.sweep import growth_bound_sweep
from ._analyses.threshold import growth_threshold
from ._base.errors import (
    AutocatWarning,
    InputError,
    MisreadModelWarning,
    SolverError,
    UnprovenRateWarning,
    VerificationError,
)
from ._base.version import __version__ as __version__
from ._hypergraph.hypergraph import Hypergraph
from ._modelling.constants.flux_rates import FluxRates
from ._modelling.constants.given import set_rate_constants
from ._modelling.energies.given import set_gibbs_energies
from ._modelling.food.resolving import mark_food
from ._modelling.roles import mark_reactions
from ._reading.model_file import read_model, read_reactions
from ._results.comparison import FbaComparison
from ._results.cores import Cores
from ._results.course import TimeCourse
from ._results.cycles import Cycle, Cycles
from ._results.ensemble import Ensemble
from ._results.inheritance import InheritedCompounds
from ._results.subnetwork import Subnetwork
from ._results.sweep import SweepResult
from ._screening.screen import screen

__all__ = [
    "AutocatWarning",
    "Cores",
    "Cycle",
    "Cycles",
    "Ensemble",
    "FbaComparison",
    "FluxRates",
    "Hypergraph",
    "InheritedCompounds",
    "InputError",
    "MisreadModelWarning",
    "SolverError",
    "Subnetwork",
    "SweepResult",
    "TimeCourse",
    "UnprovenRateWarning",
    "VerificationError",
    "autocatalytic_cores",
    "autocatalytic_cycles",
    "compare_cycles",
    "compare_to_fba",
    "evaluate_subnetwork",
    "fastest_subnetwork",
    "growth_bound_ensemble",
    "growth_bound_sweep",
    "growth_threshold",
    "inherited_compounds",
    "load_example",
    "mark_food",
    "mark_reactions",
    "max_amplification",
    "read_model",
    "read_reactions",
    "screen",
    "set_gibbs_energies",
    "set_rate_constants",
    "simulate_growth",
    "to_hypergraph",
    "write_report",
]

_plugin.attach_methods(
    mark_food,
    mark_reactions,
    set_rate_constants,
    set_gibbs_energies,
    to_hypergraph,
    growth_bound_sweep,
    max_amplification,
    fastest_subnetwork,
    evaluate_subnetwork,
    growth_bound_ensemble,
    compare_to_fba,
    autocatalytic_cores,
    autocatalytic_cycles,
    inherited_compounds,
    growth_threshold,
    simulate_growth,
    write_report,
)
