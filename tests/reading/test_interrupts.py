"""Ctrl-C while a library parses a file."""

import _thread
import threading
from concurrent.futures import ThreadPoolExecutor

import libsbml
import pytest

import cobra_autocat as ca
from cobra_autocat._reading.sbml import flatten_file, flattening, parsing

from ..building import constants, including, kinetic_document, saved, wait_for_other_threads


@pytest.fixture
def all_texts_are_long(monkeypatch):
    monkeypatch.setattr(parsing, "_QUICK_LENGTH", 0)


@pytest.mark.usefixtures("all_texts_are_long")
def test_ctrl_c_ends_libsbmls_parse_and_the_next_is_whole(monkeypatch):
    documents, read, heard = [], libsbml.readSBMLFromString, threading.Event()
    stoppably = parsing.stoppably

    def interrupted_read(text):
        _thread.interrupt_main()
        heard.wait(60)
        documents.append(read(text))

    def telling(call, stop, grace):
        return stoppably(call, lambda: (stop(), heard.set()), grace)

    before = set(threading.enumerate())
    with monkeypatch.context() as patch:
        patch.setattr(libsbml, "readSBMLFromString", interrupted_read)
        patch.setattr(parsing, "stoppably", telling)
        with pytest.raises(KeyboardInterrupt):
            ca.load_example("oregonator")
        wait_for_other_threads(before)
    assert documents[0].getModel() is None
    assert libsbml.CallbackRegistry.getNumCallbacks() == 0
    assert ca.load_example("oregonator").growth_bound_sweep().bound == pytest.approx(2.740357)


@pytest.mark.usefixtures("all_texts_are_long")
def test_another_threads_parse_puts_no_listener_in_the_main_threads_way(monkeypatch):
    listeners, read = [], libsbml.readSBMLFromString

    def counting(text):
        listeners.append(libsbml.CallbackRegistry.getNumCallbacks())
        return read(text)

    monkeypatch.setattr(libsbml, "readSBMLFromString", counting)
    with ThreadPoolExecutor(1) as pool:
        pool.submit(ca.load_example, "oregonator").result()
    ca.load_example("oregonator")
    assert listeners == [0, 1]


@pytest.mark.parametrize("can_start_a_process", [True, False])
def test_large_submodels_are_flattened_in_a_process_if_one_starts(
    tmp_path, monkeypatch, can_start_a_process
):
    saved(kinetic_document({"R": ("A -> 2 A", "3 * A")}), tmp_path, "inner.xml")
    (tmp_path / "outer.xml").write_text(including("inner.xml"))
    monkeypatch.setattr(flattening, "_QUICK_FLATTENING", 0)
    if can_start_a_process:
        monkeypatch.delattr(flatten_file, "flatten")
    else:
        monkeypatch.setattr("sys.executable", str(tmp_path / "none"))
    found = constants(ca.read_model(tmp_path / "outer.xml").to_hypergraph())
    assert found == {"left__R": 3, "right__R": 3}


def test_ctrl_c_leaves_libantimony_to_finish_and_the_next_file_is_read(tmp_path, monkeypatch):
    antimony = pytest.importorskip("antimony")
    path, release, load = tmp_path / "growth.ant", threading.Event(), antimony.loadAntimonyString
    path.write_text("model growth()\n J: X => 2 X; k*X\n k = 3\n X = 1\nend\n")
    finished = []

    def interrupted_load(text):
        _thread.interrupt_main()
        release.wait(60)
        finished.append(load(text))
        return finished[0]

    before = set(threading.enumerate())
    with monkeypatch.context() as patch:
        patch.setattr(antimony, "loadAntimonyString", interrupted_load)
        with pytest.raises(KeyboardInterrupt):
            ca.read_model(path)
        assert not finished
        release.set()
        wait_for_other_threads(before)
    assert len(finished) == 1
    assert ca.read_model(path).growth_bound_sweep().bound == pytest.approx(3)
