"""The public names."""

from ._conformance import Finding, HuntReport, Outcome, Report, System, case_ids, hunt, validate
from ._enclosure import ComplexEnclosure, DensityMatrix, Enclosure, Enclosures
from ._errors import CheckError, Error, InputError, ModelWarning, NoAnswerError
from ._model import Model
from ._queries import bounds, check, sweep
from ._results import Answer, Bounds, Curve, Estimate, Extreme, Result, Results
from ._solvers import Evolution, mesolve, steadystate

__all__ = [
    "Answer",
    "Bounds",
    "CheckError",
    "ComplexEnclosure",
    "Curve",
    "DensityMatrix",
    "Enclosure",
    "Enclosures",
    "Error",
    "Estimate",
    "Evolution",
    "Extreme",
    "Finding",
    "HuntReport",
    "InputError",
    "Model",
    "ModelWarning",
    "NoAnswerError",
    "Outcome",
    "Report",
    "Result",
    "Results",
    "System",
    "bounds",
    "case_ids",
    "check",
    "hunt",
    "mesolve",
    "steadystate",
    "sweep",
    "validate",
]

# Tracebacks then name these as users do.
for _exception in CheckError, Error, InputError, ModelWarning, NoAnswerError:
    _exception.__module__ = "qctmc"
