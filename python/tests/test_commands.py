"""Every command gives what the tool gives, to the last digit."""

import inspect
import json
import math
import pickle
import re
import warnings
from pathlib import Path

import numpy as np
import pytest
from support import EXAMPLES, QUICK, ROOT, assert_equals_folder, assert_same_fit, assert_same_table, read_csv, tool

import markovgrove as mg

COMMANDS = re.findall(r"^  ([a-z]+) ", tool("--help").split("Commands:")[1], re.MULTILINE)
GAIT = EXAMPLES / "gait.csv"
JOINTS = EXAMPLES / "joints.csv"
WOMEN = "group[injured]:sex[female] - group[control]:sex[female]"


def test_every_command_has_a_function():
    assert "fit" in COMMANDS
    assert set(COMMANDS) - {"call"} <= set(mg.__all__)


@pytest.mark.parametrize("command", [command for command in COMMANDS if command != "call"])
def test_the_options_are_the_flags(command):
    flags = dict(re.findall(r"^  --([a-z-]+)( <)?", tool(command, "--help"), re.MULTILINE))
    takes_value = {flag.replace("-", "_"): bool(value) for flag, value in flags.items() if flag != "json"}
    function = getattr(mg, command)
    _, *options = inspect.signature(function).parameters.values()

    ours = {option.name: option.default is not False for option in options}
    assert {name: ours[name] for name in ours.keys() - {"locations", "progress"}} == takes_value
    assert all(f"\n{option.name}\n    " in function.__doc__ for option in options)


def test_a_result_reports_with_the_same_options():
    method = inspect.signature(mg.StoredResult.report).parameters.keys() - {"self"}
    assert method == inspect.signature(mg.report).parameters.keys() - {"source"}


def test_a_one_sided_test_looks_one_way(gait, curves):
    raised = curves + 30 * (gait["sex"] == "male").to_numpy()[:, None]
    greater = mg.fit(raised, "sex", design=gait[["sex"]], alternative="greater", **QUICK)
    less = mg.fit(raised, "sex", design=gait[["sex"]], alternative="less", **QUICK)
    assert greater.terms["p_value"][0] <= 0.05 < less.terms["p_value"][0]

    plan = mg.power(gait, "group", effect=2, sizes=8, runs=20, alternative="greater")
    scan = mg.scan(gait, "group", by="sex", permutations=99, alternative="less")
    assert [result.summary["options"]["alternative"] for result in (plan, scan)] == ["greater", "less"]


def test_fit(gait):
    tool("fit", GAIT, "--formula", "group * sex", "--equivalence", 3, "--no-report", "--out", "tool")
    result = mg.fit(gait, "group * sex", equivalence=3)

    assert_equals_folder(result, "tool")
    summary = json.loads(Path("tool/summary.json").read_bytes())
    assert result.summary["terms"] == summary["terms"]
    assert list(result.terms["term"]) == ["group", "sex", "group:sex"]
    assert list(result.terms["p_value"]) == [term["pValue"] for term in summary["terms"]]
    assert list(result.contrasts["ruled_out"]) == [contrast["ruledOut"] for contrast in summary["contrasts"]]
    assert result.nodes["called"].dtype == bool
    assert result.nodes["level"].dtype == np.int64
    assert result.folder is None
    assert [path.name for path in Path().iterdir()] == ["tool"]


@pytest.mark.filterwarnings("ignore::markovgrove.MarkovGroveWarning")
def test_fit_with_options_of_every_kind(gait):
    flags = ["--range", "10:", "--nu", "inf", "--fit-kappa", "--seed", 7, "--level", 0.9, "--where", "curve!=c1,c2"]
    tool("fit", GAIT, "--formula", "group * sex", "--contrast", f"women: {WOMEN}", *flags, "--no-report", "--out", "t")
    options = dict(range=(10, None), nu=math.inf, fit_kappa=np.True_, seed=np.int64(7), level=0.9)
    result = mg.fit(gait, "group * sex", contrast={"women": WOMEN}, where={"curve": mg.Not("c1", "c2")}, **options)
    assert_equals_folder(result, "t")


def test_signals(joints):
    tool("fit", JOINTS, "--formula", "group", "--signals", "joint", "--no-report", "--out", "tool")
    result = mg.fit(joints, "group", signals="joint")
    assert_equals_folder(result, "tool")
    assert list(result.signals.query("adjusted_p_value < 0.05")["signal"]) == ["ankle", "knee"]


def test_hyperparameters_pass_from_one_fit_to_the_next(gait):
    first = mg.fit(gait, "group", out="first", no_report=True, **QUICK)
    from_file = mg.fit(gait, "group", hyper="first/summary.json", **QUICK)
    assert_same_fit(mg.fit(gait, "group", hyper=first.summary["hyperparameters"], **QUICK), from_file)


def test_inspect(gait):
    result = mg.inspect(GAIT, out="clean.csv")
    assert_same_table(result.curves, gait)
    assert_same_table(read_csv("clean.csv"), gait)
    assert result.labels["group"] == ["control", "injured"]


def test_compare(gait):
    tool("compare", GAIT, "--new-where", "group=injured", "--norm", GAIT, "--norm-where", "group=control", "--out", "t")
    assert_equals_folder(mg.compare(gait.query("group == 'injured'"), gait.query("group == 'control'")), "t")


def test_power(gait):
    tool("power", GAIT, "--formula", "group", "--effect", 2, "--sizes", "8,12", "--runs", 20, "--out", "tool")
    assert_equals_folder(mg.power(gait, "group", effect=2, sizes=range(8, 13, 4), runs=20), "tool")
    assert_equals_folder(mg.power(gait, "group", effect=np.full(101, 2), sizes=np.array([8, 12]), runs=20), "tool")


def test_simulate_and_denoise():
    tool("simulate", "doppler", "--length", 128, "--out", "study")
    tool("denoise", "study/curves.csv", "--no-report", "--out", "tool")
    study = mg.simulate("doppler", length=128)
    assert_equals_folder(study, "study")
    assert_equals_folder(mg.denoise(study.curves), "tool")


def test_scan_and_merge(joints):
    tool("scan", JOINTS, "--by", "joint", "--formula", "group", "--permutations", 999, "--no-report", "--out", "tool")
    options = dict(by="joint", permutations=999)
    assert_equals_folder(mg.scan(joints, "group", **options), "tool")

    in_memory = mg.scan(joints, "group", shard=(1, 2), **options)
    mg.scan(joints, "group", shard="2/2", out="second", no_report=True, **options)
    assert_equals_folder(mg.merge([in_memory, Path("second")]), "tool")


@pytest.mark.filterwarnings("ignore::markovgrove.MarkovGroveWarning")
def test_a_scan_of_a_genomes_files():
    tracks, regions, variants = (EXAMPLES / "genome" / name for name in ("tracks", "peaks.bed", "variants.vcf.gz"))
    files = [tracks, "--regions", regions, "--candidates", variants]
    tool("scan", *files, "--window", 500, "--formula", "candidate", "--no-report", "--out", "tool")

    found = mg.scan(tracks, "candidate", regions=regions, candidates=variants, window=500)
    assert_equals_folder(found, "tool")
    assert list(found.tracks["file"]) == ["hits.bed", "effects.bedGraph"]


def test_candidates_in_memory(joints):
    people = joints[["person"]].drop_duplicates()
    candidates = people.assign(a=np.arange(24) // 12, b=np.arange(24) % 3)
    candidates.to_csv("candidates.csv", index=False)
    options = dict(by="joint", permutations=99)
    pairs = {"region": ["knee", "hip"], "candidate": ["a", "b"]}
    Path("pairs.csv").write_text("region,candidate\nknee,a\nhip,b\n")

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", mg.MarkovGroveWarning)
        found = mg.scan(joints, "candidate", candidates=candidates, region_candidates=pairs, **options)
        expected = mg.scan(JOINTS, "candidate", candidates="candidates.csv", region_candidates="pairs.csv", **options)
    assert_same_table(found.scan, expected.scan)


def test_a_pickled_result_takes_new_contrasts_and_writes_its_report(gait):
    result = pickle.loads(pickle.dumps(mg.fit(gait, "group * sex")))
    tool("fit", GAIT, "--formula", "group * sex", "--no-report", "--out", "tool")
    tool("report", "tool", "--contrast", f"women: {WOMEN}")

    later = result.report("later", contrast={"women": WOMEN})
    assert_equals_folder(later, "tool")
    assert "women" not in set(result.effects["contrast"])
    assert later.folder == Path("later").absolute()
    assert "women" in (later.folder / "report.html").read_text(encoding="utf-8")


def test_a_result_outlives_its_folder(gait):
    first = mg.fit(gait, "group", out="same", no_report=True, **QUICK)
    mg.fit(gait, "sex", out="same", no_report=True, **QUICK)
    assert_same_fit(mg.report(first), first)


def test_loading_leaves_a_folder_alone(gait):
    written = mg.fit(gait, "group", out="stored", no_report=True, **QUICK)
    before = {path: path.stat().st_mtime_ns for path in Path("stored").iterdir()}
    loaded = mg.load("stored")
    assert isinstance(loaded, mg.FitResult)
    assert_same_fit(loaded, written)
    assert before == {path: path.stat().st_mtime_ns for path in Path("stored").iterdir()}


@pytest.mark.filterwarnings("ignore::markovgrove.MarkovGroveWarning")
def test_folders_of_the_first_format_open():
    fixtures = ROOT / "tests" / "MarkovGrove.Tests" / "Fixtures" / "format-1"
    results = [mg.load(summary.parent) for summary in fixtures.glob("*/summary.json")]
    assert {mg.FitResult, mg.DenoiseResult, mg.ScanResult} <= set(map(type, results))
    assert all(result.plot().axes for result in results)


@pytest.mark.filterwarnings("ignore::markovgrove.MarkovGroveWarning")
@pytest.mark.parametrize(
    "study, formula, options",
    [
        ("knee-flexion.csv", "group * gender", {}),
        ("walking-force.csv", "speed", {"subject": "subject"}),
        ("canadian-temperature.csv", "region + num(latitude)", {}),
        ("mouse-tracking.csv", "condition", {"subject": "subject", "item": "item", "adjust": "num(rt)"}),
        ("muscle-forces.csv", "group", {"signals": "muscle"}),
    ],
)
def test_real_studies(studies, study, formula, options):
    flags = [word for name, value in options.items() for word in (f"--{name}", value)]
    tool("fit", studies / study, "--formula", formula, *flags, "--no-report", "--out", "tool")
    assert_equals_folder(mg.fit(read_csv(studies / study), formula, **options), "tool")
