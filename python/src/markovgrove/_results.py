"""A class for each command's result."""

from __future__ import annotations

import html
import io
import json
import os
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import pandas as pd

from . import _figures
from ._call import Reply, call
from ._errors import InputError, ToolError
from ._process import Progress

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Stored = TypeVar("Stored", bound="StoredResult")
Choice = str | Sequence[str] | None


class Result:
    """What every command returns. It holds no open file, and can be pickled."""

    # The table that a notebook shows under the findings.
    _headline = ""

    def __init__(self, reply: Reply) -> None:
        self._reply = reply

    @property
    def text(self) -> str:
        """The findings, as the tool prints them."""
        return self._reply.text

    @property
    def summary(self) -> dict[str, Any]:
        """All of summary.json."""
        return self._reply.summary

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """Every table, by name."""
        return self._reply.tables

    @property
    def warnings(self) -> list[str]:
        """What to know before trusting the result."""
        return self._reply.warnings

    @property
    def notes(self) -> list[str]:
        """How the input was read."""
        return self._reply.notes

    @property
    def folder(self) -> Path | None:
        """The folder that `out` named, if it was given."""
        return self._reply.folder

    def __repr__(self) -> str:
        lines = [self.text.strip(), *(f"Warning: {message}" for message in self.warnings)]
        return "\n".join([*lines, f"<{type(self).__name__} with {', '.join(self.tables)}>"]).strip()

    def _repr_html_(self) -> str:
        parts = [f'<pre style="white-space: pre-wrap">{html.escape(self.text.strip())}</pre>']
        parts += [f"<p><strong>Warning:</strong> {html.escape(message)}</p>" for message in self.warnings]
        headline = self._table(self._headline)
        if len(headline):
            parts.append(headline.to_html(index=False, max_rows=20, max_cols=8, na_rep="", escape=True))
        parts.append(f"<p><small>Tables: {html.escape(', '.join(self.tables))}</small></p>")

        # The classes keep MathJax from setting what lies between two dollar signs.
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'

    def _table(self, name: str, *columns: str) -> pd.DataFrame:
        """A table, or for one that the options left out, just its first columns."""
        return self.tables[name] if name in self.tables else pd.DataFrame(columns=list(columns))


class StoredResult(Result):
    """A result that keeps its folder's contents, so that it can be reported on later with no new fit."""

    def report(
        self: Stored,
        out: str | os.PathLike[str] | None = None,
        *,
        contrast: str | Sequence[str] | Mapping[str, str] | None = None,
        equivalence: float | None = None,
        x_label: str | None = None,
        y_label: str | None = None,
        threads: int | None = None,
        progress: Progress = True,
    ) -> Stored:
        """A new result with further contrasts or a margin; with `out`, also the folder with its page and figures.

        The options are those of `markovgrove.report`. This result stays as it is.
        """
        options = dict(locals())
        del options["self"]
        return type(self)(call("report", {"folders": [self._reply], **options}))

    def _canvas(self, ax: Axes | Sequence[Axes] | None) -> _figures.Canvas:
        """A canvas with the stored labels of the axes, which all signals share."""
        with zipfile.ZipFile(io.BytesIO(self._reply.files["state.npz"])) as state:
            first = next(name for name in state.namelist() if name.endswith("labels.json"))
            labels = json.loads(state.read(first))
        return _figures.Canvas(ax, labels["locationLabel"], labels["valueLabel"])


class FitResult(StoredResult):
    """From `fit`. With `signals`, the tables of curves gain the column `signal`."""

    _headline = "terms"

    @property
    def terms(self) -> pd.DataFrame:
        """A row for each term: `term`, `p_value`, `pjap`, `log_bayes_factor` and more."""
        return self._table("terms", "term", "p_value", "pjap")

    @property
    def contrasts(self) -> pd.DataFrame:
        """A row for each contrast: `contrast`, `term`, `p_value`, `adjusted_p_value`, `ruled_out` and more."""
        return self._table("contrasts", "contrast", "term", "p_value", "adjusted_p_value")

    @property
    def stretches(self) -> pd.DataFrame:
        """Where the test found a difference: `term`, `contrast`, `from`, `to`, `kind`, `size` and more."""
        return self._table("stretches", "term", "contrast", "from", "to")

    @property
    def effects(self) -> pd.DataFrame:
        """Each `contrast` at each `location`: its `mean`, its bands, and `d` in standard deviations."""
        return self._table("effects", "contrast", "location", "mean")

    @property
    def means(self) -> pd.DataFrame:
        """Each `group` at each `location`: its `mean` and its bands."""
        return self._table("means", "group", "location", "mean")

    @property
    def regions(self) -> pd.DataFrame:
        """Where a contrast's simultaneous band excludes zero."""
        return self._table("regions", "contrast", "from", "to")

    @property
    def nodes(self) -> pd.DataFrame:
        """Each term's posterior probability at each wavelet node."""
        return self._table("nodes", "term", "level", "position")

    @property
    def equivalence(self) -> pd.DataFrame:
        """Where a contrast is shown to lie within the margin. It is empty without the option `equivalence`."""
        return self._table("equivalence", "contrast", "from", "to")

    @property
    def signals(self) -> pd.DataFrame:
        """Each term's `adjusted_p_value` and `pjap` in each `signal`. It is empty without the option `signals`."""
        return self._table("signals", "term", "signal", "adjusted_p_value", "pjap")

    @property
    def components(self) -> pd.DataFrame:
        """How much subjects, items and trials vary: each `component`'s `variance` and `share` at each `location`.

        It is empty without subjects.
        """
        return self._table("components", "component", "location", "variance", "share")

    def plot(self, contrast: Choice = None, *, signal: Choice = None, ax: Axes | None = None) -> Figure:
        """Draw contrasts with their bands and stretches, a panel each; with no contrasts, the mean curve.

        `contrast` and `signal` choose by name. `ax` is the Axes to draw on, or one for each panel.
        """
        if self.effects.empty and contrast is None:
            return self.plot_means(signal=signal, ax=ax)
        options = self.summary["options"]
        panels = _figures.panels(self.effects, contrast=contrast, signal=signal)
        return _figures.effects(self._canvas(ax), panels, self.stretches, options["level"], options.get("equivalence"))

    def plot_means(self, group: Choice = None, *, signal: Choice = None, ax: Axes | None = None) -> Figure:
        """Draw mean curves with their pointwise bands: those named in `group`, or the first factor's levels."""
        if group is None:
            first = self.summary["factors"][:1]
            levels = {f"{factor['name']}[{level}]" for factor in first for level in factor["counts"]}
            names = list(self.means["group"].unique())
            group = [name for name in names if name in levels] or names[1:] or names
        panels = _figures.panels(_figures.choose(self.means, "group", group), signal=signal)
        return _figures.means(self._canvas(ax), panels, self.summary["options"]["level"])

    def plot_components(self, *, signal: Choice = None, ax: Axes | None = None) -> Figure:
        """Draw the share of the variance that lies in subjects, items and trials."""
        if self.components.empty:
            raise InputError("This fit has no components to draw. They need `subject`.")
        canvas = replace(self._canvas(ax), y_label="share of the variance")
        return _figures.components(canvas, _figures.panels(self.components, signal=signal))


class CompareResult(StoredResult):
    """From `compare`."""

    _headline = "compared"

    @property
    def compared(self) -> pd.DataFrame:
        """A row for each individual: `curve`, `p_value`, `largest_deviation` and more."""
        return self._table("compared")

    @property
    def stretches(self) -> pd.DataFrame:
        """Where each individual departs from the norm."""
        return self._table("stretches", "curve", "from", "to")

    @property
    def norm(self) -> pd.DataFrame:
        """The norm at each `location`: `mean`, `sd`, and the prediction band from `lower` to `upper`."""
        return self._table("norm")

    @property
    def curves(self) -> pd.DataFrame:
        """The individuals as they were compared: each `curve`'s `value` at each `location`."""
        return self._table("curves")

    def plot(self, curve: Choice = None, *, signal: Choice = None, ax: Axes | None = None) -> Figure:
        """Draw individuals over the norm's band, the most unusual first. `curve` and `signal` choose by name."""
        ranked = self.compared.sort_values("p_value", kind="stable")["curve"]
        individuals = _figures.choose(self.curves, "curve", ranked)
        table = individuals.merge(self.norm, how="left", on=[key for key in ("location", "signal") if key in self.norm])
        panels = _figures.panels(table, curve=curve, signal=signal)
        return _figures.compared(self._canvas(ax), panels, self.stretches, self.summary["bandLevel"])


class PowerResult(StoredResult):
    """From `power`."""

    _headline = "power"

    @property
    def power(self) -> pd.DataFrame:
        """A row for each `term` and `size`: its `power`, with a Monte Carlo interval from `lower` to `upper`."""
        return self._table("power")

    def plot(self, *, ax: Axes | None = None) -> Figure:
        """Draw each term's power against the size of a group."""
        return _figures.power(_figures.Canvas(ax, "subjects in each group", "power"), self.power)


class ReliabilityResult(StoredResult):
    """From `reliability`."""

    @property
    def reliability(self) -> pd.DataFrame:
        """At each `location`: the `icc`, from `icc_lower` to `icc_upper`; the `sem`; the detectable change `mdc`."""
        return self._table("reliability")

    @property
    def agreement(self) -> pd.DataFrame:
        """At each `location`: the methods' `bias`, and limits from `lower` to `upper`. It is empty without `method`."""
        return self._table("agreement", "location", "bias", "lower", "upper")

    def plot(self, *, ax: Axes | Sequence[Axes] | None = None) -> Figure:
        """Draw the ICC, the errors of measurement and any limits of agreement. `ax` is an Axes for each panel."""
        canvas = _figures.Canvas(ax, self.summary["locationLabel"], self.summary["valueLabel"])
        contrast = None if self.agreement.empty else self.summary["agreement"]["contrast"]
        level = self.summary["options"]["level"]
        return _figures.reliability(canvas, self.reliability, self.agreement, contrast, level)


class DenoiseResult(StoredResult):
    """From `denoise`."""

    @property
    def denoised(self) -> pd.DataFrame:
        """Each `curve` at each `location`: as `observed`, its `mean`, and a band from `lower` to `upper`."""
        return self._table("denoised")

    def plot(self, curve: Choice = None, *, ax: Axes | None = None) -> Figure:
        """Draw curves with their estimates, a panel each. `curve` chooses by name."""
        panels = _figures.panels(self.denoised, curve=curve)
        return _figures.denoised(self._canvas(ax), panels, self.summary["options"]["level"])


class ScanResult(StoredResult):
    """From `scan` and `merge`."""

    @property
    def scan(self) -> pd.DataFrame:
        """A row for each `region` and `term`: `status`, `p_value`, `q_value`, `pjap` and `log_bayes_factor`.

        `p_method` is "tail" where the p-value is extrapolated, and `prior` is "region" where the Bayes factor is under
        the region's prior. On a genome, `chromosome`, `start` and `end` are the region's as in a BED file, and
        `position` and `allele` the variant's as in a VCF file.
        """
        return self._table("scan")

    @property
    def stretches(self) -> pd.DataFrame:
        """The stretches of every row with p ≤ 0.05, by `region`.

        On a genome each covers the bases `from` to `last_base` of its `chromosome`, counted from 1.
        """
        return self._table("stretches", "term", "contrast", "from", "to", "region")

    @property
    def tracks(self) -> pd.DataFrame:
        """Each `file` for a genome browser, with its `term` and `contrast`. `out` or `report(out)` writes them."""
        return self._table("tracks", "file", "term", "contrast")

    def plot(self, *, ax: Axes | None = None) -> Figure:
        """Draw each region's smallest p-value, or without a test its largest Bayes factor."""
        return _figures.scan(ax, self.scan)


class InspectResult(Result):
    """From `inspect`."""

    @property
    def curves(self) -> pd.DataFrame:
        """The clean wide table: the labels, then a column for each location."""
        return self._table("curves")

    @property
    def labels(self) -> dict[str, list[str]]:
        """Each label's levels, in the order that a fit gives them."""
        return dict(self.summary["labels"])

    def plot(self, by: str | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw every curve, coloured by the label `by`."""
        return _figures.curves(_figures.Canvas(ax), self.curves, self.summary["locations"], by)


class SimulateResult(Result):
    """From `simulate`."""

    @property
    def curves(self) -> pd.DataFrame:
        """The simulated study, as a wide table."""
        return self._table("curves")

    @property
    def truth(self) -> pd.DataFrame:
        """The same table without noise."""
        return self._table("truth")

    def plot(self, by: str | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw every curve, coloured by the label `by`, under its truth."""
        return _figures.curves(_figures.Canvas(ax), self.curves, self.summary["locations"], by, self.truth)


def stored_result(reply: Reply) -> StoredResult:
    """The result of the kind that a folder holds."""
    kinds = dict(
        fit=FitResult,
        compare=CompareResult,
        power=PowerResult,
        reliability=ReliabilityResult,
        denoise=DenoiseResult,
        scan=ScanResult,
    )
    kind = reply.summary["kind"]
    if kind not in kinds:
        raise ToolError(f"This release of markovgrove does not know results of the kind {kind!r}.")
    return kinds[kind](reply)
