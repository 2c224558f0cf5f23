"""`F good` on the random graph, whose jumps are read from its case file by a pattern. Arguments: FILE TRUTH."""

import re
import sys
from functools import partial
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.sparse import linalg

from peers import by_tolerance, only, report_fastest

JUMP = re.compile(r"from: (\d+), to: (\d+), rate: (\d+)(?:/10|\*([\de.-]+))")


def probability(path: Path, method: str, tolerance: float = 0) -> float:
    jumps = [(int(a), int(b), int(k) * float(leak or 0.1)) for a, b, k, leak in JUMP.findall(path.read_text())]
    sources, targets, rates = map(np.array, zip(*jumps, strict=True))
    good = targets.max() - 1
    flow = sparse.csr_array((rates, (sources, targets)), shape=(good, good + 2))
    steps = sparse.diags_array(1 / flow.sum(axis=1)) @ flow
    matrix, wins = sparse.eye_array(good) - steps[:, :good], steps[:, [good]].toarray().ravel()
    if method == "dense":
        return float(np.linalg.solve(matrix.toarray(), wins)[0])
    return float(getattr(linalg, method)(matrix, wins, rtol=tolerance, maxiter=1000)[0][0])


if __name__ == "__main__":
    solve = partial(probability, Path(sys.argv[1]))
    ladders = [by_tolerance(method, partial(solve, method)) for method in ("bicgstab", "lgmres")]
    report_fastest([*ladders, only("dense", partial(solve, "dense"))], sys.argv[2])
