"""Writes a CSV of proven enclosures for the set's CTMCs, beside the set's own values and Storm's answers.

Both engines answer every instance of up to --max-states states, except where Storm does not finish and the oracle would
take longer than --patience. It fails if an engine has no answer, if they disagree,
if PRISM's files and JANI give different answers, or if a number of states or an exact result of the set is missed.
These runs hold those of the race against Storm, so it prints that table too.
"""

import argparse
import csv
import sys
from collections import defaultdict
from collections.abc import Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction
from pathlib import Path

from measure import HERE, Json, check_command, execute

from qvbs import race
from qvbs.instances import Instance, Known
from qvbs.race import Answers, Heat

# Up to this size an instance gets more digits and a try of exact algebra, and is answered from JANI as well.
SMALL_STATES = 10_000
SMALL_DIGITS = 15
COLUMNS = ["family", "parameters", "states", "property", "lower", "upper", "fraction", "checker", "checker_error"]
COLUMNS += ["set_lower", "set_upper", "set_is", "storm", "storm_relative_error"]


class Table:
    def __init__(self, qctmc: Path) -> None:
        self.qctmc = qctmc
        self.faults: list[str] = []
        # For each family, the largest instance so far that Storm has finished.
        self.heats: dict[str, Heat] = {}
        # The oracle's, for each family.
        self.growths: defaultdict[str, race.Growth] = defaultdict(race.Growth)

    def check(self, engine: str, *arguments: str) -> dict[str, Json]:
        results = execute(check_command(self.qctmc, engine, *arguments)).document()["results"]
        return {result.get("id"): result[engine] for result in results}

    def require(self, instance: Instance, holds: bool, fault: str) -> None:
        if not holds:
            self.faults.append(f"{instance.family} {instance.parameters}: {fault}")

    def check_reading(self, instance: Instance, checker: Answers, compares_values: bool) -> None:
        for source in (instance.as_original(), instance.as_jani()):
            [count] = self.check("checker", *source, "-q", "filter(count, true)").values()
            self.require(instance, count["value"] == instance.states, f"{source[0]} has {count['value']} states")
        twins = self.check("checker", *instance.as_jani()) if compares_values and instance.prism else {}
        for name, twin in twins.items():
            answer = checker.by_name[name]
            self.require(instance, are_alike(answer, twin), f"{name} is {answer}, and in JANI {twin}")

    def rows(self, instance: Instance, storm: Answers | None, is_least: bool) -> Iterator[Json]:
        is_small = instance.states <= SMALL_STATES
        checker, oracle = (race.ask(self.qctmc, engine, instance) for engine in ("checker", "oracle"))
        self.growths[instance.family].add(instance.states, oracle.cpu_seconds)
        times = [f"{tool.cpu_seconds:.2f} s" if tool else "none" for tool in (storm, checker, oracle)]
        print(instance.family, instance.parameters, "Storm {}, checker {}, oracle {}".format(*times), file=sys.stderr)
        if storm:
            self.heats[instance.family] = Heat(instance, storm, checker, oracle)
        # A family without a small instance has its two files compared too.
        self.check_reading(instance, checker, is_small or is_least)
        closer = ["--digits", str(SMALL_DIGITS), "--exact"]
        proofs = self.check("oracle", *instance.as_original(), *closer) if is_small else oracle.by_name
        for name in instance.properties:
            estimate, proof = checker.by_name[name], proofs[name]
            for fault in race.faults_of(name, estimate, proof):
                self.require(instance, False, fault)
            row = {"family": instance.family, "parameters": instance.parameters, "states": instance.states}
            row |= {"property": name, **ours(estimate, proof), **judged(instance.known.get(name), proof)}
            self.require(instance, row.get("set_is") != "missed exactly", f"{name} misses the set's exact result")
            yield row | (storm_cells(storm.by_name[name]["value"], proof) if storm else {})


def are_alike(one: Json, other: Json) -> bool:
    """JANI's files have their constants as doubles."""
    if "value" not in one or "value" not in other:
        return False
    allowed = one["error_estimate"] + other["error_estimate"] + 1e-12 * abs(one["value"])
    return bool(abs(one["value"] - other["value"]) <= allowed)


def ours(checker: Json, oracle: Json) -> Json:
    form = oracle.get("closed_form", "")
    is_fraction = form.replace("/", "", 1).isdigit()
    cells = {"lower": oracle.get("lower"), "upper": oracle.get("upper"), "fraction": form if is_fraction else None}
    error = checker.get("error_estimate")
    return cells | {"checker": checker.get("value"), "checker_error": error and f"{error:.1e}"}


def judged(known: Known | None, oracle: Json) -> Json:
    if known is None or "lower" not in oracle:
        return {}
    if known.lower == known.upper:
        is_enclosed = Fraction(oracle["lower"]) <= known.lower <= Fraction(oracle["upper"])
        verdict = "enclosed" if is_enclosed else "missed exactly"
    else:
        is_inside = known.lower <= Fraction(oracle["lower"]) and Fraction(oracle["upper"]) <= known.upper
        verdict = "confirmed" if is_inside else "missed"
    lower = Context(SMALL_DIGITS + 5, ROUND_FLOOR).divide(known.lower.numerator, known.lower.denominator)
    upper = Context(SMALL_DIGITS + 5, ROUND_CEILING).divide(known.upper.numerator, known.upper.denominator)
    return {"set_lower": lower, "set_upper": upper, "set_is": verdict}


def storm_cells(value: float, oracle: Json) -> Json:
    if "lower" not in oracle:
        return {"storm": value}
    truth = float(oracle["lower"])
    return {"storm": value, "storm_relative_error": f"{abs(value - truth) / (truth or 1):.0e}"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("csv", type=Path, help="the file to write")
    parser.add_argument("--qctmc", type=Path, default=HERE.parent / "target/release/qctmc")
    parser.add_argument("--max-states", type=int, default=race.MOST_STATES)
    parser.add_argument("--patience", type=float, default=600, metavar="SECONDS")
    parser.add_argument("--without-storm", action="store_true")
    arguments = parser.parse_args()
    sys.set_int_max_str_digits(0)
    families, table = race.families(arguments.folder, arguments.max_states), Table(arguments.qctmc)
    with arguments.csv.open("w", buffering=1) as file:
        writer = csv.DictWriter(file, COLUMNS, lineterminator="\n")
        writer.writeheader()
        for family in families:
            entries = ((each, None) for each in family) if arguments.without_storm else race.storm_by_size(family)
            for instance, storm in entries:
                if storm or table.growths[instance.family].foresee(instance.states) <= arguments.patience:
                    writer.writerows(table.rows(instance, storm, instance is family[0]))
    if table.heats:
        race.print_summary(list(table.heats.values()), list(race.heats_alone(arguments.qctmc, families)))
    sys.exit("\n".join(table.faults) or None if families else "no instance")


if __name__ == "__main__":
    main()
