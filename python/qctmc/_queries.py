"""`check`, `bounds` and `sweep`."""

from __future__ import annotations

import os
import textwrap
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict, TypeVar, overload

from . import _job
from ._errors import ANSWERED, BAD_INPUT, BY_STATUS, Error, InputError, from_event
from ._model import Model, scalar
from ._results import Bounds, Curve, Result, Results

if TYPE_CHECKING:
    from typing_extensions import Unpack

Source: TypeAlias = Model | str | os.PathLike[str]
Queries: TypeAlias = list[str] | tuple[str, ...] | None
T = TypeVar("T")


class Limits(TypedDict, total=False):
    """The command's flags of the same names."""

    digits: int
    timeout: float | None
    max_memory: float
    max_hours: float


class Options(Limits, total=False):
    engine: Literal["both", "oracle", "checker"]
    set: Mapping[str, object]
    start: str
    props: str | os.PathLike[str]
    id: str | int | Iterable[str | int]


class CheckOptions(Options, total=False):
    state: bool
    each_state: bool
    exact: bool
    exact_effort: float


@overload
def check(model: Source, query: str, **options: Unpack[CheckOptions]) -> Result: ...
@overload
def check(model: Source, query: Queries = None, **options: Unpack[CheckOptions]) -> Results[Result]: ...
def check(model: Source, query: str | Queries = None, **options: Unpack[CheckOptions]) -> Result | Results[Result]:
    """Answers one formula, a list of them, or else the model's own queries, as `qctmc check` does.

    `model` is a `Model` or the path of a file. The options are the command's flags: `engine`, `digits`, `state`,
    `each_state`, `exact`, `exact_effort`, `set` (a dictionary), `start`, `props`, `id`, `timeout`, `max_memory` and
    `max_hours`. Where the command would exit with a status other than 0, this raises an `Error`.
    """
    require_known(options, CheckOptions)
    output = ask("check", model, query, options)
    return _settle(output, query, [Result(entry) for entry in output["entries"]])


@overload
def bounds(model: Source, query: str, *, from_state: str, **options: Unpack[Options]) -> Bounds: ...
@overload
def bounds(model: Source, query: Queries = None, *, from_state: str, **options: Unpack[Options]) -> Results[Bounds]: ...
def bounds(
    model: Source, query: str | Queries = None, *, from_state: str, **options: Unpack[Options]
) -> Bounds | Results[Bounds]:
    """The least and the greatest value over all quantum states in one classical state, as by `qctmc bounds`.

    The other arguments are those of `check`.
    """
    require_known(options, Options)
    output = ask("bounds", model, query, {**options, "from": from_state})
    return _settle(output, query, [Bounds(entry) for entry in output["entries"]])


@overload
def sweep(model: Source, query: str, *, over: Mapping[str, Iterable[Any]], **options: Unpack[Options]) -> Curve: ...
@overload
def sweep(
    model: Source, query: Queries = None, *, over: Mapping[str, Iterable[Any]], **options: Unpack[Options]
) -> Results[Curve]: ...
def sweep(
    model: Source, query: str | Queries = None, *, over: Mapping[str, Iterable[Any]], **options: Unpack[Options]
) -> Curve | Results[Curve]:
    """A curve for each query, as by `qctmc sweep`. Thresholds and expectations are passed over.

    `over` has one name, of a time bound, a constant or a scalar of `let`, with its values: `{"T": [0, 0.5, "2/3"]}`.
    The other arguments are those of `check`.
    """
    require_known(options, Options)
    if not isinstance(over, Mapping) or len(over) != 1 or any(isinstance(values, str) for values in over.values()):
        raise InputError('`over` needs one name with a list of its values, as in {"T": [0, 0.5, 1]}')
    [(name, points)] = [(name, list(values)) for name, values in over.items()]
    if not points:
        raise InputError(f"`over` has no value for `{name}`")
    output = ask("check", model, query, options, (name, [scalar(point, f"`{name}`") for point in points]))
    # After an error, the entries of the later points are missing.
    entries, count = output["entries"], output["columns"]
    curves = [Curve(name, points, [Result(entry) for entry in entries[column::count]]) for column in range(count)]
    for index, entry in enumerate(entries):
        entry["text"] = f"at {name}={points[index // count]}:\n{entry['text']}"
    for event in output["errors"]:
        if entries and event["status"] == BAD_INPUT:
            event["error"] = f"at {name}={points[len(entries) // count]}: {event['error']}"
    return _settle(output, query, curves)


def require_known(options: Mapping[str, object], known: Any) -> None:  # noqa: ANN401
    for name in options.keys() - known.__optional_keys__:
        raise TypeError(f"unknown option `{name}`; there are {', '.join(sorted(known.__optional_keys__))}")


def settings(values: Mapping[str, object] | None) -> list[str]:
    return [f"{name}={scalar(value, f'`{name}`')}" for name, value in (values or {}).items()]


def ask(
    command: str,
    model: Source,
    query: str | Queries,
    options: Mapping[str, Any],
    over: tuple[str, list[str]] | None = None,
) -> dict[str, Any]:
    """The command's entries and errors."""
    if query is not None and len(query) == 0:
        raise InputError("there is no formula to ask")
    path, text = (model.name, model.text) if isinstance(model, Model) else (os.fsdecode(model), None)
    flags = _job.flags({**options, "set": settings(options.get("set")), "query": query})
    output: dict[str, Any] = _job.run(
        [command, *flags, "--", path], text=text, over=over, timeout=options.get("timeout")
    )
    return output


def _settle(output: Mapping[str, Any], query: str | Queries, results: list[T]) -> T | Results[T]:
    """Gives the results, or raises the worst outcome among them."""
    settled = results[0] if isinstance(query, str) and results else Results(results)
    unanswered = (entry for entry in output["entries"] if entry["status"] != ANSWERED)
    events = [{"error": textwrap.dedent(entry["text"]).strip(), "status": entry["status"]} for entry in unanswered]
    if events := output["errors"] + events:
        error: Error = from_event(min(events, key=lambda event: list(BY_STATUS).index(event["status"])))
        error.results = settled
        raise error
    return settled
