"""The results' tables, drawn with matplotlib, which is imported only when a figure is made."""

from __future__ import annotations

import itertools
import math
import textwrap
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ._errors import InputError, warn
from ._labels import text_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_PANELS = 12
_MOST_NAMED_REGIONS = 40

# Okabe and Ito's colours, as in the report.
_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#222222")
_BLUE, _RED, _, _, _ORANGE, _, _INK = _COLOURS
_GREY = "#808080"
_STYLES = [{"color": colour, "linestyle": line} for line in ("-", "--", ":", "-.") for colour in _COLOURS]

# A label such as "$5 to $10" is text.
_AS_TEXT: dict[str, Any] = {"parse_math": False, "usetex": False}


@dataclass(frozen=True)
class Panel:
    """The rows of a table that one Axes shows, and the labels that they share."""

    key: dict[str, str]
    rows: pd.DataFrame


@dataclass(frozen=True)
class Canvas:
    """Where to draw: on the caller's Axes, or with None on a new figure."""

    ax: Any
    x_label: str = "location"
    y_label: str = "value"

    def axes(self, titles: list[str]) -> list[Axes]:
        axes = _new_axes(len(titles)) if self.ax is None else list(np.ravel(self.ax))
        if len(axes) != len(titles):
            raise InputError(f"There are {len(titles)} panels for {len(axes)} Axes; choose what to draw by name.")
        for ax, title in zip(axes, titles):
            ax.set_title(textwrap.fill(title, 44), fontsize="medium", **_AS_TEXT)
            ax.set_xlabel(self.x_label, **_AS_TEXT)
            ax.set_ylabel(self.y_label, **_AS_TEXT)
        return axes

    def paired(self, panels: list[Panel]) -> list[tuple[Axes, Panel]]:
        return list(zip(self.axes([", ".join(panel.key.values()) for panel in panels]), panels))


def choose(table: pd.DataFrame, column: str, chosen: Any) -> pd.DataFrame:
    """The rows with the chosen names in a column, in the order of the names."""
    known = list(table[column].unique()) if column in table else []
    names = dict.fromkeys(map(text_of, chosen if pd.api.types.is_list_like(chosen) else [chosen]))
    if not names:
        raise InputError(f"No {column} is chosen.")
    for name in names:
        if name not in known:
            raise InputError(f"There is no {column} {name!r}; the result has {', '.join(map(repr, known)) or 'none'}.")
    return pd.concat(table[table[column] == name] for name in names)


def panels(table: pd.DataFrame, **choices: Any) -> list[Panel]:
    """A panel for each combination of the chosen labels. Where nothing is chosen, the first few."""
    for column, chosen in choices.items():
        if chosen is not None:
            table = choose(table, column, chosen)
    columns = [column for column in choices if column in table]
    if not columns:
        return [Panel({}, table)]

    keys = table[columns].drop_duplicates().to_dict("records")
    is_open = any(choices[column] is None for column in columns)
    if is_open and len(keys) > _MOST_PANELS:
        warn(f"Drew the first {_MOST_PANELS} of {len(keys)} panels; choose others with {'= and '.join(columns)}=.")
        keys = keys[:_MOST_PANELS]
    return [Panel(key, _rows_of(table, key)) for key in keys]


def effects(canvas: Canvas, panels: list[Panel], stretches: pd.DataFrame, level: float, margin: float | None) -> Figure:
    pairs = canvas.paired(panels)
    for ax, panel in pairs:
        rows = panel.rows
        ax.plot(rows["location"], rows["mean"], color=_BLUE, label="estimate")
        _band(ax, rows, _BLUE, 0.3, f"{_percent(level)} pointwise")
        _band(ax, rows, _BLUE, 0.15, f"{_percent(level)} simultaneous", prefix="simultaneous_")
        _shade(ax, _rows_of(stretches, panel.key), rows["location"])
        ax.axhline(0, color=_GREY, linewidth=0.8)
        for edge in () if margin is None else (-margin, margin):
            ax.axhline(edge, color=_RED, linestyle="--", linewidth=0.8, label="margin")
    return _finish([ax for ax, _ in pairs])


def means(canvas: Canvas, panels: list[Panel], level: float) -> Figure:
    pairs = canvas.paired(panels)
    entries = {}
    for ax, panel in pairs:
        for (name, rows), style in zip(_groups(panel.rows, "group"), itertools.cycle(_STYLES)):
            (entries[name],) = ax.plot(rows["location"], rows["mean"], **style)
            _band(ax, rows, style["color"], 0.2)
    has_bands = panels[0].rows["lower"].notna().any()
    _legend(pairs[0][0], entries, title=f"with {_percent(level)} pointwise bands" if has_bands else None)
    return pairs[0][0].figure


def components(canvas: Canvas, panels: list[Panel]) -> Figure:
    pairs = canvas.paired(panels)
    entries = {}
    for ax, panel in pairs:
        for (name, rows), style in zip(_groups(panel.rows, "component"), _STYLES):
            (entries[name],) = ax.plot(rows["location"], rows["share"], clip_on=False, **style)
        ax.set_ylim(0, 1)
    _legend(pairs[0][0], entries)
    return pairs[0][0].figure


def reliability(canvas: Canvas, table: pd.DataFrame, limits: pd.DataFrame, methods: str | None, level: float) -> Figure:
    titles = ["Reliability", "Error of measurement"]
    axes = canvas.axes(titles if methods is None else [*titles, f"Agreement: {methods}"])
    icc, errors, *agreement = axes

    icc.plot(table["location"], table["icc"], color=_BLUE, label="ICC")
    _band(icc, table, _BLUE, 0.25, f"{_percent(level)} interval", prefix="icc_")
    icc.set(ylabel="ICC", ylim=(min(0, table["icc_lower"].min()), 1))

    errors.plot(table["location"], table["sem"], color=_GREY, label="SEM")
    errors.plot(table["location"], table["mdc"], color=_RED, label="minimal detectable change")
    errors.set_ylim(bottom=0)

    for ax in agreement:
        ax.plot(limits["location"], limits["bias"], color=_BLUE, label="bias")
        _band(ax, limits, _BLUE, 0.25, f"{_percent(level)} limits of agreement")
        ax.axhline(0, color=_GREY, linewidth=0.8)
    for ax in axes:
        _finish([ax])
    return icc.figure


def compared(canvas: Canvas, panels: list[Panel], stretches: pd.DataFrame, level: float) -> Figure:
    pairs = canvas.paired(panels)
    for ax, panel in pairs:
        rows = panel.rows
        ax.plot(rows["location"], rows["value"], color=_RED, label="individual", zorder=3)
        ax.plot(rows["location"], rows["mean"], color=_BLUE, label="norm")
        _band(ax, rows, _BLUE, 0.15, f"{_percent(level)} prediction band")
        _shade(ax, _rows_of(stretches, panel.key), rows["location"])
    return _finish([ax for ax, _ in pairs])


def denoised(canvas: Canvas, panels: list[Panel], level: float) -> Figure:
    pairs = canvas.paired(panels)
    for ax, panel in pairs:
        rows = panel.rows
        ax.plot(rows["location"], rows["observed"], ".", color=_GREY, markersize=2, label="observed")
        ax.plot(rows["location"], rows["mean"], color=_BLUE, label="estimate")
        _band(ax, rows, _BLUE, 0.25, f"{_percent(level)} pointwise")
    return _finish([ax for ax, _ in pairs])


def power(canvas: Canvas, table: pd.DataFrame) -> Figure:
    (ax,) = canvas.axes([""])
    entries = {}
    for (term, rows), style in zip(_groups(table, "term"), itertools.cycle(_STYLES)):
        (entries[term],) = ax.plot(rows["size"], rows["power"], marker="o", clip_on=False, **style)
        ax.vlines(rows["size"], rows["lower"], rows["upper"], color=style["color"], alpha=0.5)
    for target in (0.8, 0.9):
        ax.axhline(target, color=_GREY, linestyle=":", linewidth=0.8)
    ax.set_ylim(0, 1)
    ax.locator_params(axis="x", integer=True)
    _legend(ax, entries)
    return ax.figure


def scan(given: Any, table: pd.DataFrame) -> Figure:
    is_tested = table["p_value"].notna().any()
    heights = -np.log10(table["p_value"].astype(float)) if is_tested else table["log_bayes_factor"]
    rows = table.assign(height=heights, hit=table["q_value"] <= 0.05)
    best = rows.groupby("region", sort=False, observed=True)[["height", "hit"]].max()
    places = np.arange(1, len(best) + 1)
    hits = best["hit"].to_numpy(dtype=bool)

    canvas = Canvas(given, "region", "-log10 p" if is_tested else "log Bayes factor")
    (ax,) = canvas.axes(["Regions with q ≤ 0.05 are red" if hits.any() else ""])
    ax.plot(places[~hits], best["height"][~hits], "o", color=_GREY, markersize=4)
    ax.plot(places[hits], best["height"][hits], "o", color=_RED, markersize=6)
    ax.axhline(0, color=_GREY, linewidth=0.8)
    if len(best) <= _MOST_NAMED_REGIONS:
        ax.set_xticks(places, list(best.index), rotation=90, fontsize="small", **_AS_TEXT)
    return ax.figure


def curves(canvas: Canvas, wide: pd.DataFrame, points: int, by: str | None, truth: Any = None) -> Figure:
    labels = list(wide.columns[:-points])
    if by is not None and by not in labels:
        raise InputError(f"There is no label {by!r}; the curves have {', '.join(map(repr, labels)) or 'none'}.")
    locations = [float(name) for name in wide.columns[-points:]]
    groups = [("curves", wide)] if by is None else _groups(wide, by)

    (ax,) = canvas.axes([""])
    entries = {}
    for (name, rows), style in zip(groups, itertools.cycle(_STYLES)):
        lines = ax.plot(locations, rows.iloc[:, -points:].to_numpy().T, linewidth=0.7, alpha=0.6, **style)
        entries[name] = lines[0]
    if truth is not None:
        distinct = truth.iloc[:, -points:].drop_duplicates()
        entries["truth"] = ax.plot(locations, distinct.to_numpy().T, color=_INK, linewidth=1.2)[0]
    if 1 < len(entries) <= len(_STYLES):
        _legend(ax, entries, title=by)
    return ax.figure


def _new_axes(count: int) -> list[Axes]:
    from matplotlib import pyplot

    columns = 2 if count == 4 else min(count, 3)
    rows = math.ceil(count / columns)
    size = (6.4, 4.2) if count == 1 else (4.4 * columns, 3.2 * rows)
    figure = pyplot.figure(figsize=size, layout="constrained")
    axes = [figure.add_subplot(rows, columns, place + 1) for place in range(count)]
    for ax in axes:
        ax.spines[["top", "right"]].set_visible(False)
    return axes


def _rows_of(table: pd.DataFrame, key: dict[str, str]) -> pd.DataFrame:
    for column, name in key.items():
        if column in table:
            table = table[table[column] == name]
    return table


def _groups(table: pd.DataFrame, column: str) -> list[tuple[str, pd.DataFrame]]:
    groups = table.groupby(column, sort=False, observed=True, dropna=False)
    return [(text_of(name), rows) for name, rows in groups]


def _band(ax: Axes, rows: pd.DataFrame, colour: str, alpha: float, label: str | None = None, prefix: str = "") -> None:
    lower = rows[prefix + "lower"]
    if lower.notna().any():
        upper = rows[prefix + "upper"]
        ax.fill_between(rows["location"], lower, upper, color=colour, alpha=alpha, linewidth=0, label=label)


def _shade(ax: Axes, stretches: pd.DataFrame, locations: pd.Series[float]) -> None:
    for start, end in zip(stretches["from"], stretches["to"]):
        crosses_ends = end < start
        pieces = [(start, locations.max()), (locations.min(), end)] if crosses_ends else [(start, end)]
        for left, right in pieces:
            # The edge keeps a stretch of one point visible.
            ax.axvspan(left, right, color=_ORANGE, alpha=0.2, linewidth=1, zorder=0, label="stretch")


def _percent(level: float) -> str:
    return f"{100 * level:.3g}%"


def _finish(axes: list[Axes]) -> Figure:
    """Put one legend for all the panels on the first."""
    entries = {label: handle for ax in axes for handle, label in zip(*ax.get_legend_handles_labels())}
    _legend(axes[0], entries)
    return axes[0].figure


def _legend(ax: Axes, entries: dict[str, Any], title: str | None = None) -> None:
    # The names go in afterwards, since matplotlib leaves out an entry that starts with an underscore.
    legend = ax.legend(list(entries.values()), [""] * len(entries), title=title, fontsize="small", framealpha=0.6)
    legend.get_title().set(fontsize="small", **_AS_TEXT)
    for text, name in zip(legend.get_texts(), entries):
        text.set(text=name, **_AS_TEXT)
