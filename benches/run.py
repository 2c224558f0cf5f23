"""Runs qctmc beside its peers and at growing sizes, and prints the tables of docs/performance.md."""

import argparse
import sys
import tempfile
from pathlib import Path

import against_peers
import scaling
from measure import HERE
from workshop import Workshop

PARTS = {part.__name__: part for part in (*against_peers.ROWS, *scaling.TABLES)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--qctmc", type=Path, default=HERE.parent / "target/release/qctmc", help="with in_process beside it"
    )
    parser.add_argument("--drn", type=Path, help="the classical model; by default a generated one")
    parser.add_argument("--formula", default='P=? [ F<=2000 !"minimum" ]', help="the classical model's query")
    parser.add_argument("--only", action="append", choices=PARTS, help="run this part; may be repeated")
    arguments = parser.parse_args()
    parts = [part for name, part in PARTS.items() if name in (arguments.only or PARTS)]
    if parts[0] in against_peers.ROWS:
        against_peers.head()
    with tempfile.TemporaryDirectory() as scratch:
        shop = Workshop(arguments.qctmc, Path(scratch), arguments.drn, arguments.formula)
        for part in parts:
            part(shop)
    sys.exit("\n".join(shop.faults) or None)


if __name__ == "__main__":
    main()
