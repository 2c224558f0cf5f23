"""Races both engines against Storm, from the files to the answers of all properties of an instance.

Each family counts with its largest instance of up to --max-states states that Storm finishes in five minutes. It fails
if an engine lacks an answer there, or if the two disagree. Times are CPU time, since qctmc may use threads and
Storm does not.
"""

import argparse
import signal
import sys
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from itertools import groupby
from math import log
from pathlib import Path
from statistics import geometric_mean

from measure import (
    HERE,
    Json,
    check_command,
    execute,
    is_full_answer,
    peer_command,
    print_head,
    print_row,
    quickest,
    show_ratio,
    show_seconds,
)

from qvbs.instances import Instance, finite_instances

DIGITS = 12
STORM_SECONDS = 300
MOST_STATES = 1_000_000
# A sum hides the properties on which Storm is quick, so these are raced alone too: by family, states and name.
ALONE = [("cluster", 151_060, "qos1"), ("polling", 73_728, "s1_before_s2")]


@dataclass(frozen=True)
class Answers:
    """One tool's, by the names of the properties."""

    by_name: dict[str, Json]
    seconds: float
    cpu_seconds: float
    mebibytes: float


@dataclass(frozen=True)
class Heat:
    instance: Instance
    storm: Answers
    checker: Answers
    oracle: Answers


def ask(qctmc: Path, engine: str, instance: Instance) -> Answers:
    command = check_command(qctmc, engine, *instance.as_original(), "--digits", str(DIGITS))
    command += [word for name in instance.properties for word in ("--id", name)]
    process = quickest(partial(execute, command), 3)
    by_name = {result["id"]: result[engine] for result in process.document()["results"]}
    return Answers(by_name, process.seconds, process.cpu_seconds, process.mebibytes)


def ask_storm(instance: Instance) -> Answers | None:
    command = peer_command("storm_source", ",".join(instance.properties), *instance.for_storm())
    process = execute(command, HERE, STORM_SECONDS)
    if process.status == -signal.SIGKILL:
        return None
    if process.status != 0:
        sys.exit(f"{' '.join(command)} failed:\n{process.output}")
    document = process.document()
    values = [{"value": float(value)} for value in document["value"].split(",")]
    by_name = dict(zip(instance.properties, values, strict=True))
    return Answers(by_name, document["seconds"], document["cpu_seconds"], process.mebibytes)


class Growth:
    """Foresees a tool's time on a family's next instance, so that none is tried that is far out of reach."""

    def __init__(self) -> None:
        self.seen: list[tuple[int, float]] = []

    def add(self, states: int, seconds: float) -> None:
        # Below a second, fixed costs hide the growth.
        if seconds > 1:
            self.seen.append((states, seconds))

    def foresee(self, states: int) -> float:
        """By the power of the states that the last two show, which is taken to be between 1 and 1.5."""
        if not self.seen:
            return 0
        (earlier_states, earlier_seconds), (last_states, seconds) = self.seen[-2:][0], self.seen[-1]
        power = (
            log(seconds / earlier_seconds) / log(last_states / earlier_states) if earlier_states < last_states else 1
        )
        return float(seconds * (states / last_states) ** min(max(power, 1), 1.5))


def storm_by_size(family: list[Instance]) -> Iterator[tuple[Instance, Answers | None]]:
    growth = Growth()
    for instance in family:
        storm = ask_storm(instance) if growth.foresee(instance.states) <= STORM_SECONDS else None
        growth.add(instance.states, storm.cpu_seconds if storm else STORM_SECONDS + 1)
        yield instance, storm


def families(folder: Path, most_states: int) -> list[list[Instance]]:
    instances = [instance for instance in finite_instances(folder) if instance.states <= most_states]
    instances.sort(key=lambda instance: (instance.family, instance.states))
    return [list(members) for _, members in groupby(instances, key=lambda instance: instance.family)]


def faults_of(name: str, checker: Json, oracle: Json) -> list[str]:
    if not is_full_answer(checker) or not is_full_answer(oracle):
        return [f"{name} lacks an answer: {checker}, {oracle}"]
    value, error = Fraction(checker["value"]), Fraction(checker["error_estimate"])
    do_agree = Fraction(oracle["lower"]) - error <= value <= Fraction(oracle["upper"]) + error
    return [] if do_agree else [f"{name}: the engines disagree: {checker}, {oracle}"]


def run_heat(qctmc: Path, instance: Instance, storm: Answers) -> Heat:
    return Heat(instance, storm, ask(qctmc, "checker", instance), ask(qctmc, "oracle", instance))


def heats_alone(qctmc: Path, instances: list[list[Instance]]) -> Iterator[Heat]:
    by_size = {(each.family, each.states): each for family in instances for each in family}
    for family, states, name in ALONE:
        if whole := by_size.get((family, states)):
            instance = replace(whole, properties=[name], parameters=f"{whole.parameters}, `{name}` alone")
            if storm := ask_storm(instance):
                yield run_heat(qctmc, instance, storm)


def print_heat(heat: Heat) -> None:
    cells = [f"{heat.instance.family} {heat.instance.parameters}", f"{heat.instance.states:,}"]
    cells += [show_seconds(heat.storm.cpu_seconds)]
    for ours in (heat.checker, heat.oracle):
        cells += [show_seconds(ours.cpu_seconds), show_ratio(heat.storm.cpu_seconds / ours.cpu_seconds)]
    print_row(*cells, " / ".join(f"{tool.mebibytes:,.0f}" for tool in (heat.storm, heat.checker, heat.oracle)))


def print_summary(heats: list[Heat], alone: list[Heat]) -> None:
    print_head(
        "instance", "states", "Storm", "checker", "ratio", "oracle, 12 digits", "ratio", "MiB, Storm / checker / oracle"
    )
    for heat in heats:
        print_heat(heat)
    for title, cost in [("geometric mean", "cpu_seconds"), ("the same by the clock", "seconds")]:
        checker, oracle = (
            geometric_mean(getattr(heat.storm, cost) / getattr(getattr(heat, engine), cost) for heat in heats)
            for engine in ("checker", "oracle")
        )
        print_row(title, "", "", "", f"**{show_ratio(checker)}**", "", f"**{show_ratio(oracle)}**", "")
    for heat in alone:
        print_heat(heat)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--qctmc", type=Path, default=HERE.parent / "target/release/qctmc")
    parser.add_argument("--max-states", type=int, default=MOST_STATES)
    arguments = parser.parse_args()
    instances, heats = families(arguments.folder, arguments.max_states), []
    for family in instances:
        finished = [(instance, storm) for instance, storm in storm_by_size(family) if storm]
        heats += [run_heat(arguments.qctmc, instance, storm) for instance, storm in finished[-1:]]
    if not heats:
        sys.exit("no instance")
    print_summary(heats, list(heats_alone(arguments.qctmc, instances)))
    faults = [
        fault
        for heat in heats
        for name in heat.instance.properties
        for fault in faults_of(f"{heat.instance.family} {name}", heat.checker.by_name[name], heat.oracle.by_name[name])
    ]
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
