"""`validate` and `hunt` with functions that are right, wrong and broken."""

import math
import unittest

import numpy as np
import pytest

import qctmc

SMALL = {"max_dimension": 3, "max_states": 2, "seed": 1}


def solve(system, loss=0.5):
    if system.time > 10 or max(abs(matrix).max() for matrix in [system.H, *system.c_ops]) > 100:
        raise NotImplementedError("too stiff")
    identity = np.eye(len(system.H))
    drift = -1j * system.H - loss * sum(jump.conj().T @ jump for jump in system.c_ops)
    generator = np.kron(drift, identity) + np.kron(identity, drift.conj())
    generator += sum(np.kron(jump, jump.conj()) for jump in system.c_ops)
    squarings = max(0, math.frexp(abs(generator).sum(axis=1).max() * system.time)[1])
    step = generator * system.time / 2**squarings
    exponential = sum(np.linalg.matrix_power(step, k) / math.factorial(k) for k in range(19))
    rho = np.linalg.matrix_power(exponential, 2**squarings) @ system.rho0.ravel()
    return np.trace(system.observable @ rho.reshape(identity.shape)).real


def wrong(system):
    return solve(system, loss=0.6)


def decay(request):
    return 1 - math.exp(-request["model"]["jumps"][0]["rate"])


@pytest.fixture
def case(tmp_path):
    queries = [{"formula": "P=? [ F<=1 b ]", "id": "reach"}, {"formula": "T=? [ F c ]", "id": "time"}]
    model = qctmc.Model(states=["a", "b", "c"], jumps=[{"from": "a", "to": "b"}], initial={"a": 1}, queries=queries)
    model.save(tmp_path / "case.yaml")
    return tmp_path / "case.yaml"


def test_a_checker_gets_the_protocols_requests(case):
    report = qctmc.validate(lambda ask: decay(ask) if "path" in ask["formula"] else math.inf, case, ask=["all"])
    report.require()
    assert [outcome.status for outcome in report] == ["passed", "passed"]
    assert qctmc.case_ids(case, ask="all") == ["reach", "time"]
    assert "<testsuite" in report.junit


@pytest.mark.parametrize(
    ("checker", "message"),
    [
        (lambda _: 0.5, "off by 1.32e-1"),
        (lambda _: math.nan, "is no reply"),
        (lambda _: None, "is no reply"),
        (lambda ask: complex(decay(ask)), "needs a real number"),
        (lambda ask: {"probability": decay(ask), "error_bund": 0}, "`error_bund` of the reply"),
        (lambda ask: {"probability": decay(ask) + 1e-12, "error_bound": np.float32(0)}, "bound"),
        (lambda _: 1 / 0, r"(?s)raised ZeroDivisionError.*test_conformance\.py"),
    ],
)
def test_a_wrong_or_broken_reply_fails_its_case(case, checker, message):
    report = qctmc.validate(checker, case)
    assert not report
    for verdict in report, report["reach"]:
        with pytest.raises(AssertionError, match=message):
            verdict.require()


def test_a_checker_that_declines_everything_does_not_pass(case):
    def decline(_):
        raise NotImplementedError("later")

    report = qctmc.validate(decline, case)
    assert not report.passed
    with pytest.raises(unittest.SkipTest, match="unsupported: later"):
        report["reach"].require()


def test_known_failures(case, tmp_path):
    (tmp_path / "known.txt").write_text("reach  # for now\n")
    assert qctmc.validate(lambda _: 0.5, case, known_failures=["reach"])
    assert qctmc.validate(decay, case, known_failures=tmp_path / "known.txt")["reach"].status == "unexpected_pass"
    with pytest.warns(qctmc.ModelWarning, match="no case has the id `typo`"):
        qctmc.validate(decay, case, known_failures=["typo"])


def test_an_interrupt_in_the_checker_ends_the_run(case):
    def interrupted(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        qctmc.validate(interrupted, case)


def test_a_hunt_tells_a_wrong_solver_from_a_right_one(tmp_path):
    qctmc.hunt(solve, lindblad="instant", count=10, **SMALL).require()
    report = qctmc.hunt(wrong, lindblad="instant", count=10, max_findings=1, **SMALL)
    [finding] = report.findings
    assert not report
    assert finding.id in repr(report)
    finding.case.save(tmp_path / "finding.yaml")
    assert qctmc.validate(solve, tmp_path, lindblad="instant")
    assert not qctmc.validate(wrong, tmp_path, lindblad="instant")


def test_bad_options_have_the_commands_messages():
    with pytest.raises(qctmc.InputError, match="--lindblad"):
        qctmc.hunt(solve, lindblad="mean-time")
