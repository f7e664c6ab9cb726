"""The text that stands for a Python value when it is a label or a column's name."""

import datetime
import numbers
from typing import Any

import numpy as np
import pandas as pd

from ._errors import InputError

# From here on a whole number would be written with an exponent, and soon after a float64 cannot hold it.
LONG_INTEGER = 10**15


def is_number(value: Any) -> bool:
    """Whether a value can travel as a float64 and be written as the same label."""
    if isinstance(value, (bool, np.timedelta64)):
        return False
    if isinstance(value, numbers.Integral):
        return abs(int(value)) < LONG_INTEGER
    return isinstance(value, numbers.Real)


def text_of(value: Any) -> str:
    """Numbers keep every digit, dates and times are ISO 8601, and durations are seconds."""
    if isinstance(value, str):
        # Not str(value), which for a member of an enumeration is its name.
        return "".join(value)
    if isinstance(value, bytes):
        return _decoded(value)
    if isinstance(value, (datetime.datetime, np.datetime64)):
        return str(pd.Timestamp(value).isoformat()).removesuffix("T00:00:00")
    if isinstance(value, (datetime.date, datetime.time)):
        return value.isoformat()
    if isinstance(value, (datetime.timedelta, np.timedelta64)):
        return text_of(pd.Timedelta(value) / pd.Timedelta(seconds=1))
    if isinstance(value, (float, np.floating)):
        return repr(float(value)).removesuffix(".0")
    if isinstance(value, (list, dict, set, np.ndarray, pd.Series, complex, np.complexfloating)):
        raise InputError(f"a value of type {type(value).__name__} is neither a label nor a real number.")
    return str(value)


def _decoded(value: bytes) -> str:
    try:
        return value.decode("utf-8")
    except UnicodeDecodeError:
        raise InputError(f"{value!r} is not UTF-8; decode it first.") from None
