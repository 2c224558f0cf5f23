"""`F click` on the Kerr oscillator: SciPy's sparse solve. Arguments: DIMENSION TRUTH."""

import sys
from functools import partial

from families import expected_clicks

from peers import only, report_fastest

ORDERINGS = ["COLAMD", "MMD_AT_PLUS_A", "MMD_ATA", "NATURAL"]

if __name__ == "__main__":
    solve = partial(expected_clicks, int(sys.argv[1]), 0.5, 0.01, 0.01)
    report_fastest([only(ordering, partial(solve, ordering)) for ordering in ORDERINGS], sys.argv[2])
