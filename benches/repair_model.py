"""A stiff classical model in Storm's DRN format, for when the benchmark is given none."""

from itertools import product

MACHINES = 13
FAILURE_RATES = (0.002, 0.001, 0.0005)
REPAIR_RATES = (50.0, 2.0, 0.25)
MOST_BROKEN = 3


def repair_model() -> str:
    """Three groups of machines share one repair unit, which serves the first group that needs it."""
    states = list(product(range(MACHINES + 1), repeat=len(FAILURE_RATES)))
    index = {state: number for number, state in enumerate(states)}
    size = str(len(states))
    lines = ["@type: CTMC", "@value_type: double", "@parameters", "", "@reward_models", ""]
    lines += ["@nr_states", size, "@nr_choices", size, "@model"]
    for number, state in enumerate(states):
        steps = [(group, 1, (MACHINES - broken) * FAILURE_RATES[group]) for group, broken in enumerate(state)]
        steps += [(group, -1, REPAIR_RATES[group]) for group, broken in enumerate(state) if broken][:1]
        rates = {
            index[(*state[:group], state[group] + step, *state[group + 1 :])]: rate
            for group, step, rate in steps
            if rate
        }
        labels = ["init"] * (number == 0) + ["minimum"] * (sum(state) <= MOST_BROKEN or min(state) == 0)
        lines += [" ".join([f"state {number} !{sum(rates.values()):.10g}", *labels]), "\taction 0"]
        lines += [f"\t\t{target} : {rate:.10g}" for target, rate in sorted(rates.items())]
    return "\n".join(lines) + "\n"
