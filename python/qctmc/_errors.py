"""One exception for each exit status of the command, with the command's message."""

from collections.abc import Mapping
from typing import Any

ANSWERED, FAILED, BAD_INPUT, NO_ANSWER = range(4)


class Error(Exception):
    """Anything that makes the command exit with a status other than 0. This class itself stands for a crash."""

    file: str | None = None
    line: int | None = None
    column: int | None = None
    results: Any = None
    """What `check`, `bounds` or `sweep` would have returned, with the answers that there are."""


class CheckError(Error, AssertionError):
    """An expectation failed, the engines disagree, or a checker under test is wrong."""


class InputError(Error, ValueError):
    """A model, a formula or an option is invalid, or asks what qctmc does not support."""


class NoAnswerError(Error):
    """The question is valid, but the engines cannot answer it, or a limit was reached."""


class ModelWarning(UserWarning):
    """A doubt about the input that is too small to refuse it for."""


# Of several outcomes in one call, the first here wins, as in the command.
BY_STATUS: dict[int, type[Error]] = {BAD_INPUT: InputError, FAILED: CheckError, NO_ANSWER: NoAnswerError}


def from_event(event: Mapping[str, Any]) -> Error:
    error = BY_STATUS.get(event["status"], Error)(event["error"])
    place = event.get("fields") or {}
    error.file, error.line, error.column = place.get("file"), place.get("line"), place.get("column")
    return error
