"""qctmc beside other tools, each at its fastest way to an error of 1e-9."""

import json
from pathlib import Path

import families
from measure import HERE, Run, check, peer, print_head, print_row, self_timed, show_ratio, show_seconds
from workshop import Workshop

ALLOWED_ERROR = 1e-9


def row(shop: Workshop, workload: str, name: str, ours: Run, theirs: Run, truth: Run) -> None:
    our_error, their_error = (abs(run.value - truth.value) for run in (ours, theirs))
    claimed = (ours.claimed_error or 0) + (truth.claimed_error or 0)
    shop.require(our_error <= min(claimed, ALLOWED_ERROR), f"{workload}: qctmc is {our_error:.1e} from the oracle")
    cells = [workload, f"{name} ({theirs.way})" if theirs.way else name]
    cells += [show_seconds(ours.seconds), show_seconds(theirs.seconds)]
    cells += [f"**{show_ratio(theirs.seconds / ours.seconds)}**", f"{our_error:.0e} ({ours.claimed_error:.0e})"]
    print_row(*cells, f"{their_error:.0e}", f"{ours.mebibytes:.0f} / {theirs.mebibytes:.0f}")


def checker_rows(shop: Workshop, workload: str, path: str, argument: str, peers: dict[str, str]) -> None:
    """`peers` has the name of each in the table, and its module."""
    ours, truth = check(shop.qctmc, "checker", path), shop.proven(17, path)
    for name, module in peers.items():
        row(shop, f"checker, {workload}", name, ours, peer(module, argument, str(truth.value)), truth)


def walk(shop: Workshop) -> None:
    checker_rows(shop, "walk of generation 7", shop.generate("apollonian", 7), "7", {"SciPy": "scipy_walk"})


def chain(shop: Workshop) -> None:
    peers = {"QuTiP": "qutip_chain", "dynamiqs": "dynamiqs_chain"}
    checker_rows(shop, "8 qubits", shop.generate("chain", 8), "8", peers)


def kerr(shop: Workshop) -> None:
    path = shop.write("kerr.yaml", families.kerr(128))
    checker_rows(shop, "`kerr-128`", path, "128", {"SciPy `spsolve`": "scipy_kerr"})


def expander(shop: Workshop) -> None:
    path = shop.write("expander.yaml", families.expander(5000))
    checker_rows(shop, "`expander-5000`", path, path, {"SciPy": "scipy_expander"})


def classical(shop: Workshop) -> None:
    path = shop.classical_model()
    question = (path, "-q", shop.formula)
    theirs, truth = peer("storm_drn", path, shop.formula), shop.proven(25, *question)
    row(shop, f"checker, {Path(path).name}", "Storm", check(shop.qctmc, "checker", *question), theirs, truth)
    ours = check(shop.qctmc, "oracle", "--digits", "12", *question)
    row(shop, f"oracle, {Path(path).name}, 12 digits", "Storm", ours, theirs, truth)


def oracle(shop: Workshop) -> None:
    path = shop.generate("chain", 4)
    ours, truth = check(shop.qctmc, "oracle", "--digits", "50", path), shop.proven(70, path)
    row(shop, "oracle, 4 qubits, 50 digits", "Arb", ours, peer("arb_chain", "4", str(truth.value)), truth)


def paper(shop: Workshop) -> None:
    """The peer computes the published number, so beside the true probability its error is the lemma's."""
    model = HERE.parent / "examples/models/return-curve.yaml"
    binary, theirs = str(shop.qctmc.with_name("in_process")), peer("scipy_paper")
    for name, method in [("probability", {}), ("as published", {"method": {"name": "published", "steps": 100}})]:
        query = {"formula": "P=? [ center U(0,1] !center U(1,2] center ]", **method}
        path = shop.write("example3.yaml", json.dumps({"model": str(model), "queries": [query]}))
        ours, truth = self_timed([binary, path]), shop.proven(20, path)
        row(shop, f"checker, Example 3, {name}", "SciPy, the paper's way", ours, theirs, truth)


def head() -> None:
    print_head("workload", "peer", "qctmc", "peer", "ratio", "our error (claimed)", "peer's error", "MiB, ours / peer")


ROWS = [walk, chain, kerr, expander, classical, oracle, paper]
