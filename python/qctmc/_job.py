"""Waits for a command that runs on other threads, in steps so short that Ctrl-C is obeyed at once."""

import inspect
import json
import math
import sys
import time
import traceback
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from . import _native
from ._errors import ModelWarning, NoAnswerError, from_event

TICK_MILLISECONDS = 50
# How long past the timeout the engines have to stop by themselves, which saves the answers so far.
GRACE_SECONDS = 2.0
OUT_OF_TIME = "the time set by --timeout ran out"


def flags(options: Mapping[str, object]) -> list[str]:
    """The command's flags for these keyword arguments. A list repeats its flag, and None and False leave it out."""
    words = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if value is True:
            words.append(flag)
        elif value is not None and value is not False:
            values = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
            words += [f"{flag}={each}" for each in values]
    return words


def run(
    arguments: list[str],
    *,
    text: str | None = None,
    over: tuple[str, list[str]] | None = None,
    timeout: float | None = None,
    respond: Callable[[dict[str, Any]], str] | None = None,
) -> Any:  # noqa: ANN401
    """The command's output. `respond` turns a request of the protocol into the line of its reply."""
    started, notes = time.monotonic(), set()
    job = _native.Job(arguments, text, over)
    try:
        while True:
            event = json.loads(job.next_event(TICK_MILLISECONDS) or "{}")
            if "done" in event:
                return event["done"]
            if "error" in event:
                raise from_event(event)
            if "request" in event and respond:
                _answer(job, respond, event["request"])
            # A sweep may read its model many times.
            if "note" in event and event["note"] not in notes:
                notes.add(event["note"])
                _show(event["note"])
            if time.monotonic() - started > float(timeout or math.inf) + GRACE_SECONDS:
                raise NoAnswerError(OUT_OF_TIME)
    finally:
        job.cancel()


def _answer(job: _native.Job, respond: Callable[[dict[str, Any]], str], request: str) -> None:
    try:
        job.reply(respond(json.loads(request)))
    except Exception as error:
        reason = "the checker raised " + traceback.format_exception_only(error)[-1].strip()
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if not _is_ours(frame.filename)]
        job.break_down(_encodable(reason), _encodable("".join(traceback.format_list(frames))))


def _encodable(text: str) -> str:
    return text.encode(errors="backslashreplace").decode()


def _show(note: str) -> None:
    if note.startswith("warning: "):
        warn(note.removeprefix("warning: "))
    else:
        print(note, file=sys.stderr)


def warn(message: str) -> None:
    """Warns at the line that called into this package."""
    frame, level = inspect.currentframe(), 1
    while frame and _is_ours(frame.f_code.co_filename):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ModelWarning, stacklevel=level)


def _is_ours(filename: str) -> bool:
    return filename.startswith(__file__.removesuffix("_job.py"))
