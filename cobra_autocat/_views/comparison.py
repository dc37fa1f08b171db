"""The comparison with FBA as plain data."""

from typing import Any

from .._findings.comparison import RUNNING_CORES_SHOWN, Comparison
from .catalogue import core_rows, fork_table
from .plain import finding_dict, plain


def comparison_dict(comparison: Comparison) -> dict[str, Any]:
    names = ("fba_objective", "forced_objective", "forced_flux", "bound", "max_growth_rate")
    values = {name: getattr(comparison, name) for name in names}
    values.update(
        status=comparison.status,
        missing=comparison.missing,
        table=comparison.table.reset_index(),
        constants=comparison.flux_constants,
        cores=core_rows(comparison.cores, RUNNING_CORES_SHOWN),
        forks=fork_table(comparison.cores).reset_index(),
        required_forks=fork_table(comparison.required).reset_index(),
        notes=comparison.notes,
    )
    return {**plain(values), "subnetwork": finding_dict(comparison.subnetwork)}
