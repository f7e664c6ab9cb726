"""What the package raises, and how it warns."""

import os
import sys
import warnings


class MarkovGroveError(Exception):
    """The base of this package's exceptions."""

    __module__ = "markovgrove"


class InputError(MarkovGroveError, ValueError):
    """The data or an option was refused. The message names the place and the remedy."""

    __module__ = "markovgrove"


class ToolError(MarkovGroveError, RuntimeError):
    """The executable is missing, does not suit this package, or did not finish."""

    __module__ = "markovgrove"


class MarkovGroveWarning(UserWarning):
    """Something to know before trusting a result. It is also kept in the result's `warnings`."""

    __module__ = "markovgrove"


def warn(message: str) -> None:
    """Warn at the line that called into the package, however deep the call has gone."""
    package = os.path.dirname(__file__)
    frame = sys._getframe()
    level = 1
    while frame.f_back is not None and os.path.dirname(frame.f_code.co_filename) == package:
        frame = frame.f_back
        level += 1
    warnings.warn(message, MarkovGroveWarning, stacklevel=level)
