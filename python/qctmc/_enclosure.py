"""Intervals that are certain to hold a value. Every rounding here is outward."""

from __future__ import annotations

import decimal
import functools
import math
import sys
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._exact import Matrix, MatrixLike

# Sums of enclosures keep this many more digits than their terms have.
GUARD_DIGITS = 10


@functools.cache
def _context(digits: int, rounding: str) -> decimal.Context:
    """The caller's own context plays no part."""
    return decimal.Context(digits, rounding, decimal.MIN_EMIN, decimal.MAX_EMAX, traps=[decimal.InvalidOperation])


def _float_above(value: Decimal) -> float:
    nearest = float(value)
    return nearest if Decimal.from_float(nearest) >= value else math.nextafter(nearest, math.inf)


def _sum_above(first: float, second: float) -> float:
    exact = _context(decimal.MAX_PREC, decimal.ROUND_CEILING).add(Decimal.from_float(first), Decimal.from_float(second))
    return _float_above(exact)


def _error_text(error: Decimal) -> str:
    return f"{_context(2, decimal.ROUND_CEILING).plus(error):.1e}" if error else "0"


@dataclass(frozen=True, repr=False)
class Enclosure:
    """A real number is proven to lie from `lower` to `upper`, and so within `rad` of `mid`."""

    lower: Decimal
    upper: Decimal

    @staticmethod
    def from_json(fields: Mapping[str, Any]) -> Enclosure:
        """From the fields `lower` and `upper` of the command's output."""
        return Enclosure(Decimal(fields["lower"]), Decimal(fields["upper"]))

    @functools.cached_property
    def mid(self) -> float:
        """The float nearest to the middle. It is infinite only if the value is."""
        if self.lower == self.upper and self.lower.is_infinite():
            return float(self.lower)
        ends = [end for end in (self.lower, self.upper) if end.is_finite()] or [Decimal(0)]
        near = _context(40, decimal.ROUND_HALF_EVEN)
        middle = float(near.divide(near.add(ends[0], ends[-1]), 2))
        return max(-sys.float_info.max, min(middle, sys.float_info.max)) + 0.0

    @functools.cached_property
    def rad(self) -> float:
        """Reaches the floats around both ends, so that `mid - rad` and `mid + rad` enclose in floats too."""
        if math.isinf(self.mid):
            return 0.0
        above, minus_below = _float_above(self.upper), _float_above(self.lower.copy_negate())
        return max(_sum_above(above, -self.mid), _sum_above(self.mid, minus_below)) + 0.0

    def overlaps(self, other: Enclosure) -> bool:
        """Whether the two have a point in common, as they must if they enclose the same number."""
        return self.lower <= other.upper and other.lower <= self.upper

    def __contains__(self, value: float | Fraction | Decimal) -> bool:
        """Exact, so a float that is merely the nearest to the value is mostly outside."""
        exact = Decimal.from_float(value) if isinstance(value, float) else value
        return exact == exact and self.lower <= exact <= self.upper

    def __float__(self) -> float:
        return self.mid

    def __repr__(self) -> str:
        if math.isinf(self.mid):
            return repr(self.mid)
        # The error is that of the digits shown, which are not quite the float.
        shown, up = Decimal(repr(self.mid)), _context(2, decimal.ROUND_CEILING)
        return f"{self.mid!r} ± {_error_text(max(up.subtract(self.upper, shown), up.subtract(shown, self.lower)))}"


ONE = Enclosure(Decimal(1), Decimal(1))


def weighted_sum(terms: Iterable[tuple[Fraction, Enclosure]]) -> Enclosure:
    """Encloses the sum of each weight times its value."""
    terms = [(weight, term) for weight, term in terms if weight]
    longest = max((len(str(end)) for _, term in terms for end in (term.lower, term.upper)), default=0)
    digits = max(longest, 20) + GUARD_DIGITS

    def bound(rounding: str, is_upper: bool) -> Decimal:
        context, total = _context(digits, rounding), Decimal(0)
        for weight, term in terms:
            end = term.upper if (weight > 0) == is_upper else term.lower
            total = context.add(total, context.divide(context.multiply(end, weight.numerator), weight.denominator))
        return total

    return Enclosure(bound(decimal.ROUND_FLOOR, is_upper=False), bound(decimal.ROUND_CEILING, is_upper=True))


@dataclass(frozen=True, repr=False)
class ComplexEnclosure:
    """A complex number is proven to lie in this rectangle, and so within `rad` of `mid`."""

    real: Enclosure
    imag: Enclosure

    @property
    def mid(self) -> complex:
        return complex(self.real.mid, self.imag.mid)

    @property
    def rad(self) -> float:
        return _sum_above(self.real.rad, self.imag.rad)

    def overlaps(self, other: ComplexEnclosure) -> bool:
        """Whether the two have a point in common."""
        return self.real.overlaps(other.real) and self.imag.overlaps(other.imag)

    def __contains__(self, value: complex) -> bool:
        return value.real in self.real and value.imag in self.imag

    def __complex__(self) -> complex:
        return self.mid

    def __repr__(self) -> str:
        return f"({self.real}) + ({self.imag})j"


def complex_sum(terms: Iterable[tuple[tuple[Fraction, Fraction], ComplexEnclosure]]) -> ComplexEnclosure:
    """Like `weighted_sum`, with the real and the imaginary part of each weight."""
    real, imag = [], []
    for (re, im), term in terms:
        real += [(re, term.real), (-im, term.imag)]
        imag += [(re, term.imag), (im, term.real)]
    return ComplexEnclosure(weighted_sum(real), weighted_sum(imag))


class Enclosures:
    """An array of enclosures, real or complex. It is indexed as an array is."""

    def __init__(self, enclosures: object) -> None:
        self._array = np.array(enclosures, dtype=object)

    @property
    def shape(self) -> tuple[int, ...]:
        return self._array.shape

    @property
    def mid(self) -> NDArray[Any]:
        """The midpoints, as floats or as complex numbers."""
        return np.array([each.mid for each in self._array.flat]).reshape(self.shape)

    @property
    def rad(self) -> NDArray[np.float64]:
        """Each value is within its radius of its midpoint."""
        return np.array([each.rad for each in self._array.flat], dtype=float).reshape(self.shape)

    def __len__(self) -> int:
        return len(self._array)

    def __getitem__(self, index: Any) -> Any:  # noqa: ANN401
        part = self._array[index]
        return Enclosures(part) if isinstance(part, np.ndarray) else part

    def __iter__(self) -> Iterator[Any]:
        return (self[index] for index in range(len(self)))

    def __repr__(self) -> str:
        widest = _error_text(Decimal.from_float(self.rad.max(initial=0.0)))
        return f"{type(self).__name__} with rad <= {widest} and mid =\n{self.mid}"


class DensityMatrix(Enclosures):
    """The enclosures of a state's entries."""

    def __init__(self, enclosures: object, dims: list[int] | None = None, is_hermitian: bool = True) -> None:
        super().__init__(enclosures)
        self._dims, self._is_hermitian = dims or [len(self)], is_hermitian

    @staticmethod
    def from_json(rows: list[list[list[Mapping[str, Any]]]], dims: list[int] | None = None) -> DensityMatrix:
        """From a block of the oracle's `state` in the command's output."""
        enclosed = [[ComplexEnclosure(*map(Enclosure.from_json, entry)) for entry in row] for row in rows]
        return DensityMatrix(enclosed, dims)

    def expect(self, operator: MatrixLike) -> Any:  # noqa: ANN401
        """Encloses tr(operator · state): in an `Enclosure` if both are Hermitian, else in a `ComplexEnclosure`."""
        matrix = Matrix.of(operator, "the operator")
        if (matrix.rows, matrix.columns) != self.shape:
            raise InputError(f"the operator is {matrix.rows}×{matrix.columns}, and the dimension is {len(self)}")
        total = complex_sum((entry, self._array[column, row]) for (row, column), entry in matrix.entries.items())
        return total.real if self._is_hermitian and matrix.gives_real_values() else total

    def to_qobj(self) -> Any:  # noqa: ANN401
        """The midpoints as a `qutip.Qobj`, with the `dims` of the operators that were given."""
        import qutip

        return qutip.Qobj(self.mid, dims=[self._dims, self._dims])
