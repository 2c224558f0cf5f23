"""A formula on a DRN file: Storm with its fast, unsound solvers, reading included."""

import sys

import stormpy

from peers import report


def probability(path: str, formula: str) -> float:
    model = stormpy.build_model_from_drn(path)
    result = stormpy.model_checking(
        model, stormpy.parse_properties(formula)[0], only_initial_states=True, environment=stormpy.Environment()
    )
    return float(result.get_value(model.initial_states[0]))


if __name__ == "__main__":
    report(lambda: probability(sys.argv[1], sys.argv[2]))
