"""The command's JSON results as objects, which print as its text."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._enclosure import DensityMatrix, Enclosure, Enclosures
from ._errors import NoAnswerError

Fields = Mapping[str, Any]
T_co = TypeVar("T_co", covariant=True)


class Estimate(NamedTuple):
    """The fast checker's value, and its estimated error, which is no proof."""

    value: float
    error: float


class Answer:
    """What the two engines say of one value."""

    def __init__(self, oracle: Fields | None, checker: Fields | None) -> None:
        self._oracle, self._checker = oracle or {}, checker or {}

    @property
    def enclosure(self) -> Enclosure | None:
        """The oracle's proof, if it ran and has a value."""
        return Enclosure.from_json(self._oracle) if "lower" in self._oracle else None

    @property
    def estimate(self) -> Estimate | None:
        """The checker's answer, if it ran and has a value."""
        if "value" not in self._checker:
            return None
        return Estimate(float(self._checker["value"]), float(self._checker["error_estimate"]))

    @property
    def mid(self) -> float:
        """That of the enclosure. Without one this raises, and never passes off an estimate as a proof."""
        return self._proven().mid

    @property
    def rad(self) -> float:
        """That of the enclosure."""
        return self._proven().rad

    def _proven(self) -> Enclosure:
        if (enclosure := self.enclosure) is None:
            reason = self._oracle.get(
                "gave_up", "the formula has no value" if self._oracle else "the oracle did not run"
            )
            raise NoAnswerError(f"there is no enclosure: {reason}")
        return enclosure

    def __repr__(self) -> str:
        return f"{type(self).__name__}(enclosure={self.enclosure}, estimate={self.estimate})"


class Result(Answer):
    """The answer to one query. As a condition it is its verdict."""

    def __init__(self, entry: Fields) -> None:
        fields = entry["fields"]
        super().__init__(fields.get("oracle"), fields.get("checker"))
        self._text: str = textwrap.dedent(entry["text"]).strip()
        self.fields: Fields = fields
        """The result as `qctmc check --json` writes it."""
        self.formula: str = fields["formula"]
        self.verdict: bool | None = fields["verdict"]
        self.agree: bool | None = fields["agree"]
        """Whether the engines' answers are consistent; None if there is only one."""
        self.value: float | None = None if entry["value"] is None else float(entry["value"])
        """The oracle's value if it has all its digits, else the checker's."""
        self.closed_form: str | None = self._oracle.get("closed_form")

    @property
    def state(self) -> dict[str, DensityMatrix]:
        """With `state=True`, the proven block of each classical state. One that is missing is 0."""
        return {name: DensityMatrix.from_json(rows) for name, rows in _blocks(self._oracle, "oracle").items()}

    @property
    def estimated_state(self) -> dict[str, NDArray[np.complex128]]:
        """The same by the checker."""
        return {name: _complex(rows) for name, rows in _blocks(self._checker, "checker").items()}

    @property
    def per_state(self) -> dict[str, Answer]:
        """With `each_state=True` or `filter(print, ...)`, the value from each classical state."""
        proven, fast = self._oracle.get("per_state", {}), self._checker.get("per_state", {})
        return {name: Answer(proven.get(name), fast.get(name)) for name in proven | fast}

    def __float__(self) -> float:
        if self.value is None:
            raise TypeError(f"`{self.formula}` has no value")
        return self.value

    def __bool__(self) -> bool:
        if self.verdict is None:
            raise TypeError(f"`{self.formula}` has no verdict")
        return self.verdict

    def __repr__(self) -> str:
        return self._text


class Results(tuple[T_co, ...]):
    """One result for each query, in order. As a condition it is true if all of them are."""

    def __bool__(self) -> bool:
        return all(list(map(bool, self)))

    def __repr__(self) -> str:
        return "\n".join(map(repr, self))


class Extreme(Answer):
    """The least or the greatest value."""

    @property
    def vector(self) -> NDArray[np.complex128]:
        """A pure state that attains it up to rounding. It is a witness, and no enclosure."""
        if not (fields := self._oracle or self._checker):
            raise NoAnswerError("no engine has found the extreme")
        return _complex(fields["state"])


class Bounds:
    """The range of a value over all quantum states in one classical state."""

    def __init__(self, entry: Fields) -> None:
        fields = entry["fields"]
        self._text: str = entry["text"].strip()
        self.fields: Fields = fields
        """The result as `qctmc bounds --json` writes it."""
        self.formula: str = fields["formula"]
        self.agree: bool | None = fields["agree"]
        proven, fast = fields.get("oracle", {}), fields.get("checker", {})
        self.least = Extreme(proven.get("least"), fast.get("least"))
        self.greatest = Extreme(proven.get("greatest"), fast.get("greatest"))

    def __repr__(self) -> str:
        return self._text


class Curve:
    """One query at each point of a sweep. An index gives the whole `Result` there."""

    def __init__(self, name: str, points: Sequence[Any], results: Sequence[Result]) -> None:
        self._results = results
        self.name = name
        has_text = any(isinstance(point, str) for point in points)
        self.points: NDArray[Any] = np.array(points[: len(results)], dtype=object if has_text else None)
        """The values of `name`, as they were given."""

    @property
    def values(self) -> NDArray[np.float64]:
        """Each `Result.value`, or 1 or 0 for a mere verdict. It is NaN where there is none, or the engines disagree."""
        values = (each.verdict if each.value is None else each.value for each in self._results)
        return np.where([each.agree is False for each in self._results], np.nan, np.array(list(values), dtype=float))

    @property
    def enclosures(self) -> Enclosures:
        """The oracle's proofs. This raises if one is missing."""
        return Enclosures([result._proven() for result in self._results])

    @property
    def mid(self) -> NDArray[np.float64]:
        """Those of the enclosures."""
        return self.enclosures.mid

    @property
    def rad(self) -> NDArray[np.float64]:
        """Those of the enclosures."""
        return self.enclosures.rad

    def __len__(self) -> int:
        return len(self._results)

    def __getitem__(self, index: int) -> Result:
        return self._results[index]

    def __repr__(self) -> str:
        rows = [(self.name, self._results[0].formula if self._results else "")]
        rows += [(str(point), _cell(result)) for point, result in zip(self.points, self._results, strict=True)]
        if len(rows) > 22:
            rows[11:-10] = [("...", "")]
        width = max(len(point) for point, _ in rows)
        return "\n".join(f"{point:<{width}}  {cell}".rstrip() for point, cell in rows)


def _cell(result: Result) -> str:
    if result.agree is False:
        return "THE ANSWERS DISAGREE"
    if result.enclosure:
        return f"{result.enclosure} (proven)"
    if result.estimate:
        return f"{result.estimate.value} (estimate)"
    return "no answer" if result.verdict is None else str(result.verdict).lower()


def _blocks(fields: Fields, engine: str) -> Fields:
    if "state" not in fields:
        reason = fields.get("no_state") or fields.get("gave_up") or "it needs state=True, and this engine to run"
        raise NoAnswerError(f"the {engine} has no state: {reason}")
    blocks: Fields = fields["state"]
    return blocks


def _complex(pairs: object) -> NDArray[np.complex128]:
    return np.array(pairs, dtype=np.float64).view(np.complex128)[..., 0]
