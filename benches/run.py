"""Runs qctmc beside its peers and at growing sizes, and prints the tables of docs/performance.md."""

import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from measure import HERE, Run, check, check_once, peer, self_timed
from repair_model import repair_model

ALLOWED_ERROR = 1e-9


@dataclass
class Bench:
    qctmc: Path
    scratch: Path
    drn: Path | None
    formula: str
    is_accurate: bool = True

    def generate(self, family: str, size: int) -> str:
        path = self.scratch / f"{family}-{size}.yaml"
        subprocess.run([self.qctmc, "generate", family, str(size), "-o", path], check=True)
        return str(path)

    def proven(self, digits: int, *arguments: str) -> Run:
        return check_once(self.qctmc, "oracle", "--digits", str(digits), *arguments)

    def row(self, workload: str, name: str, ours: Run, theirs: Run, truth: Run) -> None:
        errors = [abs(run.value - truth.value) for run in (ours, theirs)]
        claimed = (ours.claimed_error or 0) + (truth.claimed_error or 0)
        self.is_accurate &= errors[0] <= min(claimed, ALLOWED_ERROR)
        cells = [workload, name, f"{ours.seconds:.3g} s", f"{theirs.seconds:.3g} s"]
        cells += [f"**{theirs.seconds / ours.seconds:,.1f}x**", f"{errors[0]:.0e} ({ours.claimed_error:.0e})"]
        print_row(*cells, f"{errors[1]:.0e}", f"{ours.mebibytes:.0f} / {theirs.mebibytes:.0f}")

    def walk(self) -> None:
        path = self.generate("apollonian", 7)
        ours, theirs = check(self.qctmc, "checker", path), peer("scipy_walk", "7")
        self.row("checker, walk of generation 7", "SciPy `expm_multiply`", ours, theirs, self.proven(17, path))

    def chain(self) -> None:
        path = self.generate("chain", 8)
        ours, theirs = check(self.qctmc, "checker", path), peer("qutip_chain", "8")
        self.row("checker, 8 qubits", "QuTiP `mesolve`", ours, theirs, self.proven(17, path))

    def classical(self) -> None:
        path = self.drn or self.scratch / "repair.drn"
        if not self.drn:
            path.write_text(repair_model())
        question = (str(path), "-q", self.formula)
        ours, theirs = check(self.qctmc, "checker", *question), peer("storm_drn", str(path.resolve()), self.formula)
        self.row(f"checker, {path.name}", "Storm", ours, theirs, self.proven(17, *question))

    def oracle(self) -> None:
        path = self.generate("chain", 4)
        ours, theirs = check(self.qctmc, "oracle", "--digits", "50", path), peer("arb_chain", "4")
        self.row("oracle, 4 qubits, 50 digits", "Arb `acb_mat.exp`", ours, theirs, self.proven(70, path))

    def paper(self) -> None:
        """The peer computes the published number, so beside the true probability its error is the lemma's."""
        path, model = self.scratch / "example3.yaml", HERE.parent / "examples/models/return-curve.yaml"
        binary, theirs = str(self.qctmc.with_name("in_process")), peer("scipy_paper")
        for name, method in [("probability", {}), ("as published", {"method": {"name": "published", "steps": 100}})]:
            query = {"formula": "P=? [ center U(0,1] !center U(1,2] center ]", **method}
            path.write_text(json.dumps({"model": str(model), "queries": [query]}))
            ours, truth = self_timed([binary, str(path)]), self.proven(20, str(path))
            self.row(f"checker, Example 3, {name}", "SciPy, the paper's way", ours, theirs, truth)

    def scale(self) -> None:
        print()
        print_head("model", "jumps", "time", "MiB", "µs a jump", "bytes a jump", "estimate")
        for family, size in [*(("apollonian", generation) for generation in range(7, 12)), ("chain", 10)]:
            path = self.generate(family, size)
            with open(path) as lines:
                jumps = sum("from:" in line for line in lines)
            run = check(self.qctmc, "checker", path)
            each = [f"{run.seconds / jumps * 1e6:.1f}", f"{run.mebibytes * 2**20 / jumps:,.0f}"]
            cells = [f"{family} {size}", f"{jumps:,}", f"{run.seconds:.3g} s", f"{run.mebibytes:.0f}"]
            print_row(*cells, *(each if family == "apollonian" else ["", ""]), f"{run.claimed_error:.0e}")


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def print_head(*cells: str) -> None:
    print_row(*cells)
    print("|---" * len(cells) + "|")


PARTS: dict[str, Callable[[Bench], None]] = {
    part.__name__: part for part in (Bench.walk, Bench.chain, Bench.classical, Bench.oracle, Bench.paper, Bench.scale)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--qctmc", type=Path, default=HERE.parent / "target/release/qctmc", help="with in_process beside it"
    )
    parser.add_argument("--drn", type=Path, help="the classical model; by default a generated one")
    parser.add_argument("--formula", default='P=? [ F<=2000 !"minimum" ]', help="the classical model's query")
    parser.add_argument("--only", action="append", choices=PARTS, help="run this part; may be repeated")
    arguments = parser.parse_args()
    if arguments.only != ["scale"]:
        print_head(
            "workload", "peer", "qctmc", "peer", "ratio", "our error (claimed)", "peer's error", "MiB, ours / peer"
        )
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(arguments.qctmc, Path(scratch), arguments.drn, arguments.formula)
        for name in arguments.only or PARTS:
            PARTS[name](bench)
    if not bench.is_accurate:
        sys.exit(f"qctmc is further from the oracle than it claims, or than {ALLOWED_ERROR}")


if __name__ == "__main__":
    main()
