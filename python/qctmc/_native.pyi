"""The extension module, which src/lib.rs defines."""

from typing import final

__all__ = ["VERSION", "Job", "main"]

VERSION: str

def main(words: list[str], launcher: list[str]) -> int:
    """Runs the command, and gives its exit status. `launcher` starts it again, as its worker."""

@final
class Job:
    """A command that runs on threads of its own."""

    def __new__(cls, arguments: list[str], text: str | None, over: tuple[str, list[str]] | None) -> Job: ...
    def next_event(self, milliseconds: int) -> str | None:
        """Waits without the GIL for the next event, which is JSON."""

    def reply(self, line: str) -> None: ...
    def break_down(self, reason: str, last_words: str) -> None:
        """Fails the last request."""

    def cancel(self) -> None: ...
