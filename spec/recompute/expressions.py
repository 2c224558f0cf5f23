"""The expressions of ../README.md, evaluated in balls at the current precision."""

import re
import unicodedata
from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from typing import Any

from flint import acb, acb_mat, acb_poly, arb, ctx, fmpq
from scanner import DECIMAL, Scanner

Value = Any  # an acb or an acb_mat; python-flint has no usable types
Written = str | list["Written"]  # a YAML list means the same as the bracket literal
QUOTE = "['\"‘’“”]?"
SIGNS = str.maketrans({"−": "-", "×": "*", "·": "*"})


def ball(number: Fraction) -> arb:
    return arb(fmpq(number.numerator, number.denominator))


def identity(size: int) -> acb_mat:
    return acb_mat([[int(row == column) for column in range(size)] for row in range(size)])


def is_matrix(value: Value) -> bool:
    return isinstance(value, acb_mat)


def as_matrix(value: Value, size: int = 1) -> acb_mat:
    return value if is_matrix(value) else identity(size) * value


def simplified(value: Value) -> Value:
    return value[0, 0] if is_matrix(value) and (value.nrows(), value.ncols()) == (1, 1) else value


def integer(value: acb) -> int:
    if not (value.imag.is_zero() and value.real.is_integer()):
        raise ValueError(f"{value} is not exactly an integer")
    return int(value.real.unique_fmpz())


def transpose(value: Value) -> Value:
    return value.transpose() if is_matrix(value) else value


def adjoint(value: Value) -> Value:
    return transpose(value).conjugate()


def add(left: Value, right: Value) -> Value:
    if is_matrix(left) or is_matrix(right):
        size = (left if is_matrix(left) else right).nrows()
        return as_matrix(left, size) + as_matrix(right, size)
    return left + right


def power(base: Value, exponent: acb) -> Value:
    if is_matrix(base):
        return reduce(lambda product, _: product * base, range(integer(exponent)), identity(base.nrows()))
    return base**exponent


def kronecker(left: Value, right: Value) -> acb_mat:
    left_rows, right_rows = as_matrix(left).tolist(), as_matrix(right).tolist()
    return acb_mat([[a * b for a in upper for b in lower] for upper in left_rows for lower in right_rows])


def root(coefficients: acb_mat, near: acb) -> acb:
    """Arb isolates simple roots only."""
    roots = acb_poly(coefficients.entries()[::-1]).roots(tol=arb(2) ** (32 - ctx.prec), maxprec=4 * ctx.prec)
    for candidate in roots:
        if all(abs(candidate - near) < abs(other - near) for other in roots if other is not candidate):
            return candidate
    raise ValueError("no root is certainly the nearest")


def diagonal(*arguments: Value) -> acb_mat:
    entries = [entry for argument in arguments for entry in as_matrix(argument).entries()]
    return acb_mat([[entry * (row == column) for column in range(len(entries))] for row, entry in enumerate(entries)])


def destroy(size: acb) -> acb_mat:
    levels = range(integer(size))
    return acb_mat([[acb(column).sqrt() * (column == row + 1) for column in levels] for row in levels])


def spin(j: acb, component: str) -> acb_mat:
    projections = [j - k for k in range(integer(2 * j + 1))]
    up = acb_mat([[(j * (j + 1) - m * n).sqrt() if m == n + 1 else 0 for n in projections] for m in projections])
    down = up.transpose()
    return {"+": up, "-": down, "x": (up + down) / 2, "y": (up - down) / 2j, "z": diagonal(*projections)}[component]


def coherent(size: acb, amplitude: acb) -> acb_mat:
    raising = destroy(size).transpose() * amplitude
    return acb_mat([row[:1] for row in (raising - adjoint(raising)).exp().tolist()])


def unit(vector: Value) -> Value:
    return vector / arb(sum(abs(entry) ** 2 for entry in as_matrix(vector).entries())).sqrt()


class Scope:
    """The names of one model. A definition is evaluated when it is first used, among the names before it."""

    def __init__(self, dimension: int, definitions: dict[str, Written]) -> None:
        self.dimension = dimension
        self.definitions = [(unicodedata.normalize("NFC", name), text) for name, text in definitions.items()]
        self.values: dict[int, Value] = {}

    def evaluate(self, written: Written, visible: int | None = None) -> Value:
        scanner = Scanner(unicodedata.normalize("NFC", as_text(written)).translate(SIGNS))
        value = Parser(scanner, self, len(self.definitions) if visible is None else visible).sum()
        scanner.expect("$")
        return value

    def name(self, name: str, visible: int) -> Value:
        for index, (defined, written) in enumerate(self.definitions[:visible]):
            if defined == name:
                if index not in self.values:
                    self.values[index] = self.evaluate(written, index)
                return self.values[index]
        constants = {
            "i": acb(0, 1),
            "pi": acb.pi(),
            "π": acb.pi(),
            "I": identity(self.dimension),
            "X": acb_mat([[0, 1], [1, 0]]),
            "Y": acb_mat([[0, -1j], [1j, 0]]),
            "Z": acb_mat([[1, 0], [0, -1]]),
        }
        if name.startswith("sigma"):
            component = name.removeprefix("sigma").replace("p", "+").replace("m", "-")
            return spin(acb(0.5), component) * (1 if component in "+-" else 2)
        return constants[name]

    def ket(self, index: acb, size: acb | None = None) -> acb_mat:
        rows = self.dimension if size is None else integer(size)
        return acb_mat([[int(row == integer(index))] for row in range(rows)])

    def call(self, name: str, arguments: list[Value]) -> Value:
        functions: dict[str, Callable[..., Value]] = {
            "sqrt": acb.sqrt,
            "exp": acb.exp,
            "log": acb.log,
            "cos": acb.cos,
            "sin": acb.sin,
            "dag": adjoint,
            "transpose": transpose,
            "conj": lambda value: value.conjugate(),
            "eye": lambda size: identity(integer(size)),
            "ket": self.ket,
            "bra": lambda *arguments: self.ket(*arguments).transpose(),
            "kron": lambda *factors: reduce(kronecker, factors),
            "root": root,
            "diag": diagonal,
            "unit": unit,
            "destroy": destroy,
            "create": lambda size: destroy(size).transpose(),
            "num": lambda size: diagonal(*map(acb, range(integer(size)))),
            "coherent": coherent,
        }
        return functions[name](*arguments)


def as_text(written: Written) -> str:
    return written if isinstance(written, str) else f"[{', '.join(map(as_text, written))}]"


class Parser:
    """One method for each rule of the grammar."""

    def __init__(self, scanner: Scanner, scope: Scope, visible: int) -> None:
        self.scanner, self.scope, self.visible = scanner, scope, visible

    def sum(self) -> Value:
        value = self.product()
        while sign := self.scanner.take("[-+]"):
            term = self.product()
            value = add(value, term if sign == "+" else -term)
        return value

    def product(self) -> Value:
        value = self.signed()
        while sign := self.scanner.take("[*/]"):
            factor = self.signed()
            value = simplified(value * factor if sign == "*" else value / factor)
        return value

    def signed(self) -> Value:
        if sign := self.scanner.take("[-+]"):
            return self.signed() if sign == "+" else -self.signed()
        base = simplified(self.atom())
        return power(base, self.signed()) if self.scanner.take(r"\^|\*\*") else base

    def atom(self) -> Value:
        if literal := self.scanner.take(DECIMAL + "[ij]?"):
            size = ball(Fraction(literal.rstrip("ij")))
            return acb(0, size) if literal[-1] in "ij" else acb(size)
        if self.scanner.take(r"\("):
            value = self.sum()
            self.scanner.expect(r"\)")
            return value
        if self.scanner.take(r"\["):
            return acb_mat([as_matrix(row).entries() for row in self.elements("]")])
        name = self.scanner.expect(r"\w+")
        self.scanner.take(r"\(\s*\)")  # as in sigmam()
        if name == "jmat" and self.scanner.take(r"\("):
            j = self.sum()
            self.scanner.expect(f",\\s*{QUOTE}")
            component = self.scanner.expect("[-+xyz]")
            self.scanner.expect(rf"\s*{QUOTE}\s*,?\s*\)")
            return spin(j, component)
        if self.scanner.take(r"\("):
            return self.scope.call(name, self.elements(")"))
        return self.scope.name(name, self.visible)

    def elements(self, closing: str) -> list[Value]:
        values = []
        while not self.scanner.take(re.escape(closing)):
            values.append(self.sum())
            if not self.scanner.sees(re.escape(closing)):
                self.scanner.expect(",")
        return values
