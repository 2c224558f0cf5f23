"""The `qctmc` command."""

import os
import signal
import sys
from typing import NoReturn

from . import _native

# With -I and -S, the worker finds this very package, whatever the working directory and the environment hold.
WORKER = "import sys; sys.path.append(sys.argv.pop(1)); from qctmc._command import main; main()"


def main(name: str | None = None) -> NoReturn:
    # Python's handler only sets a flag, which the command would never look at.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    home = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    sys.exit(_native.main([name or sys.argv[0], *sys.argv[1:]], [sys.executable, "-I", "-S", "-c", WORKER, home]))
