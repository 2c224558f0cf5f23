"""`python -m qctmc`."""

from ._command import main

main(name="qctmc")
