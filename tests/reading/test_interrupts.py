"""Ctrl-C while a library parses a file."""

import _thread
import threading

import libsbml
import pytest

import cobra_autocat as ca
from cobra_autocat._reading.sbml import parsing


def _wait_for_other_threads(before):
    for thread in set(threading.enumerate()) - before:
        thread.join(60)
        assert not thread.is_alive()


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

    def telling(call, stop):
        return stoppably(call, lambda: (stop(), heard.set()))

    before = set(threading.enumerate())
    with monkeypatch.context() as patch:
        patch.setattr(libsbml, "readSBMLFromString", interrupted_read)
        patch.setattr(parsing, "stoppably", telling)
        with pytest.raises(KeyboardInterrupt):
            ca.load_example("oregonator")
        _wait_for_other_threads(before)
    assert documents[0].getModel() is None
    assert libsbml.CallbackRegistry.getNumCallbacks() == 0
    assert ca.load_example("oregonator").growth_bound_sweep().bound == pytest.approx(2.740357)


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
        _wait_for_other_threads(before)
    assert len(finished) == 1
    assert ca.read_model(path).growth_bound_sweep().bound == pytest.approx(3)
