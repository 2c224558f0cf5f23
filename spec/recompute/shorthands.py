"""The shorthands of ../README.md, spelled out. The model is taken to be valid."""

import re
from typing import Any

from expressions import Scope, Written, as_text, integer
from scanner import DECIMAL

Mapping = dict[str, Any]


def spelled_out(written: Mapping) -> Mapping:
    """The same model with a number as its dimension, a key for each state, and an entry for each jump."""
    model = dict(written)
    # A valid dimension does not depend on the dimension, so any will do for evaluating it.
    model["dimension"] = integer(Scope(1, model.get("let") or {}).evaluate(model.get("dimension", "1")))
    rows = generator_rows(model["generator"], model.get("let") or {}) if "generator" in model else []
    states = model.setdefault("states", [str(index) for index in range(len(rows))])

    model["hamiltonian"] = hamiltonians(model)
    model["jumps"] = [
        {"to": source, **jump, "from": source}
        for jump in model.get("jumps") or []
        for source in members(model, jump.get("from", states))
    ]
    model["jumps"] += [
        {"from": states[row], "to": states[column], "rate": rate}
        for row, rates in enumerate(rows)
        for column, rate in enumerate(rates)
        if row != column
    ]
    if isinstance(model["initial"], str):
        model["initial"] = {model["initial"]: "1"}
    return model


def members(model: Mapping, names: str | list[str]) -> list[str]:
    """The states that a name or a list of names stands for. A state's name wins over a label's."""
    found: set[str] = set()
    for name in [names] if isinstance(names, str) else names:
        found.update([name] if name in model["states"] else model["labels"][name])
    return [state for state in model["states"] if state in found]


def hamiltonians(model: Mapping) -> dict[str, str]:
    written = model.get("hamiltonian") or {}
    if not isinstance(written, dict):
        return dict.fromkeys(model["states"], as_text(written))
    terms: dict[str, list[str]] = {}
    for key, term in written.items():
        for state in members(model, key):
            terms.setdefault(state, []).append(f"({as_text(term)})")
    return {state: " + ".join(parts) for state, parts in terms.items()}


def generator_rows(written: Written, definitions: dict[str, Written]) -> list[list[Written]]:
    if not isinstance(written, str):
        return [list(row) for row in written]
    if written in definitions:
        return generator_rows(definitions[written], definitions)
    table = re.sub(r"^\s*(np\.|numpy\.)?(array|matrix)\(|(dtype|shape)=.*|\)\s*$", "", written.replace("−", "-"))
    entries = re.findall(r"[^\s,;\[\]]+", table)
    if all(re.fullmatch(rf"[-+]?{DECIMAL}(/{DECIMAL})?", entry) for entry in entries):
        size = round(len(entries) ** 0.5)
        return [entries[start : start + size] for start in range(0, len(entries), size)]
    raise ValueError("a generator of expressions is recomputed only from a YAML list")
