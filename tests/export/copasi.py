"""A time course from COPASI itself."""

import numpy as np
import pytest


def copasi_growth(path, duration):
    """By what factor each species that can change has grown."""
    copasi = pytest.importorskip("COPASI")
    data = copasi.CRootContainer.addDatamodel()
    try:
        assert data.importSBML(str(path))
        species = [s for s in data.getModel().getMetabolites() if not s.isFixed()]
        start = np.array([s.getInitialConcentration() for s in species])
        task = data.getTask("Time-Course")
        task.getProblem().setDuration(duration)
        task.getProblem().setStepNumber(3)
        task.getMethod().getParameter("Relative Tolerance").setDblValue(1e-9)
        task.getMethod().getParameter("Absolute Tolerance").setDblValue(1e-20)
        assert task.process(True), task.getProcessError()
        return np.array([s.getConcentration() for s in species]) / start
    finally:
        copasi.CRootContainer.removeDatamodel(data)
