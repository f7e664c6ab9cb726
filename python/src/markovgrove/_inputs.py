"""Whatever holds curves or labels, as something that the tool takes: a path, a table, an array or an archive."""

import os
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ._errors import InputError, warn
from ._frames import Floats, counts_rows

CURVES = ("data", "norm", "against", "effect")
TABLES = ("design", "norm_design", "candidates", "region_candidates")


class Archive(dict[str, Floats]):
    """Named arrays, which travel as one .npz file."""


def is_path(value: Any) -> bool:
    return isinstance(value, (str, os.PathLike))


def prepare(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """A call's arguments with every input converted, and `locations` worked into the arrays."""
    for name in ("data", "norm"):
        if name in arguments and arguments[name] is None:
            raise InputError(f"{name} is None; give a DataFrame, an array or a path.")

    prepared = {name: value for name, value in arguments.items() if value is not None}
    for name, value in prepared.items():
        if name in CURVES:
            prepared[name] = _as_curves(name, value)
        elif name in TABLES:
            prepared[name] = _as_table(name, value)

    for curves, design in (("data", "design"), ("norm", "norm_design" if "norm_design" in prepared else "design")):
        if prepared.get("transpose"):
            _check_transposed(curves, prepared.get(curves), has_time="time" in prepared)
        else:
            _refuse_reordered(prepared, curves, design)

    if _is_one_observation(prepared.get("against"), prepared.get("data")):
        prepared["against"] = prepared["against"][np.newaxis]
    if "locations" in prepared:
        prepared.update(_located(prepared, prepared.pop("locations")))
    return prepared


def _as_curves(name: str, value: Any) -> Any:
    if is_path(value) or (name in ("against", "effect") and np.isscalar(value)):
        return value
    if isinstance(value, pd.Series):
        return _as_one_curve(name, value)
    if isinstance(value, Mapping) or _has_columns(value):
        return _as_table(name, value)
    return _as_array(name, value)


def _as_one_curve(name: str, series: pd.Series) -> Any:
    values = _as_array(name, series.to_numpy(dtype=object, na_value=np.nan))
    return values if _is_default(series.index) else pd.DataFrame([values], columns=series.index)


def _is_default(index: pd.Index) -> bool:
    return counts_rows(index) and bool(index.equals(pd.RangeIndex(len(index))))


def _has_columns(value: Any) -> bool:
    is_records = isinstance(value, np.ndarray) and value.dtype.names is not None
    return is_records or hasattr(value, "columns")


def _as_table(name: str, value: Any) -> Any:
    if is_path(value) or isinstance(value, pd.DataFrame):
        return value
    if isinstance(value, pd.Series) and value.name is not None:
        return value.to_frame()
    if isinstance(value, Mapping):
        return _table_of_columns(name, value)
    if _has_columns(value):
        return value.to_pandas() if hasattr(value, "to_pandas") else pd.DataFrame(value)
    raise InputError(f"{name} needs named columns: give a DataFrame, a path, or a dict such as {{'group': labels}}.")


def _table_of_columns(name: str, columns: Mapping[Any, Any]) -> pd.DataFrame:
    # As objects, long ids stay whole beside a None. As Series, a short list would be padded, not refused.
    kept = {
        key: np.fromiter(values, dtype=object) if isinstance(values, (list, tuple)) else values
        for key, values in columns.items()
    }
    try:
        return pd.DataFrame(kept)
    except ValueError as error:
        raise InputError(f"{name} needs a list of the same length under each name. {error}.") from None


def _as_array(name: str, value: Any) -> Floats:
    advice = "give real numbers, a curve in each row, all of one length; or a DataFrame"
    try:
        array = np.asanyarray(value)
        if array.dtype.kind not in "biufO":
            raise InputError(f"It holds {array.dtype.name}.")
        floats: Floats = np.asarray(np.ma.filled(array.astype(np.float64), np.nan))  # type: ignore[no-untyped-call]
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} cannot be read as curves: {advice}. {error}") from None
    if not 1 <= floats.ndim <= 3:
        raise InputError(f"{name} has {floats.ndim} dimensions; an array is curves by points, and perhaps by signals.")
    return floats


def _is_one_observation(reference: Any, data: Any) -> bool:
    """Whether a reference is points by signals, as the mean of an array of three dimensions is."""
    are_arrays = isinstance(reference, np.ndarray) and isinstance(data, np.ndarray)
    return bool(are_arrays and data.ndim == 3 and reference.shape == data.shape[1:])


def _check_transposed(name: str, curves: Any, has_time: bool) -> None:
    if not isinstance(curves, pd.DataFrame):
        return
    if not has_time and counts_rows(curves.index) and not _is_default(curves.index):
        warn(f"The index of {name} was left out. If it holds the locations, name it: {name}.rename_axis('time').")
    if curves.columns.nlevels > 1:
        raise InputError(f"{name} has labels in several levels of columns: give {name}.T, without transpose=True.")


def _refuse_reordered(prepared: Mapping[str, Any], curves_name: str, design_name: str) -> None:
    """pandas would match such tables by their row numbers, and the tool by their order. Either may be meant."""
    curves = prepared.get(curves_name)
    design = prepared.get(design_name)
    if not (isinstance(curves, pd.DataFrame) and isinstance(design, pd.DataFrame)):
        return
    if "id" in prepared or not (counts_rows(curves.index) and counts_rows(design.index)):
        return
    if any(name in curves.columns for name in design.columns):
        return
    if not curves.index.equals(design.index) and curves.index.sort_values().equals(design.index.sort_values()):
        raise InputError(
            f"{curves_name} and {design_name} have the same index in different orders. To match by it, give "
            f"{design_name}.loc[{curves_name}.index]; to match by order, call reset_index(drop=True) on both."
        )


def _located(prepared: Mapping[str, Any], locations: Any) -> dict[str, Any]:
    """The arguments that change so that arrays have their locations."""
    inputs = {name: prepared[name] for name in ("data", "norm") if name in prepared}
    arrays = {name: np.atleast_2d(value) for name, value in inputs.items() if isinstance(value, np.ndarray)}
    if not arrays:
        raise InputError("locations is for arrays; a table or a file has its own.")
    if prepared.get("transpose"):
        raise InputError("locations needs a curve in each row: transpose the array, and leave out transpose=True.")
    for name, array in arrays.items():
        if np.ndim(locations) != 1 or len(locations) != array.shape[1]:
            raise InputError(f"locations needs one entry for each of the {array.shape[1]} points of {name}.")

    axis = _as_axis(locations)
    if all(array.ndim == 2 for array in arrays.values()):
        return {name: pd.DataFrame(array, columns=axis) for name, array in arrays.items()}

    # In a table the signals would be rows of their own, and no longer match the design's.
    if axis.dtype.kind not in "iuf" or len(arrays) < len(inputs):
        raise InputError("With several signals, locations must be numbers, and every set of curves an array.")
    archives = {name: Archive(curves=array, location=axis.to_numpy(np.float64)) for name, array in arrays.items()}
    return {**archives, "variable": "curves", "time": "location"}


def _as_axis(locations: Any) -> pd.Index:
    axis = pd.Index(list(locations))
    is_monotonic = axis.is_monotonic_increasing or axis.is_monotonic_decreasing
    if axis.dtype.kind in "iuf" and not (is_monotonic and axis.is_unique and np.isfinite(axis).all()):
        raise InputError("locations must be finite, and rise or fall throughout.")
    return axis
