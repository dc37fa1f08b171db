"""Screening on Dask, with clusters that the tests start on this machine."""

import os
import sys
import threading
from types import SimpleNamespace

import psutil
import pytest

import cobra_autocat as ca
from cobra_autocat._screening import cluster as screening

from ..building import including
from .helpers import growing, lines, wait_for


@pytest.fixture
def client():
    """Its workers are threads of this process, so a test can tamper with what they run."""
    distributed = pytest.importorskip("distributed")
    options = {"processes": False, "threads_per_worker": 1, "dashboard_address": None}
    with (
        distributed.LocalCluster(
            n_workers=1, host="127.0.0.1", protocol="tcp://", **options
        ) as cluster,
        distributed.Client(cluster) as connected,
    ):
        yield connected


def test_a_worker_with_another_version_is_refused(folder, client, monkeypatch):
    growing(folder, "a.xml")
    monkeypatch.setattr(ca, "__version__", "0.0.9")
    with pytest.raises(ca.InputError, match=r"has cobra_autocat 0\.0\.9, and this machine has"):
        ca.screen("db", "out.csv", client=client)
    assert lines("out.csv") == []


@pytest.mark.parametrize("version", [ca.__version__, "0.0.9"])
def test_without_workers_it_says_so_and_checks_one_that_joins(
    folder, client, version, monkeypatch, capsys
):
    growing(folder, "a.xml", 3)
    client.cluster.scale(0)
    wait_for(lambda: not client.nthreads())
    monkeypatch.setattr(ca, "__version__", version)

    def join_when_asked():
        wait_for(lambda: "has no workers" in capsys.readouterr().err)
        client.cluster.scale(1)

    threading.Thread(target=join_when_asked, daemon=True).start()
    if version == "0.0.9":
        with pytest.raises(ca.InputError, match="same version"):
            ca.screen("db", client=client)
    else:
        assert ca.screen("db", client=client)["bound"].tolist() == [3]


@pytest.mark.parametrize(("deaths", "status"), [(2, "found"), (3, "crashed")])
def test_a_model_whose_workers_die_is_tried_again(folder, client, deaths, status, monkeypatch):
    from distributed import KilledWorker

    growing(folder, "a.xml")
    left, run = iter(range(deaths)), screening.Pool.run

    def dying(*arguments):
        if next(left, None) is not None:
            raise KilledWorker("task", SimpleNamespace(address="a worker"), 3)
        return run(*arguments)

    monkeypatch.setattr(screening.Pool, "run", dying)
    assert ca.screen("db", "out.csv", client=client)["status"].tolist() == [status]
    assert ca.screen("db", "out.csv", client=client)["status"].tolist() == ["found"]


@pytest.mark.slow
def test_dask_without_shared_files_and_with_a_worker_killed(folder, tmp_path):
    distributed = pytest.importorskip("distributed")
    for index in range(40):
        growing(folder, f"m{index:02}.xml", index + 1)
    (folder / "outer.xml").write_text(including("m06.xml"))
    (tmp_path / "elsewhere").mkdir()
    output, killed = tmp_path / "out.csv", []
    with (
        distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        # From there the relative paths lead nowhere.
        away = str(tmp_path / "elsewhere")
        client.register_worker_callbacks(lambda: os.chdir(away))
        victim = psutil.Process(next(iter(client.run(os.getpid).values())))

        def kill_mid_run():
            wait_for(lambda: output.exists() and len(lines(output)) >= 2)
            victim.kill()
            killed.append(len(lines(output)))

        killer = threading.Thread(target=kill_mid_run)
        killer.start()
        table = ca.screen("db", output, client=client)
        killer.join()
        assert ca.screen("db/m00.xml", client=cluster.scheduler_address)["bound"].tolist() == [1]
    assert killed[0] < 41
    assert table["bound"].tolist() == [*range(1, 41), 7]


def test_missing_dask_names_the_extra(folder, monkeypatch):
    growing(folder, "a.xml")
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(ImportError, match=r"\[dask\]"):
        ca.screen("db", client="tcp://127.0.0.1:1")
