"""Do groups of curves differ, where, and by how much? Functional ANOVA with Markov groves.

    result = markovgrove.fit(table, "group * speed", subject="subject")
    result.terms

Each function runs the command of the same name in the `mgrove` tool, and its options are the flags in snake case.
"""

from ._commands import compare, denoise, fit, inspect, load, merge, power, reliability, report, scan, simulate
from ._errors import InputError, MarkovGroveError, MarkovGroveWarning, ToolError
from ._request import Not
from ._results import (
    CompareResult,
    DenoiseResult,
    FitResult,
    InspectResult,
    PowerResult,
    ReliabilityResult,
    Result,
    ScanResult,
    SimulateResult,
    StoredResult,
)

__all__ = [
    "CompareResult",
    "DenoiseResult",
    "FitResult",
    "InputError",
    "InspectResult",
    "MarkovGroveError",
    "MarkovGroveWarning",
    "Not",
    "PowerResult",
    "ReliabilityResult",
    "Result",
    "ScanResult",
    "SimulateResult",
    "StoredResult",
    "ToolError",
    "compare",
    "denoise",
    "fit",
    "inspect",
    "load",
    "merge",
    "power",
    "reliability",
    "report",
    "scan",
    "simulate",
]

__version__: str


def __getattr__(name: str) -> str:
    # Looking through the installed packages is slow, so it waits until the version is asked for.
    if name == "__version__":
        from importlib.metadata import version

        return version(__name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
