"""`mesolve` and `steadystate`, each put as formulas about a model with one classical state."""

from __future__ import annotations

import random
import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple, overload

import numpy as np
from numpy.typing import NDArray

from . import _job
from ._enclosure import ONE, ComplexEnclosure, DensityMatrix, Enclosure, Enclosures, complex_sum, weighted_sum
from ._errors import CheckError, InputError, NoAnswerError, from_event
from ._exact import NOT_CONSTANT, Complex, Matrix, MatrixLike, is_matrix, is_qobj, literal, real
from ._model import Model
from ._queries import Limits, ask, require_known
from ._results import Fields

if TYPE_CHECKING:
    from typing_extensions import Unpack

STATE = "system"
LONG_RUN = "R=? [ S ]"
# Enough to fix a float.
DIGITS = 20


@dataclass(frozen=True, repr=False)
class Evolution:
    """What `mesolve` proves, under the names of QuTiP's `Result`."""

    times: NDArray[np.float64]
    e_data: dict[Any, Enclosures]
    """The expectations over time, by the key or the position of their operator."""
    states: list[DensityMatrix]
    """At each time, if there are no `e_ops` or the option `store_states` is set."""
    final_state: DensityMatrix | None
    """If `states` are stored, or the option `store_final_state` is set."""

    @property
    def expect(self) -> list[Enclosures]:
        """The expectations over time, in the order of `e_ops`."""
        return list(self.e_data.values())

    def __repr__(self) -> str:
        lines = [f"Evolution at {len(self.times)} times, ending at {self.times[-1]}, with {len(self.states)} states"]
        return "\n".join(lines + [f"  e_ops[{key!r}] ends at {values[-1]}" for key, values in self.e_data.items()])


def mesolve(
    H: MatrixLike,
    rho0: MatrixLike,
    tlist: Iterable[float],
    c_ops: MatrixLike = None,
    e_ops: MatrixLike = None,
    *,
    args: Mapping[str, object] | None = None,
    options: Mapping[str, object] | None = None,
    **limits: Unpack[Limits],
) -> Evolution:
    """Encloses the solution of the Lindblad equation that `qutip.mesolve` approximates.

    `rho0`, a ket or any square matrix, is the state at `tlist[0]`. It is evolved as it is, and never normalised.
    `c_ops` and `e_ops` are each one operator or a list, and `e_ops` may be a dictionary. An expectation is real if its
    operator and `rho0` are Hermitian, and complex otherwise. Of `options`, only `store_states` and `store_final_state`
    matter. Nothing may depend on time, so `args` is never used.

    `digits` count relative to the norms of the operator and of `rho0`, and are 20 by default. `timeout`, `max_memory`
    and `max_hours` are those of `check`.
    """
    system = _System(H, c_ops, limits)
    start = system.matrix(rho0, "rho0", may_be_ket=True)
    observables = system.observables(e_ops)
    times = [real(each, "a time of tlist") for each in tlist]
    if not times or min(times) < times[0]:
        raise InputError("tlist must begin with the time of rho0, and have no earlier one")
    durations = [literal(each - times[0]) for each in times]

    parts, is_hermitian = _valid_parts(start), start.columns == 1 or start.gives_real_values()
    e_data = {}
    for key, observable in observables.items():
        values = _expectations(system, parts, observable, [f"R=? [ I={duration} ]" for duration in durations])
        is_real = is_hermitian and observable.gives_real_values()
        e_data[key] = Enclosures([value.real for value in values] if is_real else values)

    options = options or {}
    stores_states = not observables if options.get("store_states") is None else options["store_states"]
    wanted = durations if stores_states else durations[-1:] if options.get("store_final_state") else []
    states = [DensityMatrix(entries, system.dims, is_hermitian) for entries in _states(system, parts, wanted)]
    final_state = states[-1] if states else None
    return Evolution(np.array(times, dtype=float), e_data, states if stores_states else [], final_state)


@overload
def steadystate(A: MatrixLike, c_ops: MatrixLike = None, **limits: Unpack[Limits]) -> DensityMatrix: ...
@overload
def steadystate(A: MatrixLike, c_ops: MatrixLike = None, *, e_ops: MatrixLike, **limits: Unpack[Limits]) -> Any: ...  # noqa: ANN401
def steadystate(A: MatrixLike, c_ops: MatrixLike = None, *, e_ops: MatrixLike = None, **limits: Unpack[Limits]) -> Any:
    """Encloses the steady state that `qutip.steadystate` approximates. `A` is the Hamiltonian.

    With `e_ops` it gives just their expectations, which takes far less time: one enclosure, or a list or a dictionary
    of them, as `e_ops` is. If there are several steady states, this raises an `InputError`. The other arguments are
    those of `mesolve`.
    """
    system = _System(A, c_ops, limits)
    system.digits = max(system.digits, DIGITS)
    observables = system.observables(e_ops)
    mixed = _Start(Matrix(system.dimension, system.dimension, {}).plus_identity(Fraction(1)))
    probe, probed = _require_unique(system, mixed)
    if e_ops is None:
        [fields] = system.prove(mixed, [f"S=? [ {STATE} ]"], state=True, engine="oracle")
        state = system.state_of(fields)
        # The checker has confirmed the probe's value, which is much cheaper for it than the state.
        if not state.expect(probe).overlaps(probed):
            raise CheckError(
                "THE ORACLE CONTRADICTS ITSELF, which is a fault in qctmc: the steady state is not the long run"
            )
        return state
    values = {}
    for key, observable in observables.items():
        [value] = _expectations(system, [(Complex(Fraction(1)), mixed)], observable, [LONG_RUN])
        values[key] = value.real if observable.gives_real_values() else value
    return values if isinstance(e_ops, Mapping) else values[0] if is_matrix(e_ops) else list(values.values())


def _require_unique(system: _System, mixed: _Start) -> tuple[Matrix, Enclosure]:
    """Gives a random observable with its value in the steady state.

    The long-run average of an observable is linear in it and in the start. With several steady states it therefore
    differs between the mixed state and a pure one, for all pairs but a set of measure 0. A fixed pair could be in it.
    """
    generator, size = random.SystemRandom(), system.dimension

    def random_matrix(columns: int) -> Matrix:
        def part() -> Fraction:
            return Fraction(generator.randint(-(10**DIGITS), 10**DIGITS), 2**64)

        return Matrix(size, columns, {place: Complex(part(), part()) for place in np.ndindex(size, columns)})

    probe, _ = _shifted(random_matrix(size).hermitian_parts()[0])
    [from_mixed], [from_pure] = (system.prove(start, [LONG_RUN], probe) for start in (mixed, _Start(random_matrix(1))))
    value = Enclosure.from_json(from_mixed["oracle"])
    if not value.overlaps(Enclosure.from_json(from_pure["oracle"])):
        raise InputError(
            "the steady state is not unique: the long run depends on the start\n"
            "help: `check` gives it for one start, with the formula `R=? [ S ]`"
        )
    if reason := from_mixed["checker"].get("gave_up"):
        _job.warn(f"this steady state is proven, but may hinge on the operators' last bits; the checker says: {reason}")
    return probe, value


class _Start(NamedTuple):
    """A ket or a positive matrix, which the model divides by its trace."""

    matrix: Matrix

    @property
    def trace(self) -> Fraction:
        if self.matrix.columns > 1:
            return self.matrix.trace()
        return sum((re * re + im * im for re, im in self.matrix.entries.values()), Fraction(0))

    @property
    def expression(self) -> str:
        return f"{'start' if self.matrix.columns > 1 else 'start * dag(start)'} / ({literal(self.trace)})"


class _System:
    """A Hamiltonian and collapse operators, with the limits on all the work on them."""

    def __init__(self, hamiltonian: MatrixLike, c_ops: MatrixLike, limits: Limits) -> None:
        require_known(limits, Limits)
        self.limits, self.started, self.digits = limits, time.monotonic(), limits.get("digits", DIGITS)
        self.dims: list[int] | None = None
        self.dimension = 0
        self.hamiltonian = self.matrix(hamiltonian, "H")
        if self.dimension == 1:
            raise InputError("a system of dimension 1 has no dynamics")
        if not self.hamiltonian.is_nearly_hermitian():
            raise InputError(
                "H is not Hermitian\nhelp: a loss -i/2 * dag(L) * L belongs in c_ops, as L. "
                "A Liouvillian is not supported"
            )
        self.jumps = [self.matrix(each, f"c_ops[{index}]") for index, each in enumerate(_listed(c_ops, "c_ops"))]

    def matrix(self, value: MatrixLike, name: str, may_be_ket: bool = False) -> Matrix:
        """The first one sets the dimension, and the first `Qobj` the subsystems."""
        matrix = Matrix.of(value, name)
        self.dimension = self.dimension or matrix.rows
        if matrix.rows != self.dimension or not (matrix.columns == matrix.rows or (may_be_ket and matrix.columns == 1)):
            wanted = f"{self.dimension}×{self.dimension}{' or a ket' if may_be_ket else ''}"
            raise InputError(f"{name} must be {wanted}, and is {matrix.rows}×{matrix.columns}")
        if is_qobj(value):
            self.dims = self.dims or value.dims[0]
            if any(side != self.dims for side in value.dims[: 2 if matrix.columns > 1 else 1]):
                raise InputError(f"{name} has the dims {value.dims}, which do not fit {self.dims}")
        return matrix

    def observables(self, e_ops: MatrixLike) -> dict[Any, Matrix]:
        named = e_ops if isinstance(e_ops, Mapping) else dict(enumerate(_listed(e_ops, "e_ops")))
        return {key: self.matrix(operator, f"e_ops[{key!r}]") for key, operator in named.items()}

    def prove(
        self, start: _Start, formulas: list[str], observable: Matrix | None = None, **options: object
    ) -> list[Fields]:
        """The JSON result of each formula. Its enclosure has all its digits, and the checker does not contradict it."""
        model = Model(
            dimension=self.dimension,
            states=[STATE],
            let={"start": start.matrix},
            hamiltonian={STATE: self.hamiltonian},
            jumps=[{"from": STATE, "to": STATE, "op": jump} for jump in self.jumps] or None,
            rewards=observable and {"observable": observable},
            initial={STATE: start.expression},
        )
        output = ask("check", model, formulas, {**self._limits_left(), "digits": self.digits, **options})
        for event in output["errors"]:
            raise from_event(event)
        for entry in output["entries"]:
            proven = entry["fields"]["oracle"]
            if entry["fields"]["agree"] is False:
                raise CheckError(entry["text"].strip())
            if reason := proven.get("gave_up") or proven.get("shortfall") or proven.get("no_state"):
                raise NoAnswerError(reason)
        return [entry["fields"] for entry in output["entries"]]

    def state_of(self, fields: Fields) -> DensityMatrix:
        return DensityMatrix.from_json(fields["oracle"]["state"][STATE], self.dims)

    def _limits_left(self) -> Limits:
        timeout = self.limits.get("timeout")
        # The command has its own words for a timeout that is not positive.
        if timeout is None or not timeout > 0:
            return self.limits
        if (left := timeout - (time.monotonic() - self.started)) <= 0:
            raise NoAnswerError(_job.OUT_OF_TIME)
        return {**self.limits, "timeout": left}


def _listed(operators: MatrixLike, name: str) -> list[MatrixLike]:
    if operators is None:
        return []
    if is_matrix(operators):
        return [operators]
    if not isinstance(operators, Iterable):
        raise InputError(f"{name} {NOT_CONSTANT}")
    return list(operators)


def _valid_parts(start: Matrix) -> list[tuple[Complex, _Start]]:
    """Starts that a model may have, with the weights at which their normalised states add up to this one.

    A matrix of floats is seldom exactly positive. But it is A + iB with Hermitian A and B, and for a large diagonal D
    that is (A + D) + i(B + D) - (1 + i)D, whose three terms are positive by Gershgorin's theorem.
    """
    is_mixture = all(row == column and re > 0 and not im for (row, column), (re, im) in start.entries.items())
    if start.columns == 1 or is_mixture:
        terms = [(Complex(Fraction(1)), start)]
    else:
        first, second = start.hermitian_parts()
        sums = first.row_sums(), second.row_sums()
        diagonal = {row: Fraction(2 * sum(each.get(row, 0) for each in sums)) for row in sums[0] | sums[1]}
        has_second = Fraction(bool(second.entries))
        terms = [
            (Complex(Fraction(1)), first.plus_diagonal(diagonal)),
            (Complex(im=has_second), second.plus_diagonal(diagonal)),
            (Complex(Fraction(-1), -has_second), Matrix(start.rows, start.rows, {}).plus_diagonal(diagonal)),
        ]
    starts = [(factor, _Start(matrix)) for factor, matrix in terms]
    weighted = [(Complex(re * part.trace, im * part.trace), part) for (re, im), part in starts]
    return [(weight, part) for weight, part in weighted if weight.size]


def _expectations(
    system: _System, parts: list[tuple[Complex, _Start]], observable: Matrix, formulas: list[str]
) -> list[ComplexEnclosure]:
    terms: list[list[tuple[Complex, ComplexEnclosure]]] = [[] for _ in formulas]
    hermitian_parts = observable.hermitian_parts()
    for weight, start in parts:
        re, im = (_real_expectations(system, start, part, formulas) for part in hermitian_parts)
        for of_formula, value in zip(terms, map(ComplexEnclosure, re, im), strict=True):
            of_formula.append((weight, value))
    return [complex_sum(of_formula) for of_formula in terms]


def _real_expectations(system: _System, start: _Start, observable: Matrix, formulas: list[str]) -> list[Enclosure]:
    if not observable.entries:
        return [weighted_sum([])] * len(formulas)
    shifted, shift = _shifted(observable)
    results = system.prove(start, formulas, shifted)
    return [weighted_sum([(Fraction(1), Enclosure.from_json(fields["oracle"])), (-shift, ONE)]) for fields in results]


def _shifted(observable: Matrix) -> tuple[Matrix, Fraction]:
    """The oracle proves significant digits, which near 0 are dear or impossible. This moves every value away from 0."""
    shift = 2 * max(observable.row_sums().values())
    return observable.plus_identity(shift), shift


def _states(system: _System, parts: list[tuple[Complex, _Start]], durations: list[str]) -> list[NDArray[Any]]:
    if not durations:
        return []
    formulas = [f"P=? [ F={duration} true ]" for duration in durations]
    runs = [(weight, list(map(system.state_of, system.prove(start, formulas, state=True)))) for weight, start in parts]
    states = [np.empty((system.dimension, system.dimension), dtype=object) for _ in durations]
    for index, entries in enumerate(states):
        for place in np.ndindex(entries.shape):
            entries[place] = complex_sum((weight, run[index][place]) for weight, run in runs)
    return states
