"""`validate` and `hunt`, with a Python function as the checker under test."""

from __future__ import annotations

import json
import math
import numbers
import os
import unittest
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias, TypedDict

import numpy as np
from numpy.typing import NDArray

from . import _job
from ._errors import CheckError
from ._model import Model
from ._queries import require_known, settings

if TYPE_CHECKING:
    from typing_extensions import Unpack

Checker: TypeAlias = Callable[[Any], "float | Mapping[str, Any]"]
Names: TypeAlias = str | Iterable[str]
Paths: TypeAlias = str | os.PathLike[str] | Iterable[str | os.PathLike[str]]


class Options(TypedDict, total=False):
    """The command's flags of the same names."""

    ask: Names
    lindblad: Names
    abs_tol: float
    rel_tol: float
    shard: str


class ValidateOptions(Options, total=False):
    id: Names
    tag: Names
    skip_id: Names
    skip_tag: Names
    query: Names
    set: Mapping[str, object]
    start: str
    props: str | os.PathLike[str]


class HuntOptions(Options, total=False):
    count: int
    time: float
    seed: int
    classical: bool
    max_dimension: int
    max_states: int
    max_steps: int
    max_findings: int


@dataclass(frozen=True)
class System:
    """What a Lindblad solver is asked: tr(observable · ρ(time)). A `time` of None asks for the long run."""

    H: NDArray[np.complex128]
    c_ops: list[NDArray[np.complex128]]
    rho0: NDArray[np.complex128]
    observable: NDArray[np.complex128]
    time: float | None


class Outcome:
    """How the checker did on one case."""

    def __init__(self, fields: Mapping[str, Any], text: str) -> None:
        self._text = text.strip()
        self.fields = fields
        """The result as `qctmc validate --json` writes it."""
        self.id: str = fields["id"]
        self.status: str = fields["status"]
        """`passed`, `failed`, `unsupported`, `skipped`, `known_failure` or `unexpected_pass`."""
        self.reason: str | None = fields["reason"]

    def require(self) -> None:
        """Ends a test as this case ended: it passes, fails with the report's entry, or is skipped."""
        __tracebackhide__ = True
        if self.status in ("failed", "unexpected_pass"):
            raise CheckError(self._text)
        if self.status != "passed":
            raise unittest.SkipTest(f"{self.status.replace('_', ' ')}: {self.reason}")

    def __repr__(self) -> str:
        return self._text


class Finding(Outcome):
    """A small case that the checker fails."""

    def __init__(self, fields: Mapping[str, Any], text: str, case: str) -> None:
        super().__init__(fields, text)
        self.case = Model.parse(case, f"{self.id}.yaml")
        """The case file, with the oracle's answer as its expectation. Save it, and `validate` replays it."""


class _Verdict:
    def __init__(self, document: str, text: str) -> None:
        self._text = text.strip()
        self.fields: Mapping[str, Any] = json.loads(document)
        """The document that the command writes with `--json`."""
        self.passed: bool = self.fields["passed"]
        """Whether nothing failed, and something was answered."""

    def require(self) -> None:
        """Raises an `AssertionError` with the report unless it has passed."""
        __tracebackhide__ = True
        if not self.passed:
            raise CheckError(self._text)

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self._text


class Report(_Verdict):
    """The outcomes of `validate`, in order and by their ids. As a condition it is `passed`."""

    def __init__(self, output: Mapping[str, Any]) -> None:
        super().__init__(output["document"], output["text"])
        self.outcomes = list(map(Outcome, self.fields["results"], output["entries"]))
        self.whole_text: str = output["whole_text"]
        """The report of `--all`."""
        self.junit: str = output["junit"]
        """The report as JUnit XML."""

    def __iter__(self) -> Iterator[Outcome]:
        return iter(self.outcomes)

    def __getitem__(self, id: str) -> Outcome:
        return {outcome.id: outcome for outcome in self.outcomes}[id]


class HuntReport(_Verdict):
    """What `hunt` found. As a condition it is `passed`."""

    def __init__(self, output: Mapping[str, Any]) -> None:
        super().__init__(output["document"], "\n".join([*output["entries"], output["text"]]))
        self.findings = list(map(Finding, self.fields["findings"], output["entries"], output["cases"]))


def validate(
    checker: Checker, paths: Paths = (), *, known_failures: Paths = (), **options: Unpack[ValidateOptions]
) -> Report:
    """Puts the built-in suite, or the case files at `paths`, to a function, as `qctmc validate` does to a program.

    With `lindblad="instant,steady-state"` or the like, the function gets a `System`. Otherwise it gets a request of
    the protocol as a dictionary. It returns a number, or a reply of the protocol as a dictionary. A
    `NotImplementedError` declines the case, and any other exception fails it.

    `known_failures` is a list of ids, or the path of a file of them. The options are the command's flags: `ask`,
    `lindblad`, `abs_tol`, `rel_tol`, `id`, `tag`, `skip_id`, `skip_tag`, `shard`, `query`, `set`, `start` and `props`.
    """
    require_known(options, ValidateOptions)
    if isinstance(known_failures, str | os.PathLike):
        known = Path(known_failures).read_text(encoding="utf-8")
    else:
        known = "\n".join(map(str, known_failures))
    files = [paths] if isinstance(paths, str | os.PathLike) else paths
    arguments = [*_flags({**options, "set": settings(options.get("set"))}), "--", *map(os.fsdecode, files)]
    return Report(_job.run(["validate", *arguments], text=known, respond=_responder(checker)))


def case_ids(paths: Paths = (), **options: Unpack[ValidateOptions]) -> list[str]:
    """The ids of the cases that `validate` has with these arguments, for `pytest.mark.parametrize`."""
    return [outcome.id for outcome in validate(lambda _: {"unsupported": "only listed"}, paths, **options)]


def hunt(checker: Checker, **options: Unpack[HuntOptions]) -> HuntReport:
    """Searches generated models for mistakes of a function, as `qctmc hunt` does for a program. It writes no file.

    The function is that of `validate`. The options are the command's flags: `ask`, `lindblad`, `abs_tol`, `rel_tol`,
    `count`, `time`, `seed`, `shard`, `classical`, `max_dimension`, `max_states`, `max_steps` and `max_findings`.
    """
    require_known(options, HuntOptions)
    return HuntReport(_job.run(["hunt", *_flags(options)], respond=_responder(checker)))


def _flags(options: Mapping[str, Any]) -> list[str]:
    kinds = {key: ",".join(options[key]) for key in ("ask", "lindblad") if not isinstance(options.get(key) or "", str)}
    return _job.flags({**options, **kinds, "checker": "a Python function"})


def _responder(checker: Checker) -> Callable[[dict[str, Any]], str]:
    if not callable(checker):
        raise TypeError(f"the checker must be a function, and is of the type {type(checker).__name__}")

    def respond(request: dict[str, Any]) -> str:
        key = "probability" if "path" in request.get("formula", {}) else "value"
        try:
            reply = checker(request if "formula" in request else _system(request))
        except NotImplementedError as refusal:
            reply = {"unsupported": str(refusal) or "not implemented"}
        fields = reply if isinstance(reply, Mapping) else {key: reply}
        return json.dumps({name: _plain(value) for name, value in fields.items()})

    return respond


def _system(request: Mapping[str, Any]) -> System:
    def dense(entries: list[tuple[int, int, float, float]]) -> NDArray[np.complex128]:
        matrix = np.zeros((request["dimension"],) * 2, dtype=np.complex128)
        for row, column, re, im in entries:
            matrix[row, column] = complex(re, im)
        return matrix

    hamiltonian, start, observable = (dense(request[key]) for key in ("hamiltonian", "initial", "observable"))
    return System(hamiltonian, [dense(jump) for jump in request["jumps"]], start, observable, request["time"])


def _plain(value: Any) -> object:  # noqa: ANN401
    """A value of a reply as the protocol writes it."""
    if hasattr(value, "__array__") and np.ndim(value) == 0:
        value = np.asarray(value).item()
    if value is None or isinstance(value, bool | int | str):
        return value
    if not isinstance(value, numbers.Real):
        raise TypeError(f"a reply needs a real number, and {value!r} is of the type {type(value).__name__}")
    return str(float(value)) if math.isinf(value) else float(value)
