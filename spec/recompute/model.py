"""The model of a case file, in balls at the current precision. It is taken to be valid."""

from copy import copy
from dataclasses import dataclass
from typing import Any

from expressions import Scope, Written, adjoint, as_matrix, is_matrix
from flint import acb, acb_mat, arb
from shorthands import members, spelled_out


@dataclass
class Jump:
    target: str
    operator: acb_mat  # L, with the root of the rate in it
    rewards: dict[str, arb]


class Model:
    def __init__(self, written: dict[str, Any]) -> None:
        # An entry of `jumps` names its rewards even if it stands for no jump.
        self.earners = [written, *(written.get("jumps") or [])]
        self.written = written = spelled_out(written)
        self.dimension: int = written["dimension"]
        self.scope = Scope(self.dimension, written.get("let") or {})
        states = written["states"]

        self.jumps: dict[str, list[Jump]] = {state: [] for state in states}
        for jump in written["jumps"]:
            rate = self.scope.evaluate(jump.get("rate", "1")).real.nonnegative_part()
            operator = self.operator(jump.get("op", "1")) * acb(rate.sqrt())
            rewards = {name: self.scope.evaluate(weight).real for name, weight in (jump.get("rewards") or {}).items()}
            if not all(entry.is_zero() for entry in operator.entries()):
                self.jumps[jump["from"]].append(Jump(jump["to"], operator, rewards))

        # Between jumps, ρ changes by D ρ + ρ D†, with the drift D = -i H - Σ L† L / 2.
        self.drifts: dict[str, acb_mat] = {}
        for state in states:
            drift = hermitian_part(self.operator(written["hamiltonian"].get(state, "0"))) * acb(0, -1)
            for jump in self.jumps[state]:
                drift -= adjoint(jump.operator) * jump.operator / 2
            self.drifts[state] = drift

        blocks = {state: self.density(block) for state, block in written["initial"].items()}
        total = sum(block.trace() for block in blocks.values())
        self.start: dict[str, acb_mat] = {state: block / total for state, block in blocks.items()}

    def started_in(self, state: str) -> "Model":
        if self.dimension != 1:
            raise ValueError("only a classical model can be started in a state")
        moved = copy(self)
        moved.start = {state: acb_mat([[1]])}
        return moved

    def reward_names(self) -> list[str]:
        """In the order by which formulas number them."""
        return list(dict.fromkeys(name for part in self.earners for name in part.get("rewards") or {}))

    def observables(self, reward: str) -> dict[str, acb_mat]:
        """O for each state."""
        states, written = self.written["states"], (self.written.get("rewards") or {}).get(reward, "0")
        if not isinstance(written, dict):
            return dict.fromkeys(states, hermitian_part(self.operator(written)))
        observables = dict.fromkeys(states, self.operator("0"))
        for key, term in written.items():
            for state in members(self.written, key):
                observables[state] = observables[state] + hermitian_part(self.operator(term))
        return observables

    def earning_rates(self, reward: str) -> dict[str, acb_mat]:
        """Õ for each state."""
        rates = self.observables(reward)
        for state, jumps in self.jumps.items():
            for jump in jumps:
                rates[state] = rates[state] + adjoint(jump.operator) * jump.operator * acb(jump.rewards.get(reward, 0))
        return rates

    def operator(self, written: Written) -> acb_mat:
        return as_matrix(self.scope.evaluate(written), self.dimension)

    def density(self, written: Written) -> acb_mat:
        value = self.scope.evaluate(written)
        if is_matrix(value) and value.ncols() == 1:
            return value * adjoint(value)
        return hermitian_part(as_matrix(value, self.dimension))


def hermitian_part(matrix: acb_mat) -> acb_mat:
    return (matrix + adjoint(matrix)) / 2
