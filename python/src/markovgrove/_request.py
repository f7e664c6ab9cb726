"""A call's arguments as request.json, with the inputs that are in memory as files beside it."""

import math
import numbers
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from . import _inputs
from ._errors import InputError
from ._frames import json_line, write_frame
from ._labels import text_of

PROTOCOL = 1

_POSITIONAL = ("data", "scenario", "folders")
_PATHS = (*_inputs.CURVES, *_inputs.TABLES, "folders", "hyper", "out")
_CONDITIONS = ("where", "new_where", "norm_where")
_COLUMN_NAMES = (
    "subject", "item", "method", "signals", "time", "value", "id", "library_size", "by", "region", "candidate"
)

# What a formula reads as one variable: a plain name, perhaps with a star; a covariate; or a name in backticks.
_VARIABLE = re.compile(r"[A-Za-z_.][\w.]*\*?|(num|between)\(.*\)|`.*`")


class Not:
    """In `where`, the values to leave out: `where={"subject": Not("s3", "s7")}`."""

    def __init__(self, *values: Any) -> None:
        self.values = [entry for value in values for entry in entries(value)]

    def __repr__(self) -> str:
        return f"Not({', '.join(map(repr, self.values))})"


def write_request(command: str, arguments: Mapping[str, Any], folder: Path) -> None:
    """Write all that `mgrove call` needs into its folder."""
    options = {name: _encode(name, value, folder) for name, value in _inputs.prepare(arguments).items()}
    positional = [entry for name in _POSITIONAL for entry in entries(options.pop(name, []))]
    request = dict(protocol=PROTOCOL, client="python", command=command, arguments=positional, options=options)
    (folder / "request.json").write_bytes(json_line(request))


def _encode(name: str, value: Any, folder: Path) -> Any:
    if name in _PATHS:
        return _stored(name, value, folder)
    if name in _CONDITIONS:
        return _conditions(name, value)
    if name in _COLUMN_NAMES:
        return [_text(name, entry) for entry in value] if _is_list(value) else _text(name, value)
    if name == "contrast" and isinstance(value, Mapping):
        return [_contrast(title, expression) for title, expression in value.items()]
    if name == "range" and _is_list(value):
        return [None if end in (-math.inf, math.inf) else _plain(name, end) for end in value]
    if name == "shard" and _is_list(value):
        return "/".join(map(str, value))
    if isinstance(value, (Mapping, pd.DataFrame)):
        raise InputError(f"{name} does not take a {type(value).__name__}.")
    if name == "adjust" and _is_list(value):
        return " + ".join(_variable(_text(name, entry)) for entry in value) or None
    return [_plain(name, entry) for entry in value] if _is_list(value) else _plain(name, value)


def _stored(name: str, value: Any, folder: Path) -> Any:
    """The path of an input, which is written out first if it is in memory."""
    if _inputs.is_path(value):
        # There is no shell to expand the tilde.
        return os.path.expanduser(os.fsdecode(value))
    if isinstance(value, pd.DataFrame):
        path = folder / f"{name}.frame"
        write_frame(value, path)
    elif isinstance(value, np.ndarray):
        path = folder / f"{name}.npy"
        np.save(path, value)
    elif isinstance(value, _inputs.Archive):
        path = folder / f"{name}.npz"
        np.savez(path, **value)
    elif isinstance(value, Mapping):
        path = folder / f"{name}.json"
        path.write_bytes(json_line(_nested(name, value)))
    elif name == "folders":
        return [_stored(name, entry, folder) for entry in value]
    else:
        return _plain(name, value)
    return str(path)


def _nested(name: str, value: Any) -> Any:
    if isinstance(value, Mapping):
        return {str(key): _nested(name, entry) for key, entry in value.items()}
    return [_nested(name, entry) for entry in value] if _is_list(value) else _plain(name, value)


def _plain(name: str, value: Any) -> Any:
    if value is None:
        return None
    if isinstance(value, (bool, np.bool_)):
        return bool(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real) and math.isfinite(value):
        return float(value)
    return _text(name, value)


def _text(name: str, value: Any) -> str:
    try:
        return text_of(value)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _conditions(name: str, value: Any) -> list[Any]:
    conditions: list[Any] = []
    for entry in [value] if isinstance(value, Mapping) else entries(value):
        if isinstance(entry, str):
            conditions.append(entry)
        elif isinstance(entry, Mapping):
            conditions.extend(_condition(name, label, values) for label, values in entry.items())
        else:
            raise InputError(f"{name} takes a dict such as {{'group': ['a', 'b']}}, or text such as 'group=a,b'.")
    return conditions


def _condition(name: str, label: Any, values: Any) -> dict[str, Any]:
    exclude = isinstance(values, Not)
    texts = [_text(name, value) for value in (values.values if exclude else entries(values))]
    return {"label": _text(name, label), "values": texts, "exclude": exclude}


def _contrast(title: Any, expression: str) -> str:
    if ":" in str(title):
        raise InputError(f"The contrast's name {title!r} holds a colon, which would end it; choose another.")
    return f"{title}: {expression}"


def _variable(text: str) -> str:
    return text if _VARIABLE.fullmatch(text) else f"`{text.replace('`', '``')}`"


def _is_list(value: Any) -> bool:
    is_scalar = isinstance(value, (str, bytes)) or getattr(value, "ndim", None) == 0
    return isinstance(value, Iterable) and not is_scalar


def entries(value: Any) -> list[Any]:
    """A single value stands for a list of one."""
    return list(value) if _is_list(value) else [value]
