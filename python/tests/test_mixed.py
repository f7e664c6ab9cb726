"""Items, adjustments, variance components and reliability."""

import pickle

import numpy as np
import pandas as pd
import pytest
from support import QUICK, assert_equals_folder, assert_same_fit, assert_same_table, read_csv, tool

import markovgrove as mg

pytestmark = pytest.mark.filterwarnings("ignore::markovgrove.MarkovGroveWarning")

POINTS = [str(point) for point in range(16)]
QUICK_FLAGS = ["--draws", 0, "--permutations", 99]


@pytest.fixture
def trials():
    """Twelve people meet six words on two devices. People's SD is 3, words' 1.5 and trials' 1; device b adds 2."""
    random = np.random.default_rng(1)
    person, word, device = np.indices((12, 6, 2)).reshape(3, -1)
    labels = {
        "PC1": random.normal(size=12)[person],
        "PC2": random.normal(size=12)[person],
        "person": person,
        "word": word,
        "device": np.array(["a", "b"])[device],
        "group": np.array(["control", "patient"])[person % 2],
        "test site": np.array(["north", "south"])[person // 6],
    }
    people = 3 * random.normal(size=(12, 16))
    words = 1.5 * random.normal(size=(6, 16))
    values = people[person] + words[word] + 2 * device[:, None] + random.normal(size=(144, 16))
    table = pd.DataFrame(labels).join(pd.DataFrame(values, columns=POINTS))
    table.to_csv("trials.csv", index=False)
    return table


def test_items_and_adjustments_reach_every_command(trials):
    flags = ["--subject", "person", "--item", "word", "--adjust", "num(PC*)", "--no-report"]
    options = dict(subject="person", item="word", adjust="num(PC*)")

    tool("fit", "trials.csv", "--formula", "group * device", *flags, *QUICK_FLAGS, "--out", "fit")
    assert_equals_folder(mg.fit(trials, "group * device", **options, **QUICK), "fit")

    tool("scan", "trials.csv", "--formula", "group", "--by", "device", *flags, "--permutations", 99, "--out", "scan")
    assert_equals_folder(mg.scan(trials, "group", by="device", permutations=99, **options), "scan")

    tool("power", "trials.csv", "--formula", "device", "--sizes", 12, "--runs", 20, *flags, "--out", "power")
    plan = mg.power(trials, "device", sizes=12, runs=20, **options)
    assert_equals_folder(plan, "power")
    assert plan.summary["formula"] == "device + (1 | word) + adjust(num(PC*))"


def test_the_formula_may_say_what_the_options_say(trials):
    expected = mg.fit(trials, "device", subject="person", item="word", adjust="num(PC*)", **QUICK)
    found = mg.fit(trials, "device + (device | person) + (1 | word) + adjust(num(PC*))", **QUICK)
    assert_same_fit(found, expected)
    assert_same_table(found.components, expected.components)


def test_adjustments_may_be_a_list(trials):
    def fit(adjust):
        return mg.fit(trials, "group", subject="person", adjust=adjust, **QUICK)

    assert_same_fit(fit(["test site", "num(PC1)", "num(PC2)"]), fit("`test site` + num(PC*)"))
    assert_same_fit(fit([]), fit(None))
    assert not fit(["test site"]).effects.equals(fit(None).effects)
    with pytest.raises(mg.InputError, match="adjust does not take a DataFrame"):
        fit(trials[["PC1"]])


def test_the_components_are_the_simulated_variances(trials):
    result = mg.fit(trials, "device", subject="person", item="word", **QUICK)
    variances = result.components.groupby("component", sort=False)["variance"].mean()
    assert list(variances[["person", "word"]]) == pytest.approx([9, 2.25], rel=0.3)

    (ax,) = result.plot_components().axes
    assert [text.get_text() for text in ax.get_legend().get_texts()] == list(variances.index)
    assert list(ax.lines[0].get_ydata()) == list(result.components["share"][:16])


def test_without_subjects_there_are_no_components(gait):
    result = mg.fit(gait, "group", **QUICK)
    assert list(result.components) == ["component", "location", "variance", "share"]
    with pytest.raises(mg.InputError, match="no components"):
        result.plot_components()


def test_reliability(trials):
    flags = ["--subject", "person", "--item", "word", "--method", "device", "--level", 0.9]
    tool("reliability", "trials.csv", *flags, "--no-report", "--out", "tool")
    options = dict(item="word", method="device", level=0.9)
    result = mg.reliability(trials, "person", **options)
    assert_equals_folder(result, "tool")

    means = trials.groupby("device")[POINTS].mean()
    assert list(result.agreement["bias"]) == pytest.approx(list(means.loc["b"] - means.loc["a"]))

    design = trials[["person", "word", "device"]]
    from_array = mg.reliability(trials[POINTS].to_numpy(), "person", design=design, locations=range(16), **options)
    assert_equals_folder(from_array, "tool")


def test_the_error_of_measurement_is_the_spread_within_people(trials):
    result = mg.reliability(trials, subject="person")
    within = trials.groupby("person")[POINTS].var().mean()
    assert list(result.reliability["sem"]) == pytest.approx(list(np.sqrt(within)))
    assert result.agreement.empty
    assert len(result.plot().axes) == 2
    assert "The ICC is" in result._repr_html_()


def test_reliability_is_stored_reopened_and_drawn(trials):
    result = pickle.loads(pickle.dumps(mg.reliability(trials, "person", method="device", x_label="stride")))
    assert (result.report("stored").folder / "report.html").is_file()

    loaded = mg.load("stored")
    assert isinstance(loaded, mg.ReliabilityResult)
    assert_equals_folder(loaded, "stored")
    assert_same_table(loaded.reliability, result.reliability)

    icc, errors, agreement = loaded.plot().axes
    assert list(icc.lines[0].get_ydata()) == list(result.reliability["icc"])
    assert list(errors.lines[1].get_ydata()) == list(result.reliability["mdc"])
    assert list(agreement.lines[0].get_ydata()) == list(result.agreement["bias"])
    assert (agreement.get_title(), agreement.get_xlabel()) == ("Agreement: b - a", "stride")


def test_two_real_devices(studies):
    study = studies / "hip-devices.csv"
    tool("reliability", study, "--subject", "subjectID", "--method", "device", "--no-report", "--out", "tool")
    assert_equals_folder(mg.reliability(read_csv(study), "subjectID", method="device"), "tool")
