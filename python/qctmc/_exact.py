"""Numbers and matrices of Python, NumPy, SciPy and QuTiP, as the exact fractions that they are."""

from __future__ import annotations

import decimal
import sys
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ._errors import InputError

MatrixLike: TypeAlias = Any
"""A `Qobj`, an array, a sparse matrix of SciPy, or nested lists of numbers."""

NOT_CONSTANT = "is no constant matrix of numbers; operators that depend on time are not supported"
# QuTiP's, for what counts as Hermitian.
TOLERANCE = Fraction(1, 10**12)
_EXACT = decimal.Context(prec=decimal.MAX_PREC, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)


class Complex(NamedTuple):
    re: Fraction = Fraction(0)
    im: Fraction = Fraction(0)

    @property
    def size(self) -> Fraction:
        """At least the modulus, and at most twice that."""
        return abs(self.re) + abs(self.im)

    def literal(self) -> str:
        """As an expression of a case file."""
        if not self.im:
            return literal(self.re)
        numerator, slash, denominator = literal(abs(self.im)).partition("/")
        sign = "-" if self.im < 0 else "+" if self.re else ""
        return f"{literal(self.re) if self.re else ''}{sign}{numerator}j{slash}{denominator}"


def literal(value: Fraction) -> str:
    """A decimal for a float, which always has a finite one, and a quotient for any other fraction."""
    halvings = value.denominator.bit_length() - 1
    if value.denominator == 1 << halvings:
        return _EXACT.to_sci_string(Decimal(value.numerator * 5**halvings).scaleb(-halvings, _EXACT)).lower()
    return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}"


def real(value: object, name: str) -> Fraction:
    re, im = number(value, name)
    if im:
        raise InputError(f"{name} must be real, and is {value}")
    return re


def number(value: object, name: str) -> Complex:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, np.integer | np.bool_):
        value = int(value)
    if not isinstance(value, int | float | complex | Fraction | Decimal | np.inexact):
        raise InputError(f"{name} must be a number, and is of the type {type(value).__name__}")
    parts: list[Any] = [value.real, value.imag]
    try:
        return Complex(*(Fraction(*part.as_integer_ratio()) for part in parts))
    except (OverflowError, ValueError):
        raise InputError(f"{name} is {value}, which is not finite") from None


def is_qobj(value: object) -> bool:
    """Neither QuTiP nor SciPy is imported here: whoever has one of their objects has done that."""
    return isinstance(value, getattr(sys.modules.get("qutip"), "Qobj", ()))


def is_sparse(value: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(value))


def is_matrix(value: object) -> bool:
    """Whether this is one matrix or vector, and not a list of them."""
    if isinstance(value, Matrix) or is_qobj(value) or is_sparse(value):
        return True
    return hasattr(value, "__array__") and np.asarray(value).ndim in (1, 2)


@dataclass(frozen=True)
class Matrix:
    rows: int
    columns: int
    entries: dict[tuple[int, int], Complex]
    """Those that are not 0."""

    @staticmethod
    def of(value: MatrixLike, name: str) -> Matrix:
        """A vector is a column."""
        if isinstance(value, Matrix):
            return value
        if is_qobj(value):
            if value.type in ("super", "operator-ket", "operator-bra"):
                raise InputError(
                    f"{name} is of the type `{value.type}`; superoperators are not supported, "
                    "so give the Hamiltonian, the collapse operators and the state themselves"
                )
            value = value.data_as()
        if is_sparse(value):
            table = (value.reshape(-1, 1) if value.ndim == 1 else value).tocoo(copy=True)
            table.sum_duplicates()
            shape, rows, columns, numbers = table.shape, table.row, table.col, table.data
        else:
            array = _array(value, name)
            shape, (rows, columns) = array.shape, np.nonzero(array != 0)
            numbers = array[rows, columns]
        places = zip(rows.tolist(), columns.tolist(), strict=True)
        entries = (number(each, f"an entry of {name}") for each in numbers)
        return Matrix(int(shape[0]), int(shape[1]), _without_zeros(dict(zip(places, entries, strict=True))))

    def hermitian_parts(self) -> tuple[Matrix, Matrix]:
        """The Hermitian A and B of which this matrix is A + iB."""
        first, second = {}, {}
        for row, column in self.entries.keys() | {(column, row) for row, column in self.entries}:
            own, mirrored = (self.entries.get(place, Complex()) for place in [(row, column), (column, row)])
            first[row, column] = Complex((own.re + mirrored.re) / 2, (own.im - mirrored.im) / 2)
            second[row, column] = Complex((own.im + mirrored.im) / 2, (mirrored.re - own.re) / 2)
        return Matrix(self.rows, self.rows, _without_zeros(first)), Matrix(self.rows, self.rows, _without_zeros(second))

    def is_nearly_hermitian(self) -> bool:
        """Whether it is so to the tolerance, relative to its largest entry."""
        return _largest(self.hermitian_parts()[1]) <= TOLERANCE * _largest(self)

    def gives_real_values(self) -> bool:
        """Whether it is so in absolute terms too, which is when QuTiP drops the imaginary part of an expectation."""
        return _largest(self.hermitian_parts()[1]) <= TOLERANCE * min(_largest(self), Fraction(1))

    def row_sums(self) -> dict[int, Fraction]:
        """For each row that is not 0, at least the sum of its entries' moduli."""
        sums: dict[int, Fraction] = {}
        for (row, _), entry in self.entries.items():
            sums[row] = sums.get(row, 0) + entry.size
        return sums

    def plus_diagonal(self, diagonal: dict[int, Fraction]) -> Matrix:
        entries = dict(self.entries)
        for row, amount in diagonal.items():
            re, im = entries.get((row, row), Complex())
            entries[row, row] = Complex(re + amount, im)
        return Matrix(self.rows, self.columns, _without_zeros(entries))

    def plus_identity(self, amount: Fraction) -> Matrix:
        return self.plus_diagonal(dict.fromkeys(range(self.rows), amount))

    def trace(self) -> Fraction:
        """The real part of the trace."""
        return sum((entry.re for (row, column), entry in self.entries.items() if row == column), Fraction(0))


def _largest(matrix: Matrix) -> Fraction:
    return max((entry.size for entry in matrix.entries.values()), default=Fraction(0))


def _array(value: MatrixLike, name: str) -> np.ndarray[Any, Any]:
    if np.ma.is_masked(value):
        raise InputError(f"{name} has masked entries")
    try:
        # NumPy would round a list's long integers to the floats beside them.
        array = np.asarray(value, dtype=object if isinstance(value, list | tuple) else None)
    except (TypeError, ValueError):
        raise InputError(f"{name} {NOT_CONSTANT}") from None
    is_numeric = array.dtype.kind in "biufc" or all(
        isinstance(entry, int | float | complex | Fraction | Decimal | np.number) for entry in array.flat
    )
    if not is_numeric or array.ndim not in (1, 2) or array.size == 0:
        raise InputError(f"{name} {NOT_CONSTANT}")
    return array.reshape(len(array), -1)


def _without_zeros(entries: dict[tuple[int, int], Complex]) -> dict[tuple[int, int], Complex]:
    return {place: entry for place, entry in entries.items() if entry.re or entry.im}
