"""DataFrames to and from the tool's frame files, which leave nothing to guess. See docs/protocol.md."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._errors import InputError, ToolError
from ._labels import LONG_INTEGER, is_number, text_of

Floats = NDArray[np.float64]
Heading = dict[str, Any]

_FIRST_LINE = b"mgrove-frame 1\n"
_CELL = "<f8"


def json_line(content: Any) -> bytes:
    """JSON as the tool reads it."""
    try:
        return json.dumps(content, ensure_ascii=False, allow_nan=False).encode("utf-8") + b"\n"
    except UnicodeEncodeError as error:
        near = error.object[max(0, error.start - 20):error.end + 20]
        raise InputError(f"The text near {near!r} is not valid Unicode; decode it with its own encoding.") from None


def write_frame(table: pd.DataFrame, path: Path) -> None:
    """Write a table, with its index in front where that holds labels."""
    headings = []
    columns = []
    for name, column in _named_columns(table):
        try:
            heading, cells = _encode(column)
        except InputError as error:
            raise InputError(f"{path.stem}, column {name!r}: {error}") from None
        headings.append({"name": name, **heading})
        columns.append(cells)

    with path.open("wb") as file:
        file.write(_FIRST_LINE)
        file.write(json_line({"rows": len(table), "columns": headings}))
        for cells in columns:
            file.write(cells.astype(_CELL, copy=False).tobytes())


def read_frame(path: Path) -> pd.DataFrame:
    """Read a table of the tool's reply."""
    with path.open("rb") as file:
        if file.readline() != _FIRST_LINE:
            raise ToolError(f"The table {path.stem!r} is in a form that this release of markovgrove cannot read.")
        header = json.loads(file.readline())
        cells = np.fromfile(file, dtype=_CELL).reshape(len(header["columns"]), header["rows"])

    # The names come last, since two may be the same.
    table = pd.DataFrame(dict(enumerate(map(_decode, header["columns"], cells))))
    table.columns = [heading["name"] for heading in header["columns"]]
    return table


def counts_rows(index: pd.Index) -> bool:
    """Whether an index is only pandas' own numbering, perhaps filtered or sorted since."""
    return index.nlevels == 1 and index.name is None and (index.dtype.kind in "iu" or len(index) == 0)


def _named_columns(table: pd.DataFrame) -> Iterator[tuple[str, pd.Series]]:
    names = [_column_name(name) for name in table.columns]
    if not counts_rows(table.index):
        for level, name in enumerate(table.index.names):
            unnamed = "index" if table.index.nlevels == 1 else f"level_{level}"
            name = unnamed if name is None else _column_name(name)
            if name not in names:
                yield name, pd.Series(table.index.get_level_values(level))
    yield from zip(names, (column for _, column in table.items()))


def _column_name(name: Any) -> str:
    parts = name if isinstance(name, tuple) else (name,)
    return "_".join(text for text in map(text_of, parts) if text)


def _encode(column: pd.Series) -> tuple[Heading, Floats]:
    if isinstance(column.dtype, pd.CategoricalDtype):
        levels = [text_of(level) for level in column.cat.categories]
        if len(set(levels)) < len(levels):
            raise InputError("two categories are written alike; rename one.")
        return {"levels": levels, "ordered": True}, _codes_as_cells(column.cat.codes.to_numpy())
    if _holds_numbers(column):
        return {}, _as_floats(column)
    return _encode_text(column)


def _as_floats(column: pd.Series) -> Floats:
    if column.dtype == object:
        # Among objects, pandas 1 trips on pd.NA before it gets to replacing it.
        return np.where(column.isna(), np.nan, column).astype(np.float64)
    if isinstance(column.dtype, np.dtype):
        return np.asarray(column.to_numpy(dtype=np.float64))
    return np.asarray(column.to_numpy(dtype=np.float64, na_value=np.nan))


def _holds_numbers(column: pd.Series) -> bool:
    if column.dtype.kind == "f":
        return True
    if column.dtype.kind in "iu":
        return not np.any(np.abs(_as_floats(column)) >= LONG_INTEGER)
    return column.dtype.kind == "O" and all(map(is_number, column.dropna()))


def _encode_text(column: pd.Series) -> tuple[Heading, Floats]:
    # pandas.factorize would take True for 1, and end a string at a zero character.
    codes: dict[str, int] = {}
    present = column.notna().to_numpy()
    cells = np.full(len(column), np.nan)
    cells[present] = [codes.setdefault(text_of(value), len(codes)) for value in column[present]]
    return {"levels": list(codes)}, cells


def _codes_as_cells(codes: NDArray[np.int64]) -> Floats:
    return np.where(codes < 0, np.nan, codes.astype(np.float64))


def _decode(heading: Heading, cells: Floats) -> Any:
    missing = np.isnan(cells)
    if "levels" in heading:
        codes = np.where(missing, -1, cells).astype(np.int64)
        if heading.get("ordered"):
            return pd.Categorical.from_codes(codes, heading["levels"])
        return np.array([*heading["levels"], None], dtype=object)[codes]
    if heading.get("type") == "integer":
        return pd.array(cells, dtype="Int64") if missing.any() else cells.astype(np.int64)
    if heading.get("type") == "boolean":
        return pd.array(cells, dtype="boolean") if missing.any() else cells.astype(bool)
    return cells
