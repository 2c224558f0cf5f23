"""The same calls go to QuTiP and to qctmc."""

from fractions import Fraction

import numpy as np
import pytest
import qutip
import scipy.sparse

import qctmc

TIGHT = {"atol": 1e-13, "rtol": 1e-12, "nsteps": 10**5}
a, sm = qutip.destroy(3) & qutip.qeye(2), qutip.qeye(3) & qutip.sigmam()
H = 0.3 * a.dag() * a + 0.9j * (a.dag() * sm - a * sm.dag()) + 0.2 * (a + a.dag())
C_OPS = [np.sqrt(0.4) * a, np.sqrt(0.1) * sm]
KET = qutip.coherent(3, 0.4 + 0.3j) & qutip.basis(2, 0)


@pytest.mark.parametrize(
    "rho0",
    [KET, 2 * KET, KET.proj(), qutip.thermal_dm(3, 0.5) & qutip.fock_dm(2, 1), a * KET.proj()],
    ids=["ket", "unnormalised", "pure", "thermal", "not Hermitian"],
)
def test_mesolve(rho0):
    arguments = H, rho0, [1.5, 2, 4.25], C_OPS
    keywords = {"e_ops": {"n": a.dag() * a, "field": a}, "options": {**TIGHT, "store_states": True}}
    truth, found = qctmc.mesolve(*arguments, **keywords), qutip.mesolve(*arguments, **keywords)
    assert truth.times.tolist() == list(found.times)
    for proven, values in zip(truth.expect, found.expect, strict=True):
        assert abs(values - proven.mid).max() < 1e-9
        assert proven.mid.dtype == values.dtype
    for proven, state in zip(truth.states, found.states, strict=True):
        assert (proven.to_qobj() - state).norm() < 1e-9
    assert truth.final_state.expect(a).overlaps(truth.e_data["field"][-1])


def test_a_closed_system_gives_density_matrices():
    state = qutip.mesolve(H, KET, [0, 1], options=TIGHT).final_state
    assert (qctmc.mesolve(H, KET, [0, 1]).final_state.to_qobj() - state.proj()).norm() < 1e-9


def test_steadystate():
    truth, found = qctmc.steadystate(H, C_OPS), qutip.steadystate(H, C_OPS)
    assert (truth.to_qobj() - found).norm() < 1e-10
    assert abs(truth.expect(a).mid - qutip.expect(a, found)) < 1e-10


@pytest.mark.parametrize(
    "convert",
    [
        *(lambda matrix, form=form: qutip.Qobj(matrix).to(form) for form in ("dense", "csr", "dia")),
        scipy.sparse.csr_matrix,
        scipy.sparse.csc_array,
        scipy.sparse.lil_array,
        np.asfortranarray,
        np.ndarray.tolist,
    ],
)
def test_every_form_of_a_matrix_is_the_same_model(convert):
    matrix = np.array([[0.1, 0.3j], [0, -2]])
    assert str(qctmc.Model(let={"m": convert(matrix)})) == str(qctmc.Model(let={"m": matrix}))
    value = qctmc.mesolve(np.eye(2), [[0, 0], [1, 0]], [0], e_ops=[convert(matrix)])
    assert Fraction(0.3) in value.expect[0][0].imag


def test_a_sparse_matrix_adds_its_duplicates_and_is_left_as_it_was():
    matrix = scipy.sparse.coo_array(([1, 2], ([0, 0], [1, 1])), shape=(2, 2))
    assert '[["0", "3"], ["0", "0"]]' in str(qctmc.Model(let={"m": matrix}))
    assert matrix.nnz == 2


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"H": qutip.liouvillian(H, C_OPS)}, "superoperators"),
        ({"c_ops": [qutip.lindblad_dissipator(a)]}, "superoperators"),
        ({"rho0": qutip.operator_to_vector(KET.proj())}, "superoperators"),
        ({"H": [H, [a + a.dag(), lambda t: t]]}, "depend on time"),
        ({"H": qutip.QobjEvo([H, [a + a.dag(), lambda t: t]])}, "depend on time"),
        ({"c_ops": [[a, "sin(t)"]]}, "depend on time"),
        ({"c_ops": qutip.QobjEvo([a, lambda t: t])}, "depend on time"),
        ({"H": H - 0.5j * a.dag() * a}, "not Hermitian"),
        ({"c_ops": [qutip.qeye(2) & qutip.destroy(3)]}, "dims"),
        ({"rho0": KET.dag()}, "1×6"),
    ],
)
def test_what_would_be_misread_is_refused(change, message):
    with pytest.raises(qctmc.InputError, match=message):
        qctmc.mesolve(**{"H": H, "rho0": KET, "tlist": [0, 1], **change})


def test_a_model_refuses_superoperators_and_time_dependence():
    for operator, message in (qutip.spre(a), "superoperators"), (qutip.QobjEvo([a, lambda t: t]), "depend on time"):
        with pytest.raises(qctmc.InputError, match=message):
            qctmc.Model(dimension=36, states=["s"], hamiltonian={"s": operator})
