"""eQuilibrator's compounds and fitted energies, read from the files that are installed with it.

Its own entry point, `ComponentContribution()`, downloads the full database when it misses a
compound, and the parameters if it finds none. So its parts are put together here without it.
"""

import sqlite3
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from importlib.metadata import version
from typing import Any, NamedTuple

import numpy as np

from ..._base.extras import import_extra
from .structures import BIGG, METACYC, Structure, Structures

_PURPOSE = "Estimating Gibbs energies"
_OTHERWISE = ", or give the energies as a table"
_P_H, _P_MG, _IONIC_STRENGTH = 7.5, 3.0, 0.25
#: Our names for its registries.
_DATABASES = {
    "bigg.metabolite": BIGG,
    "chebi": "chebi",
    "hmdb": "hmdb",
    "kegg": "kegg",
    "metacyc.compound": METACYC,
    "metanetx.chemical": "metanetx",
    "seed": "seed",
}
_NAMES = "synonyms"
#: SQLite limits the values in one query.
_BATCH = 500


class Formation(NamedTuple):
    """Formation energies and their errors in kJ/mol, with a row for each compound."""

    #: ΔfG'°; NaN where there is no estimate.
    energies: np.ndarray
    #: Factors of the covariance: within what the measurements span, and outside it.
    error_within: np.ndarray
    error_outside: np.ndarray


def _imported(module: str) -> Any:
    if sys.version_info < (3, 11):
        raise ImportError(
            f"{_PURPOSE} needs eQuilibrator, which needs Python 3.11 or later. Install the "
            "'thermo' extra there "
            f'(in the cobra_autocat folder: pip install ".[thermo]"){_OTHERWISE}.'
        )
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # SQLAlchemy objects to the name of one of its columns
        return import_extra(module, "thermo", _PURPOSE, _OTHERWISE)


class Equilibrator:
    def __init__(self) -> None:
        _imported("equilibrator_api")
        self._cache = _imported("equilibrator_cache")
        fitted, data = _imported("component_contribution"), _imported("equilibrator_cache_data")
        if not (data.is_available() and fitted.CCModelParameters.is_bundled_available()):
            raise ImportError(
                "This eQuilibrator was installed without its data. Reinstall it: "
                "pip install --force-reinstall component-contribution equilibrator-cache-data"
            )
        self._address = f"{data.MINI_COMPOUND_CACHE_PATH.resolve().as_uri()}?mode=ro"
        parameters = fitted.CCModelParameters.from_bundled()
        self._fit = fitted.Preprocessor(parameters)
        self.structures = self._read_structures(set(parameters.train_G.index))
        self.conditions = (
            f"eQuilibrator {version('equilibrator-api')}, pH {_P_H:g}, pMg {_P_MG:g}, "
            f"ionic strength {_IONIC_STRENGTH:g} M"
        )

    @contextmanager
    def _session(self) -> Iterator[Any]:
        """A read-only session, closed after use so that no thread or forked worker inherits it."""
        from sqlalchemy import create_engine, orm

        engine = create_engine(
            "sqlite://", creator=lambda: sqlite3.connect(self._address, uri=True)
        )
        try:
            with orm.Session(engine) as session:
                yield session
        finally:
            engine.dispose()

    def _read_structures(self, measured: set[int]) -> Structures:
        compound, entry = self._cache.Compound, self._cache.CompoundIdentifier
        registry = self._cache.Registry
        with self._session() as session:
            known = {
                number: Structure(
                    number,
                    {symbol: n for symbol, n in atoms.items() if n and symbol != "H"},
                    key[:14] if key else str(number),
                    number in measured,
                )
                for number, key, atoms in session.query(
                    compound.id, compound.inchi_key, compound.atom_bag
                )
                if atoms
            }

            def entries(namespace: str) -> Iterator[tuple[str, Structure]]:
                rows = session.query(entry.accession, entry.compound_id).join(registry)
                for text, number in rows.filter(registry.namespace == namespace):
                    if number in known:
                        yield text, known[number]

            return Structures(
                ((ours, *row) for theirs, ours in _DATABASES.items() for row in entries(theirs)),
                ((name, found) for names, found in entries(_NAMES) for name in names.split("|")),
            )

    def _compounds(self, numbers: Sequence[int]) -> Iterator[Any]:
        from sqlalchemy import orm

        compound = self._cache.Compound
        with self._session() as session:
            query = session.query(compound).options(orm.selectinload(compound.microspecies))
            for start in range(0, len(numbers), _BATCH):
                yield from query.filter(compound.id.in_(numbers[start : start + _BATCH])).all()

    def formation(self, numbers: Sequence[int], temperature: float) -> Formation:
        fit, quantity = self._fit, self._cache.Q_
        conditions = {
            "p_h": quantity(_P_H),
            "p_mg": quantity(_P_MG),
            "ionic_strength": quantity(_IONIC_STRENGTH, "M"),
            "temperature": quantity(temperature, "K"),
        }
        row = {number: i for i, number in enumerate(numbers)}
        parts = np.zeros((len(numbers), len(fit.mu)))
        transforms = np.full(len(numbers), np.nan)
        for compound in self._compounds(numbers):
            vector = fit.get_compound_vector(compound)
            if compound.inchi == self._cache.PROTON_INCHI:
                transforms[row[compound.id]] = 0  # the pH stands for it
            elif vector is not None and compound.can_be_transformed():
                parts[row[compound.id]] = vector
                transforms[row[compound.id]] = compound.transform(**conditions).m_as("kJ/mol")
        return Formation(
            parts @ fit.mu + transforms, parts @ fit.L_c.T, fit.RMSE_inf * parts @ fit.L_inf.T
        )


@cache
def started() -> Equilibrator:
    """eQuilibrator, started once a process, since that takes seconds."""
    return Equilibrator()
