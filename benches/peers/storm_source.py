"""Storm on a model's source, at its fastest: with its unsound solvers, and not the sound ones that stormpy prefers.

    storm_source NAMES CONSTANTS MODEL [PROPERTIES]

It builds the model once, for the properties with these names, and prints their values with commas between them.
Without names it builds the model with all labels and rewards, and prints the number of its states.
"""

import sys
from pathlib import Path

import stormpy

from peers import report


def answer(names: str, constants: str, model_file: str, property_file: str | None = None) -> str:
    if property_file:
        source = stormpy.parse_prism_program(model_file, prism_compatibility=True)
        properties = stormpy.parse_properties(Path(property_file).read_text(encoding="utf-8-sig"), source)
    else:
        source, properties = stormpy.parse_jani_model(model_file)
    source, properties = stormpy.instantiate_constants(source, constants, properties)
    if not names:
        return str(stormpy.build_model(source).nr_states)
    by_name = {each.get_name(): each for each in properties}
    asked = [by_name[name] for name in names.split(",")]
    chain = stormpy.build_model(source, asked)
    fastest = stormpy.Environment()
    results = [stormpy.model_checking(chain, each, only_initial_states=True, environment=fastest) for each in asked]
    return ",".join(str(float(result.get_value(chain.initial_states[0]))) for result in results)


if __name__ == "__main__":
    report(lambda: answer(*sys.argv[1:]), most_runs=3)
