"""Ctrl-C inside a solver. Each call here would else run for many minutes."""

import _thread
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

import cobra_autocat as ca
from cobra_autocat._algorithms.solving import elastic, highs, stopping
from cobra_autocat._algorithms.solving.deadline import Deadline
from cobra_autocat._algorithms.solving.linear import has_dense_factors
from cobra_autocat._algorithms.solving.mixed import mixed_solver
from cobra_autocat._algorithms.solving.program import Program
from cobra_autocat._algorithms.solving.stopping import stoppably, with_factors

from ..building import wait_for_other_threads


def random_program(rows):
    random = np.random.default_rng(0)
    places = random.integers(rows, size=12 * rows), np.repeat(np.arange(2 * rows), 6)
    matrix = sparse.csc_array((random.normal(size=12 * rows), places), (rows, 2 * rows))
    zeros, ones = np.zeros(rows), np.ones(2 * rows)
    return Program(random.normal(size=2 * rows), matrix, zeros, zeros, -ones, ones)


def loaded(program, **options):
    solver = highs.new_highs(threads=1, **options)
    highs.load(solver, program)
    return solver


@contextmanager
def interrupted():
    before = set(threading.enumerate())
    timer = threading.Timer(0.3, _thread.interrupt_main)
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            yield
    finally:
        timer.cancel()
    wait_for_other_threads(before)


@pytest.mark.parametrize("method", ["simplex", "ipm"])
def test_ctrl_c_stops_an_lp(method):
    solver = loaded(random_program(20_000), solver=method, presolve="off")
    with interrupted():
        highs.run(solver, Deadline())
    assert solver.getModelStatus().name == "kInterrupt"


def test_a_small_lp_goes_on_after_its_moment_and_in_any_thread(monkeypatch):
    at_once, resumed = loaded(random_program(100)), loaded(random_program(100))
    assert highs.run(at_once, Deadline()) == "kOptimal"
    monkeypatch.setattr(highs, "_MOMENT", 1e-4)
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(highs.run, resumed, Deadline()).result() == "kOptimal"
    assert resumed.getObjectiveValue() == pytest.approx(at_once.getObjectiveValue())


def test_an_interrupted_question_leaves_no_target_behind(monkeypatch):
    def target(variable):
        return elastic.Targets(
            np.array([variable]), *np.array([[1.0], [1.0], [1.0 if variable else 10.0]])
        )

    def interrupt(*arguments, **options):
        raise KeyboardInterrupt

    either = sparse.csc_array([[1.0, 1.0]])
    zeros, ones = np.zeros(2), np.ones(2)
    program = elastic.ElasticProgram(Program(zeros, either, zeros[:1], ones[:1], zeros, ones))
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(elastic, "run", interrupt)
        program.reach(target(0), Deadline())
    assert program.reach(target(1), Deadline()).x == pytest.approx([0, 1])


def test_a_call_that_does_not_listen_is_left_behind():
    release = threading.Event()
    with interrupted():
        try:
            stoppably(release.wait)
        finally:
            release.set()


def test_a_call_that_has_not_begun_is_not_waited_for_and_never_made(monkeypatch):
    threads, calls = [], []

    def interrupted_start(thread):
        threads.append(thread)
        raise KeyboardInterrupt

    monkeypatch.setattr(threading.Thread, "start", interrupted_start)
    with pytest.raises(KeyboardInterrupt):
        stoppably(lambda: calls.append(1), grace=None)
    threads[0].run()
    assert not calls


def test_a_large_factorisation_gives_its_answer_or_its_error():
    identity = sparse.eye_array(2000, format="csc")
    assert with_factors(2 * identity, lambda lu: lu.solve(np.ones(2000)))[7] == 0.5
    with pytest.raises(RuntimeError, match="singular"):
        with_factors(0 * identity, lambda lu: lu.nnz)


@pytest.fixture
def factorised(monkeypatch):
    """The order of each matrix, and the thread that factorised it."""
    seen, splu = [], stopping.linalg.splu

    def watched(matrix, **options):
        seen.append((matrix.shape[0], threading.current_thread()))
        return splu(matrix, **options)

    monkeypatch.setattr(stopping.linalg, "splu", watched)
    return seen


def test_a_long_cycle_is_factorised_while_the_caller_listens(factorised):
    steps = np.arange(2000)
    products = sparse.csc_array((1.0 + (steps == 0), ((steps + 1) % 2000, steps)))
    found = ca.growth_bound_sweep(ca.Hypergraph(sparse.eye_array(2000), products, np.ones(2000)))
    assert found.alpha == pytest.approx(2 ** (1 / 2000), rel=1e-12)
    assert factorised
    assert all(thread is not threading.current_thread() for _, thread in factorised)


def test_dense_factors_are_foreseen_from_a_part_and_sparse_ones_from_the_whole(factorised):
    assert has_dense_factors(random_program(10_000).matrix)
    assert factorised[-1][0] < 5000
    band = sparse.diags_array([1.0, 2.0, 3.0], offsets=[0, 1, 2], shape=(5000, 6000), format="csc")
    assert not has_dense_factors(band)
    assert factorised[-1][0] == 5000


def test_ctrl_c_stops_gurobi():
    """Splitting fifty items evenly by six weights at once is far beyond branch and bound."""
    pytest.importorskip("gurobipy")
    weights = np.random.default_rng(0).integers(0, 100, (6, 50)) * 1.0
    halves, ones = weights.sum(axis=1) // 2, np.ones(50)
    program = Program(0 * ones, sparse.csc_array(weights), halves, halves, 0 * ones, ones, ones > 0)
    with closing(mixed_solver("gurobi")) as solver, interrupted():
        solver.solve(program, Deadline())


@pytest.mark.parametrize("mixed", [False, True])
def test_earlier_runs_add_to_the_time_limit_of_an_lp_alone(mixed):
    program = random_program(30)
    solver = loaded(replace(program, integer=np.arange(60) < 5) if mixed else program)
    highs.run(solver, Deadline(), mixed=mixed)
    solver.getRunTime = lambda: 1000.0
    highs.run(solver, Deadline(0.5), mixed=mixed)
    _, limit = solver.getOptionValue("time_limit")
    assert (limit > 1000) != mixed
