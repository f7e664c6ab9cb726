"""What each option means, written once and added to the docstring of every function that takes it."""

import inspect
import textwrap
from collections.abc import Callable
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

# A key "function.option" holds where an option means something else in that function.
MEANINGS = {
    # The input
    "data": "The curves: a DataFrame, wide or long; an array of curves by points, and perhaps by signals; a Series, "
    "which is one curve; or the path of a file or folder.",
    "scan.data": "The path of a folder with a file for each region; or one file or table, to be split with `by`.",
    "design": "The labels of each curve: a DataFrame, a dict of columns, a named Series or a path.",
    "locations": "For an array: where each point lies. Default: 1, 2 and so on.",
    "time": "In a long table, the column that says where each point lies: numbers, dates or clock times.",
    "value": "In a long table, the column of measurements; a list for several signals.",
    "id": "The column or columns that identify a curve, or match it to the design.",
    "curve": "In a wide table, the curve's first and last columns, by name or by number from 1.",
    "transpose": "Each column is a curve.",
    "where": "Keep only these curves: `{'group': ['a', 'b'], 'subject': Not('s3')}`, or text such as 'group=a,b'.",
    "files": "In a folder, the files to read, with labels in their names: '{subject}_{speed}_*.mot'.",
    "drop_incomplete": "Leave out curves with a long gap or a missing label.",
    "resample": "Interpolate curves of different lengths or grids to this many points.",
    "range": "Keep only this part of the axis, with both ends: `(10, 60)`, or `(60, None)` for an open end.",
    "transform": "For counts: the transform to apply.",
    "library_size": "For counts: scale each curve by the mean of this column over its own entry.",
    "sheet": "The sheet of a workbook.",
    "table": "One of several tables in a file, by title or number.",
    "variable": "The array in a .mat or .npz file; 'a.b' for a struct's field.",
    "header": "Whether a file's first row names the columns. Default: detected.",
    "separator": "What separates a file's cells: a character, 'tab' or 'space'. Default: detected.",
    "encoding": "A file's text encoding, such as 'windows-1250'. Default: detected.",
    "decimal": "A file's decimal mark. Default: detected.",
    "date_order": "The order in dates such as 01/02/2024.",
    "label_case": "Whether labels that differ only in letter case are one group.",
    # The question
    "formula": "Columns joined by +, : and *; num(x) for a covariate, and between(x) for its slope between "
    "subjects; '1' for no terms. As in lme4, (1 | g) names the subject or the item.",
    "power.formula": "As in `fit`; '1' plans two groups that differ by `effect`.",
    "subject": "For repeated measures, the column that says whose each curve is.",
    "compare.subject": "The column that says whose each curve is; a person's trials are averaged.",
    "reliability.subject": "The column that says whose each curve is.",
    "item": "The column of a second random factor, such as words, sessions or litters: crossed with the subjects, or "
    "nested.",
    "reliability.item": "The column of sessions or raters: the mean of each one's trials is a measurement.",
    "method": "The label of two devices or methods, for their limits of agreement.",
    "adjust": "What to allow for and not test: text such as 'sex + num(PC*)', or a list such as `['sex', 'num(age)']`. "
    "A column is a factor unless it stands in num(), and a star stands for any ending.",
    "signals": "Curves that differ only in this label, or in this list of labels, are one observation.",
    "alternative": "'greater' asks only if the later level is higher somewhere, or a slope positive; or 'less'.",
    "variances": "'equal' is the exact permutation test, which assumes equal spread. Default: 'unequal'.",
    "permutations": "Resamples for each p-value; 0 for no test. Default: 999.",
    "scan.permutations": "The most resamples, which only strong regions get; 0 for no test. Default: 9999.",
    "contrast": "Further contrasts: `{'high': '(dose[b] + dose[c]) / 2 - dose[a]'}`, or text as 'NAME: EXPRESSION'.",
    "against": "Add the term `mean`: is the mean curve this number, or this curve (an array, a Series or a path)?",
    "equivalence": "Show where each contrast lies within this margin of zero, in the curves' units.",
    "fdr": "The Bayesian false discovery rate for calling nodes. Default: 0.05.",
    # The model
    "preset": "'paper' is Ma and Soriano's model exactly as published, and changes the other options' defaults.",
    "coding": "How factors are coded. Default: 'sum'.",
    "prior_null": "The prior probability that a term has no effect on shape. Default: 0.5.",
    "eta_kappa": "The terms' eta, in place of `prior_null`.",
    "gamma_kappa": "The probability that an effect goes on to a finer node. Default: 0.4.",
    "fit_kappa": "Estimate the terms' eta and gamma.",
    "wavelet": "'haar', 'db1' to 'db10', or 'la4' to 'la10'. Default: 'la4'.",
    "denoise.wavelet": "'haar', 'db1' to 'db10', or 'la4' to 'la10'. Default: several, weighted by the data.",
    "boundary": "'periodic' if the curve is a cycle, whose first point follows its last. Default: 'interval'.",
    "noise": "'by-scale' allows for smooth, correlated noise. Default: 'by-scale'.",
    "denoise.noise": "'by-scale' allows for smooth, correlated noise. Default: 'pooled'.",
    "transition": "How an effect passes down the tree; 'additive' is as in R's grove. Default: 'markov'.",
    "nu": "Hold nu at this value; `math.inf` for one known variance. Default: estimated.",
    "hyper": "Hyperparameters to use, such as `result.summary['hyperparameters']`, or the path of a JSON file.",
    "simulate.hyper": "For 'prior': the hyperparameters, with an upsilon for 'group', as a dict or a JSON file.",
    "draws": "Posterior draws; 0 for no bands. Default: 2000.",
    "level": "The level of the bands. Default: 0.95.",
    "reliability.level": "The level of the intervals, the limits and the detectable change. Default: 0.95.",
    # Scans
    "by": "Split the input into regions by this column or label.",
    "region": "The region of a scan to fit.",
    "candidates": "Numeric predictors to try where the formula says `candidate`: a table, or the path of one, of "
    "BIMBAM mean genotypes or of a VCF file.",
    "candidate": "With `candidates`: the one to fit.",
    "region_candidates": "A table of `region` and `candidate`: which to test where. Default: all everywhere.",
    "refit_all": "Give each candidate a prior of its own, which is much slower.",
    "shard": "Do only part I of N, as `(I, N)` with I counted from 1; `merge` joins the parts.",
    "restart": "Discard the scan that `out` holds.",
    "shards": "Every shard of a scan, as its result or its folder.",
    # Genomes
    "regions": "The path of a BED file. `data` is then a folder with a bigWig for each sample, named by its id.",
    "bin": "For tracks: sum this many bases into each point. Default: 1.",
    "scale_by_total": "For tracks: scale each by the mean of their totals over its own.",
    "window": "For a VCF file of `candidates`: try the variants in a region, or at most this many bases from it.",
    "min_maf": "For a VCF file: the least minor allele frequency among the samples used. Default: 0.01.",
    "keep_filtered": "For a VCF file: also try the variants whose FILTER is not PASS.",
    # Norms
    "norm": "The curves of the norm, in any form that `data` takes: 19 individuals or more.",
    "new_where": "As `where`, but not for the norm.",
    "norm_where": "As `where`, but for the norm only.",
    "norm_design": "The labels of the norm's curves. Default: `design`.",
    # Plans
    "effect": "The last level less the first, or a slope: a number, a curve or a path. Default: the pilot's own, "
    "less its noise.",
    "term": "The one term to plan for, and so the one that has `effect`.",
    "sizes": "Subjects in each group. Default: sizes around 80% and 90% power.",
    "runs": "Simulated studies of each size. Default: 500.",
    # Simulations
    "scenario": "'blocks', 'bumps', 'doppler', 'heavisine', 'global', 'local', 'three-factors', 'gait' or 'prior'.",
    "length": "Points on each curve. Default: 1024, and for 'gait' 101.",
    "rsnr": "The signal's standard deviation over the noise's.",
    "replicates": "Curves in each cell of the design.",
    "effect_size": "The size of the effects; 0 for null data.",
    "baseline": "For 'global' and 'local': the test signal that is the first group's mean. Default: 'doppler'.",
    "simulate.effect": "For 'global': the test signal that is the shape of the difference. Default: 'bumps'.",
    # The run
    "source": "A result, or a folder written by fit, compare, power, reliability, denoise, scan or merge.",
    "out": "A folder for the tables, the page and the figures. Default: nothing is written.",
    "scan.out": "A folder for the results, in which a stopped scan resumes. Default: nothing is written.",
    "inspect.out": "A CSV file for the clean wide table. Default: nothing is written.",
    "simulate.out": "A folder for curves.csv and truth.csv. Default: nothing is written.",
    "no_report": "With `out`, write the tables only.",
    "x_label": "The label of the figures' horizontal axes. Default: from the input.",
    "y_label": "The label of the figures' vertical axes. Default: from the input.",
    "seed": "The same seed gives the same result on any number of threads. Default: 1.",
    "threads": "The most threads to use. Default: all cores.",
    "progress": "Whether a long run shows its progress on standard error; or a function that is given each line.",
}


def documented(function: Function) -> Function:
    """Add the section Parameters to a docstring. An option with no meaning above is an error."""
    lines = [inspect.cleandoc(function.__doc__ or ""), "", "Parameters", "----------"]
    for name in inspect.signature(function).parameters:
        meaning = MEANINGS.get(f"{function.__name__}.{name}") or MEANINGS[name]
        lines += [name, textwrap.fill(meaning, 100, initial_indent="    ", subsequent_indent="    ")]
    function.__doc__ = "\n".join(lines)
    return function
