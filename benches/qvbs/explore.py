"""Measures the way from a model's source to its chain, beside Storm's sparse builder.

It takes each family's largest instance of up to --max-states states, unless that is too small to time.
"""

import argparse
from pathlib import Path

from measure import HERE, peer, print_head, print_row, self_timed

from qvbs.instances import finite_instances

LEAST_STATES = 30_000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--explore", type=Path, default=HERE.parent / "target/release/explore")
    parser.add_argument("--max-states", type=int, default=1_000_000)
    arguments = parser.parse_args()
    by_size = sorted(finite_instances(arguments.folder), key=lambda each: (each.family, each.states))
    largest = {each.family: each for each in by_size if LEAST_STATES <= each.states <= arguments.max_states}
    print_head("model", "states", "qctmc", "Storm", "time, ours / Storm's", "MiB, ours / Storm's")
    for instance in largest.values():
        source = instance.prism[0] if instance.prism else instance.jani
        ours = self_timed([str(arguments.explore), str(source), *instance.settings()[1::2]])
        theirs = peer("storm_source", "", *instance.for_storm())
        if not ours.value == theirs.value == instance.states:
            raise SystemExit(f"{source} has {ours.value} states, and in Storm {theirs.value}")
        cells = [source.name, f"{instance.states:,}", f"{ours.seconds:.2f} s", f"{theirs.seconds:.2f} s"]
        cells += [f"{ours.seconds / theirs.seconds:.2f}", f"{ours.mebibytes:.0f} / {theirs.mebibytes:.0f}"]
        print_row(*cells)


if __name__ == "__main__":
    main()
