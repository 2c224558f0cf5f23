"""`mesolve` and `steadystate` against exact arithmetic, and what they refuse."""

import math
from fractions import Fraction

import numpy as np
import pytest

import qctmc

X, Z = np.array([[0, 1], [1, 0]]), np.diag([1, -1])
LOWERING, ZERO = np.array([[0, 1], [0, 0]]), np.zeros((2, 2))


def exact(matrix):
    """A complex matrix as a real one of twice the size, in fractions. Its adjoint is the transpose."""
    matrix = np.asarray(matrix, dtype=complex).reshape(len(matrix), -1)
    return np.vectorize(Fraction, otypes=[object])(np.block([[matrix.real, -matrix.imag], [matrix.imag, matrix.real]]))


def evolve(H, rho, c_ops, time):
    """By Taylor's series, to 40 digits."""
    jumps, minus_i = [exact(jump) for jump in c_ops], exact(-1j * np.eye(len(H)))
    drift = minus_i @ exact(H) - sum(jump.T @ jump for jump in jumps) / 2
    total = term = rho
    for order in range(1, 40):
        term = (drift @ term + term @ drift.T + sum(jump @ term @ jump.T for jump in jumps)) * time / order
        term = np.vectorize(lambda entry: Fraction(round(entry * 2**150), 2**150))(term)
        total = total + term
    assert abs(term).max() < 1e-40
    return total


def assert_holds(enclosure, re, im):
    for part, value in (enclosure.real, re), (enclosure.imag, im):
        assert Fraction(part.lower) - Fraction(1, 10**38) <= value <= Fraction(part.upper) + Fraction(1, 10**38)
        assert part.upper - part.lower < 1e-18


@pytest.mark.parametrize(
    "start",
    [[0.6, 0.8j], [3, 0.1], np.diag([0.3, 0.7]), [[0.36, -0.48j], [0.48j, 0.64]], [[0.1, 1j], [0.3, -0.2 + 1j]], Z],
    ids=["ket", "unnormalised", "mixture", "rounded pure", "not Hermitian", "traceless"],
)
def test_every_float_means_its_exact_value(start):
    H, jump, observable = [[0.1, 0.3 - 0.2j], [0.3 + 0.2j, -0.7]], [[0.1j, 0.6], [0, 0.2]], [[0.1, 0.7j], [0.3, 0]]
    result = qctmc.mesolve(H, start, [-0.3, 0.1], [jump], [observable], options={"store_final_state": True})

    rho = exact(start) if np.ndim(start) == 2 else exact(start) @ exact(start).T
    for index, state in enumerate([rho, evolve(H, rho, [jump], Fraction(0.1) - Fraction(-0.3))]):
        product = exact(observable) @ state
        assert_holds(result.expect[0][index], product[:2, :2].trace(), product[2:, :2].trace())
    for row, column in np.ndindex(2, 2):
        assert_holds(result.final_state[row, column], state[row, column], state[2 + row, column])
    assert_holds(result.final_state.expect(observable), product[:2, :2].trace(), product[2:, :2].trace())
    assert result.states == []


def test_values_that_are_zero_or_huge_have_their_digits():
    result = qctmc.mesolve(X, [1, 0], [0, 1, 1, 0.5], e_ops={"x": X, "z": 1e200 * Z, "none": ZERO})
    assert all(0 in value and value.rad < 1e-18 for value in [*result.e_data["x"], *result.e_data["none"]])
    assert result.e_data["z"].mid == pytest.approx(1e200 * np.cos([0, 2, 2, 1]), rel=1e-14)
    assert result.expect[1].mid.dtype == float
    assert "e_ops['z'] ends at 5.403023058681" in repr(result)


def test_only_an_imaginary_part_that_is_mere_rounding_is_dropped():
    e_ops = [np.diag([1, 1 + 1e-16j]), np.diag([1e13, 1j]), np.diag([0, 1e-20j])]
    rounded, large, small = (values[0].mid for values in qctmc.mesolve(X, [0, 1], [0], e_ops=e_ops).expect)
    assert type(rounded) is float
    assert (rounded, large.imag, small.imag) == (1, 1, 1e-20)


def test_digits_narrow_the_enclosure():
    value = qctmc.mesolve(X, [1, 0], [0, 0.5], e_ops=Z, digits=60).expect[0][1]
    cosine = sum(Fraction((-1) ** k, math.factorial(2 * k)) for k in range(40))
    assert cosine in value
    assert value.upper - value.lower < 1e-58


def test_states_are_stored_without_e_ops():
    result = qctmc.mesolve(ZERO, [0, 1], [0, 1, 100], LOWERING)
    assert [state.mid[1, 1] for state in result.states] == pytest.approx(np.exp([0, -1, -100]), abs=1e-16)
    assert max(state.rad.max() for state in result.states) < 1e-15
    assert result.final_state is result.states[-1]


def test_a_sparse_operator_is_not_transposed():
    hop = np.zeros((9, 9), dtype=complex)
    hop[7, 2], hop[3, 7] = 0.5j, -1e-300
    result = qctmc.mesolve(np.zeros((9, 9)), np.eye(9)[2], [0, 4], [hop], [np.diag(np.eye(9)[7])])
    assert result.expect[0][1].mid == pytest.approx(1 - math.exp(-1), abs=1e-15)


def test_the_steady_state_of_resonance_fluorescence():
    drive, amplitude = 0.3, 0.7
    rho = qctmc.steadystate(drive * X, [amplitude * LOWERING])
    excited = 4 * Fraction(drive) ** 2 / (Fraction(amplitude) ** 4 + 8 * Fraction(drive) ** 2)
    assert excited in rho.expect(np.diag([0, 1]))
    assert excited in rho[1, 1].real
    assert rho.rad.max() < 1e-15

    def expect(e_ops):
        return qctmc.steadystate(drive * X, [amplitude * LOWERING], e_ops=e_ops)

    assert excited in expect(np.diag([0, 1]))
    assert excited in expect({"n": np.diag([0, 1])})["n"]
    inversion, field = expect([Z, LOWERING])
    assert 1 - 2 * excited in inversion
    assert field.overlaps(rho[1, 0])
    assert not field.overlaps(rho[0, 1])


@pytest.mark.parametrize(
    ("H", "c_ops"),
    [(Z, []), (ZERO, [X]), (Z, [Z]), (np.zeros((4, 4)), [np.kron(LOWERING, np.eye(2)) + np.kron(np.eye(2), LOWERING)])],
    ids=["closed", "only a coherence is conserved", "dephasing", "dark singlet"],
)
def test_several_steady_states_are_refused(H, c_ops):
    for e_ops in None, [np.eye(len(H))]:
        with pytest.raises(qctmc.InputError, match="not unique"):
            qctmc.steadystate(H, c_ops, e_ops=e_ops)


def test_a_steady_state_that_is_unique_only_by_a_faint_leak_draws_a_warning():
    with pytest.warns(qctmc.ModelWarning, match="last bits"):
        assert 1 in qctmc.steadystate(Z, [Z, 1e-30 * LOWERING])[0, 0]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"H": [Z, [X, "cos(t)"]]}, "depend on time"),
        ({"H": [Z, [X, lambda t: t]]}, "depend on time"),
        ({"H": [Z, X]}, "depend on time"),
        ({"H": lambda t: X}, "depend on time"),
        ({"c_ops": [[X, np.array([0.0, 1.0])]]}, "depend on time"),
        ({"e_ops": lambda t, rho: 1}, "depend on time"),
        ({"H": X - 0.5j * np.diag([0, 1])}, "not Hermitian"),
        ({"H": 1e10 * Z - 1e3j * np.diag([0, 1])}, "belongs in c_ops"),
        ({"H": np.eye(4)}, "rho0 must be 4×4 or a ket"),
        ({"H": [[1]]}, "dimension 1"),
        ({"c_ops": [np.eye(4)]}, r"c_ops\[0\] must be 2×2, and is 4×4"),
        ({"rho0": [[1, 0]]}, "and is 1×2"),
        ({"H": X * math.nan}, "not finite"),
        ({"H": np.ma.masked_equal(X, 1)}, "masked"),
        ({"tlist": [1, 0]}, "no earlier one"),
        ({"tlist": []}, "must begin"),
        ({"tlist": [0, math.inf]}, "not finite"),
        ({"tlist": [0, 1j]}, "must be real"),
        ({"digits": 0}, "--digits"),
        ({"timeout": -1}, "above 0"),
    ],
)
def test_what_would_be_misread_is_refused(change, message):
    with pytest.raises(qctmc.InputError, match=message):
        qctmc.mesolve(**{"H": X, "rho0": [1, 0], "tlist": [0, 1], **change})


def test_a_hamiltonian_that_is_off_by_rounding_draws_a_warning_at_the_callers_line():
    with pytest.warns(qctmc.ModelWarning, match="its Hermitian part is used") as caught:
        qctmc.mesolve([[0, 0.1 + 0.2], [0.3, 0]], [1, 0], [0, 1])
    assert caught[0].filename == __file__


def test_no_estimate_is_passed_off_as_a_proof():
    with pytest.raises(qctmc.NoAnswerError, match="--max-memory"):
        qctmc.mesolve(X, [1, 0], [0, 1], LOWERING, Z, max_memory=1e-9)
