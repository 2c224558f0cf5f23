"""A model is the text of a file, so that it means here just what it means to the command."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np

from ._errors import InputError
from ._exact import NOT_CONSTANT, Complex, Matrix, is_matrix, number

# A matrix with more places than this for each entry is written as the sum of its entries.
SPARSE = 16
# JSON is YAML, but for these characters, which YAML takes for line ends or refuses.
UNPRINTABLE = re.compile("[\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]")


class Model:
    """A quantum continuous-time Markov chain.

    The keywords are the keys under `model` in a case file. Wherever that has an expression, there may be a string, a
    number, an array, a sparse matrix or a `Qobj`. A float means exactly its value. The model is validated when it is
    first asked about.
    """

    text: str
    """The content of its file."""
    name: str
    """The name of that file, whose ending tells the format."""

    def __init__(self, *, queries: Iterable[str | Mapping[str, object]] = (), **keys: object) -> None:
        writer = _Writer(keys.get("dimension"))
        self.name, self.text = "model.yaml", "model:\n" + writer.block(keys, "  ")
        self.text += writer.block({"queries": [queries] if isinstance(queries, str) else list(queries) or None}, "")

    @classmethod
    def parse(cls, text: str, name: str = "model.yaml") -> Model:
        """The model in this text, which may be in any format that qctmc reads. It cannot name other files."""
        model = cls.__new__(cls)
        model.text, model.name = text, name
        return model

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a file that the command reads as the same model."""
        Path(path).write_text(self.text, encoding="utf-8")

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<qctmc.Model {self.name}, {len(self.text.splitlines())} lines>"


def scalar(value: object, name: str) -> str:
    """A string as it is, and a number as its exact literal."""
    return value if isinstance(value, str) else number(value, name).literal()


class _Writer:
    def __init__(self, dimension: object) -> None:
        self.dimension = dimension

    def block(self, keys: Mapping[str, object], indent: str) -> str:
        """Each matrix and each jump gets a line of its own, at which a message can point."""
        lines = []
        for key, value in keys.items():
            if isinstance(value, Mapping) and value:
                lines.append(f"{key}:")
                lines += [f"  {_flow(scalar(name, key))}: {self.flow(part, key)}" for name, part in value.items()]
            elif isinstance(value, list | tuple) and any(isinstance(part, Mapping) for part in value):
                lines += [f"{key}:", *(f"  - {self.flow(part, key)}" for part in value)]
            elif value is not None:
                lines.append(f"{key}: {self.flow(value, key)}")
        return "".join(f"{indent}{line}\n" for line in lines)

    def flow(self, value: object, key: str) -> str:
        return _flow(self.plain(value, f"a value under `{key}`"))

    def plain(self, value: object, name: str) -> object:
        """Strings, in lists and dictionaries."""
        if isinstance(value, bool):
            return str(value).lower()
        if isinstance(value, Mapping):
            return {scalar(key, name): self.plain(part, name) for key, part in value.items() if part is not None}
        if isinstance(value, list | tuple | range) or (isinstance(value, np.ndarray) and value.dtype.kind == "U"):
            return [self.plain(part, name) for part in value]
        if is_matrix(value):
            return self.matrix(Matrix.of(value, name))
        if callable(value):
            raise InputError(f"{name} {NOT_CONSTANT}")
        return scalar(value, name)

    def matrix(self, matrix: Matrix) -> object:
        rows, columns, entries = matrix.rows, matrix.columns, matrix.entries
        # `ket` and `bra` have the model's dimension.
        if rows == columns == self.dimension and rows * columns > SPARSE * len(entries):
            return _sum([f"({entries[place].literal()})*ket({place[0]})*bra({place[1]})" for place in sorted(entries)])
        table = [[entries.get((row, column), Complex()).literal() for column in range(columns)] for row in range(rows)]
        return [row[0] for row in table] if columns == 1 else table


def _sum(terms: list[str]) -> str:
    """Adds in pairs, so that the partial sums of n terms hold n log n entries."""
    if len(terms) <= 1:
        return "".join(terms) or "0"
    return f"({_sum(terms[: len(terms) // 2])} + {_sum(terms[len(terms) // 2 :])})"


def _flow(plain: object) -> str:
    return UNPRINTABLE.sub(lambda found: f"\\u{ord(found[0]):04x}", json.dumps(plain, ensure_ascii=False))
