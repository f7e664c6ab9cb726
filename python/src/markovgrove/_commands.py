"""A function for each command of the tool.

Each hands `locals()` on, so a new flag needs only its line in the signature here and its meaning in _help.py. A flag
that takes a table is also named in `_inputs.TABLES`. None leaves an option to the tool's default.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias

import pandas as pd
from numpy.typing import ArrayLike

from ._call import call
from ._errors import InputError
from ._help import documented
from ._inputs import is_path
from ._process import Progress
from ._request import entries
from ._results import (
    CompareResult,
    DenoiseResult,
    FitResult,
    InspectResult,
    PowerResult,
    ReliabilityResult,
    ScanResult,
    SimulateResult,
    StoredResult,
    stored_result,
)

FilePath: TypeAlias = str | os.PathLike[str]
Table: TypeAlias = "pd.DataFrame | pd.Series | Mapping[str, Any] | FilePath"
Curves: TypeAlias = "Table | ArrayLike"
Names: TypeAlias = str | Sequence[str]
Ends: TypeAlias = tuple[Any, Any] | str
Where: TypeAlias = Mapping[str, Any] | str | Sequence[str | Mapping[str, Any]]
Contrasts: TypeAlias = Mapping[str, str] | str | Sequence[str]
Hyper: TypeAlias = Mapping[str, Any] | FilePath
Transform: TypeAlias = Literal["sqrt", "log1p", "anscombe"]
Alternative: TypeAlias = Literal["two-sided", "greater", "less"]
Variances: TypeAlias = Literal["unequal", "equal"]
Coding: TypeAlias = Literal["sum", "treatment"]
Preset: TypeAlias = Literal["default", "paper"]
Boundary: TypeAlias = Literal["interval", "periodic"]
Noise: TypeAlias = Literal["by-scale", "pooled"]
Transition: TypeAlias = Literal["markov", "additive", "independent"]


@documented
def fit(
    data: Curves,
    formula: str,
    *,
    subject: str | None = None,
    item: str | None = None,
    adjust: Names | None = None,
    signals: Names | None = None,
    alternative: Alternative | None = None,
    variances: Variances | None = None,
    permutations: int | None = None,
    contrast: Contrasts | None = None,
    against: float | Curves | None = None,
    equivalence: float | None = None,
    fdr: float | None = None,
    design: Table | None = None,
    locations: ArrayLike | None = None,
    time: str | None = None,
    value: Names | None = None,
    id: Names | None = None,
    curve: Ends | None = None,
    transpose: bool = False,
    where: Where | None = None,
    files: str | None = None,
    drop_incomplete: bool = False,
    resample: int | None = None,
    range: Ends | None = None,
    transform: Transform | None = None,
    library_size: str | None = None,
    sheet: str | None = None,
    table: str | int | None = None,
    variable: str | None = None,
    header: bool | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    label_case: Literal["same", "distinct"] | None = None,
    coding: Coding | None = None,
    prior_null: float | None = None,
    eta_kappa: float | None = None,
    gamma_kappa: float | None = None,
    fit_kappa: bool = False,
    preset: Preset | None = None,
    wavelet: str | None = None,
    boundary: Boundary | None = None,
    noise: Noise | None = None,
    transition: Transition | None = None,
    nu: float | None = None,
    hyper: Hyper | None = None,
    draws: int | None = None,
    level: float | None = None,
    by: str | None = None,
    region: str | None = None,
    candidates: Table | None = None,
    candidate: str | None = None,
    regions: FilePath | None = None,
    bin: int | None = None,
    scale_by_total: bool = False,
    window: int | None = None,
    min_maf: float | None = None,
    keep_filtered: bool = False,
    out: FilePath | None = None,
    no_report: bool = False,
    x_label: str | None = None,
    y_label: str | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = True,
) -> FitResult:
    """Test whether groups of curves differ, and estimate where and by how much.

        result = fit(table, "group * speed", subject="subject")
        result = fit(array, "group", design={"group": labels})
    """
    return FitResult(call("fit", locals()))


@documented
def inspect(
    data: Curves,
    *,
    design: Table | None = None,
    locations: ArrayLike | None = None,
    time: str | None = None,
    value: Names | None = None,
    id: Names | None = None,
    curve: Ends | None = None,
    transpose: bool = False,
    where: Where | None = None,
    files: str | None = None,
    drop_incomplete: bool = False,
    resample: int | None = None,
    range: Ends | None = None,
    transform: Transform | None = None,
    library_size: str | None = None,
    sheet: str | None = None,
    table: str | int | None = None,
    variable: str | None = None,
    header: bool | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    label_case: Literal["same", "distinct"] | None = None,
    out: FilePath | None = None,
    progress: Progress = True,
) -> InspectResult:
    """Show how curves are read, with their labels, and give them as a clean wide table."""
    return InspectResult(call("inspect", locals()))


@documented
def compare(
    data: Curves,
    norm: Curves,
    *,
    subject: str | None = None,
    signals: Names | None = None,
    new_where: Where | None = None,
    norm_where: Where | None = None,
    norm_design: Table | None = None,
    design: Table | None = None,
    locations: ArrayLike | None = None,
    time: str | None = None,
    value: Names | None = None,
    id: Names | None = None,
    curve: Ends | None = None,
    transpose: bool = False,
    where: Where | None = None,
    files: str | None = None,
    drop_incomplete: bool = False,
    resample: int | None = None,
    range: Ends | None = None,
    transform: Transform | None = None,
    library_size: str | None = None,
    sheet: str | None = None,
    table: str | int | None = None,
    variable: str | None = None,
    header: bool | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    label_case: Literal["same", "distinct"] | None = None,
    out: FilePath | None = None,
    no_report: bool = False,
    x_label: str | None = None,
    y_label: str | None = None,
    threads: int | None = None,
    progress: Progress = True,
) -> CompareResult:
    """Test whether each curve is outside a norm, and where. The reading options apply to both."""
    return CompareResult(call("compare", locals()))


@documented
def power(
    data: Curves,
    formula: str,
    *,
    subject: str | None = None,
    item: str | None = None,
    adjust: Names | None = None,
    effect: float | Curves | None = None,
    term: str | None = None,
    sizes: int | Iterable[int] | None = None,
    runs: int | None = None,
    alternative: Alternative | None = None,
    variances: Variances | None = None,
    design: Table | None = None,
    locations: ArrayLike | None = None,
    time: str | None = None,
    value: Names | None = None,
    id: Names | None = None,
    curve: Ends | None = None,
    transpose: bool = False,
    where: Where | None = None,
    files: str | None = None,
    drop_incomplete: bool = False,
    resample: int | None = None,
    range: Ends | None = None,
    transform: Transform | None = None,
    library_size: str | None = None,
    sheet: str | None = None,
    table: str | int | None = None,
    variable: str | None = None,
    header: bool | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    label_case: Literal["same", "distinct"] | None = None,
    out: FilePath | None = None,
    no_report: bool = False,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = True,
) -> PowerResult:
    """Find how many subjects a study needs, by simulating its test on a pilot's curves."""
    return PowerResult(call("power", locals()))


@documented
def reliability(
    data: Curves,
    subject: str,
    *,
    item: str | None = None,
    method: str | None = None,
    level: float | None = None,
    design: Table | None = None,
    locations: ArrayLike | None = None,
    time: str | None = None,
    value: Names | None = None,
    id: Names | None = None,
    curve: Ends | None = None,
    transpose: bool = False,
    where: Where | None = None,
    files: str | None = None,
    drop_incomplete: bool = False,
    resample: int | None = None,
    range: Ends | None = None,
    transform: Transform | None = None,
    library_size: str | None = None,
    sheet: str | None = None,
    table: str | int | None = None,
    variable: str | None = None,
    header: bool | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    label_case: Literal["same", "distinct"] | None = None,
    out: FilePath | None = None,
    no_report: bool = False,
    x_label: str | None = None,
    y_label: str | None = None,
    progress: Progress = True,
) -> ReliabilityResult:
    """Measure how well curves repeat (ICC, SEM, detectable change), and how two methods agree.

        result = reliability(table, subject="person", method="device")
    """
    return ReliabilityResult(call("reliability", locals()))


@documented
def denoise(
    data: Curves,
    *,
    design: Table | None = None,
    locations: ArrayLike | None = None,
    time: str | None = None,
    value: Names | None = None,
    id: Names | None = None,
    curve: Ends | None = None,
    transpose: bool = False,
    where: Where | None = None,
    files: str | None = None,
    drop_incomplete: bool = False,
    resample: int | None = None,
    range: Ends | None = None,
    transform: Transform | None = None,
    library_size: str | None = None,
    sheet: str | None = None,
    table: str | int | None = None,
    variable: str | None = None,
    header: bool | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    label_case: Literal["same", "distinct"] | None = None,
    preset: Preset | None = None,
    wavelet: str | None = None,
    boundary: Boundary | None = None,
    noise: Noise | None = None,
    transition: Transition | None = None,
    nu: float | None = None,
    hyper: Hyper | None = None,
    draws: int | None = None,
    level: float | None = None,
    out: FilePath | None = None,
    no_report: bool = False,
    x_label: str | None = None,
    y_label: str | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = True,
) -> DenoiseResult:
    """Recover each curve from its noise, with a band."""
    return DenoiseResult(call("denoise", locals()))


@documented
def scan(
    data: Curves,
    formula: str,
    *,
    by: str | None = None,
    candidates: Table | None = None,
    region_candidates: Table | None = None,
    regions: FilePath | None = None,
    bin: int | None = None,
    scale_by_total: bool = False,
    window: int | None = None,
    min_maf: float | None = None,
    keep_filtered: bool = False,
    refit_all: bool = False,
    shard: tuple[int, int] | str | None = None,
    restart: bool = False,
    subject: str | None = None,
    item: str | None = None,
    adjust: Names | None = None,
    signals: Names | None = None,
    alternative: Alternative | None = None,
    variances: Variances | None = None,
    permutations: int | None = None,
    design: Table | None = None,
    locations: ArrayLike | None = None,
    time: str | None = None,
    value: Names | None = None,
    id: Names | None = None,
    curve: Ends | None = None,
    transpose: bool = False,
    where: Where | None = None,
    files: str | None = None,
    drop_incomplete: bool = False,
    resample: int | None = None,
    range: Ends | None = None,
    transform: Transform | None = None,
    library_size: str | None = None,
    sheet: str | None = None,
    table: str | int | None = None,
    variable: str | None = None,
    header: bool | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    label_case: Literal["same", "distinct"] | None = None,
    coding: Coding | None = None,
    prior_null: float | None = None,
    eta_kappa: float | None = None,
    gamma_kappa: float | None = None,
    fit_kappa: bool = False,
    preset: Preset | None = None,
    wavelet: str | None = None,
    boundary: Boundary | None = None,
    noise: Noise | None = None,
    transition: Transition | None = None,
    nu: float | None = None,
    hyper: Hyper | None = None,
    out: FilePath | None = None,
    no_report: bool = False,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = True,
) -> ScanResult:
    """Test many regions or channels, with q-values over them all."""
    return ScanResult(call("scan", locals()))


@documented
def merge(
    shards: Iterable[ScanResult | FilePath],
    *,
    out: FilePath | None = None,
    no_report: bool = False,
    progress: Progress = True,
) -> ScanResult:
    """Join the shards of a scan, and compute q-values over them all."""
    options = dict(locals())
    del options["shards"]
    return ScanResult(call("merge", {"folders": [_folder_of(shard) for shard in entries(shards)], **options}))


@documented
def report(
    source: StoredResult | FilePath,
    *,
    contrast: Contrasts | None = None,
    equivalence: float | None = None,
    x_label: str | None = None,
    y_label: str | None = None,
    out: FilePath | None = None,
    threads: int | None = None,
    progress: Progress = True,
) -> Any:
    """Add contrasts or a margin to a result, or draw its report, with no need of the input and no new fit.

    It returns a new result of the same kind. A stored folder is left alone, unless it is also `out`.
    """
    options = dict(locals())
    del options["source"]
    return stored_result(call("report", {"folders": [_folder_of(source)], **options}))


@documented
def simulate(
    scenario: str,
    *,
    length: int | None = None,
    rsnr: float | None = None,
    replicates: int | None = None,
    effect_size: float | None = None,
    baseline: str | None = None,
    effect: str | None = None,
    hyper: Hyper | None = None,
    seed: int | None = None,
    out: FilePath | None = None,
    progress: Progress = True,
) -> SimulateResult:
    """Simulate curves whose true means are known."""
    return SimulateResult(call("simulate", locals()))


def load(folder: FilePath) -> Any:
    """Open a folder that the tool or this package wrote, and leave it as it is.

    The result is of the kind that the folder holds, such as a `FitResult` or a `ScanResult`.
    """
    return report(folder)


def _folder_of(source: object) -> object:
    if isinstance(source, StoredResult):
        return source._reply
    if not is_path(source):
        raise InputError(f"Give a folder, or the result of an analysis; this is of type {type(source).__name__}.")
    return source
