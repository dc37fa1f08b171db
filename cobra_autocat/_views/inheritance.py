"""Inherited pools as a table and as plain data, and the names of their compounds."""

from typing import Any

import pandas as pd

from .._base.wording import as_typed
from .._chemistry.known_compounds import known_compound
from .._findings.inheritance import Inheritance, Pool
from .._hypergraph.setting import Setting
from .chemistry import without_formula
from .plain import plain, setting_dict


def compound_name(species: str, setting: Setting) -> str:
    """What a biochemist calls it, whatever its compartment: a well-known name, or the model's."""
    index = setting.index
    own = known_compound(index, species) or index.own_name(species)
    return as_typed(without_formula(own) or species)


def pool_table(found: Inheritance) -> pd.DataFrame:
    rows = [(list(pool.members), pool.kind, pool.essential) for pool in found.pools]
    seeds = pd.Index([pool.seed for pool in found.pools], name="seed", dtype=object)
    return pd.DataFrame(rows, seeds, list(Pool._fields))


def inheritance_dict(found: Inheritance) -> dict[str, Any]:
    pools = [
        {"seed": pool.seed, "name": compound_name(pool.seed, found.setting), **pool._asdict()}
        for pool in found.pools
    ]
    own = {
        "pools": pools,
        "complete": not found.timed_out,
        "targets": found.targets,
        "scope": found.scope,
        "network": found.network,
        "caveats": [caveat.sentence for caveat in found.caveats],
    }
    setting = setting_dict(found.setting, found.notes)
    return plain(own | {key: setting[key] for key in ("model_id", "food", "dropped", "notes")})
