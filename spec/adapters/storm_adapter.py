"""Storm behind the protocol of ../PROTOCOL.md: until and globally on classical chains."""

import json
import os
import sys
from collections import defaultdict
from typing import Any

import stormpy
from stormpy import datastructures, environments, exceptions, models

Json = dict[str, Any]
MOST_STEPS = 10_000_000  # of uniformisation or of value iteration; Storm has no limit of its own


def fault(model: Json) -> str | None:
    """Storm sees neither the weights of the start nor the rates left out, so these are checked here."""
    if any(jump["rate"] < 0 for jump in model["jumps"]):
        return "a rate is negative"
    if any(imaginary for operator in model["operators"] for *_, imaginary in operator):
        return "a number is not real"
    traces = [part["trace"] for part in model["initial"]]
    if min(traces) < -1e-6 or abs(sum(traces) - 1) > 1e-6:
        return "the start is no distribution"
    return None


def build(model: Json, labels: dict[str, list[int]]) -> models.SparseModel:
    count = len(model["states"])
    rates: defaultdict[tuple[int, int], float] = defaultdict(float)
    for jump in model["jumps"]:
        if jump["rate"] > 0 and jump["from"] != jump["to"]:
            rates[jump["from"], jump["to"]] += jump["rate"]
    for absorbing in set(range(count)) - {state for state, _ in rates}:
        rates[absorbing, absorbing] = 1  # as Storm's own builder repairs a deadlock
    builder = datastructures.SparseMatrixBuilder[float](count, count, len(rates))
    for (row, column), rate in sorted(rates.items()):
        builder.add_next_value(row, column, rate)
    labeling = models.StateLabeling(count)
    for label, states in labels.items():
        labeling.add_label(label)
        labeling.set_states(label, datastructures.BitVector(count, states))
    parts = models.SparseModelComponents[float](builder.build(), labeling, rate_transitions=True)
    return models.SparseCtmc[float](parts)


def until(model: Json, holds: list[int], interval: Json, target: list[int]) -> float:
    """Storm's intervals are closed. An open end matters only at time 0 and in an empty interval."""
    lower, upper = interval["lower"], interval["upper"]
    if lower == upper and not (interval["lower_closed"] and interval["upper_closed"]):
        return 0.0
    unbounded = f">={lower!r}" if lower > 0 else ""
    span = unbounded if upper is None else f"[{lower!r},{upper!r}]"
    starts = {part["state"]: part["trace"] for part in model["initial"]}
    chain = build(model, {"init": list(starts), "holds": holds, "target": target})
    settings = environments.default(chain)
    settings.solver().native().maximal_number_of_iterations = MOST_STEPS
    formula = stormpy.parse_property(f'P=? [ "holds" U{span} "target" ]')
    result = stormpy.model_checking(chain, formula, environment=settings)
    counted = (state for state in starts if interval["lower_closed"] or state in holds)
    return float(sum(starts[state] * result.get_value(state) for state in counted))


def answer(request: Json) -> Json:
    model, path = request["model"], request["formula"]["path"]
    if model["dimension"] > 1:
        return {"unsupported": "the model is quantum"}
    if why := fault(model):
        return {"error": why}
    if path["kind"] == "cylinder":
        return {"unsupported": "Storm has no cylinder sets"}
    if len(path.get("phases", [])) > 1:
        return {"unsupported": "Storm reads nested time bounds differently, so it has no multiphase until"}
    interval = path.get("interval") or path["phases"][0]["interval"]
    rate = max((jump["rate"] for jump in model["jumps"] if jump["from"] != jump["to"]), default=0)
    if rate * (interval["upper"] or interval["lower"]) > MOST_STEPS:
        return {"unsupported": "uniformisation would take too many steps"}
    try:
        if path["kind"] == "globally":
            every = list(range(len(model["states"])))
            outside = [state for state in every if state not in path["holds"]]
            return {"probability": 1 - until(model, every, interval, outside)}
        return {"probability": until(model, path["phases"][0]["holds"], interval, path["target"])}
    except exceptions.StormError as failure:
        return {"unsupported": f"Storm gave up: {failure}"}


if __name__ == "__main__":
    # Storm logs to standard output, so the replies get that stream to themselves.
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), file=replies, flush=True)
