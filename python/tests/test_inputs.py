"""The same study gives the same result in whatever form it is held, and its labels come back exactly."""

import enum
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support import EXAMPLES, QUICK, assert_same_fit, assert_same_table

import markovgrove as mg

AWKWARD = ["007", "7", "NA", "=1", "'=1", 'say "a,b"', "two\nlines", "対照 é🙂", "e\u0301", "é", " x", "x", "X", "$(id)"]


@pytest.fixture(scope="module")
def expected():
    return mg.fit(EXAMPLES / "gait.csv", "group", **QUICK)


def long_form(gait):
    return gait.melt(["curve", "group", "sex"], var_name="t", value_name="y").astype({"t": int})


FORMS = {
    "index": lambda gait: (gait.set_index("group"), {}),
    "index kept as a column": lambda gait: (gait.set_index("group", drop=False), {}),
    "MultiIndex": lambda gait: (gait.set_index(["curve", "group", "sex"]), {}),
    "row numbers": lambda gait: (gait.set_axis(np.arange(40) * 3 + 1), {}),
    "numbers as names": lambda gait: (gait.rename(columns=lambda name: int(name) if name.isdigit() else name), {}),
    "nullable": lambda gait: (gait.convert_dtypes(), {}),
    "objects": lambda gait: (gait.astype(object), {}),
    "dict": lambda gait: (gait.to_dict("list"), {}),
    "records": lambda gait: (gait.to_records(index=False), {}),
    "long": lambda gait: (long_form(gait), {"time": "t", "value": "y"}),
    "design by index": lambda gait: (
        gait.set_index("curve").iloc[:, 2:].rename_axis(None),
        {"design": gait.set_index("curve")["group"].rename_axis(None)[::-1]},
    ),
    "design by id": lambda gait: (gait.drop(columns="group"), {"design": gait[["curve", "group"]][::-1]}),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_a_table(gait, expected, form):
    data, options = FORMS[form](gait)
    assert_same_fit(mg.fit(data, "group", **options, **QUICK), expected)


def test_a_pivoted_table(gait, expected):
    pivoted = long_form(gait).pivot(index=["curve", "group"], columns="t", values=["y"]).loc[gait["curve"]]
    assert_same_fit(mg.fit(pivoted, "group", **QUICK), expected)


def test_forms_of_an_array_and_its_design(gait, curves, expected):
    gait[["group"]].to_csv("design.csv", index=False)
    designs = [gait[["group"]], gait["group"], {"group": list(gait["group"])}, Path("design.csv")]
    arrays = [curves, np.asfortranarray(curves), curves.astype(">f8"), curves.tolist()]
    for array, design in zip(arrays, designs):
        assert_same_fit(mg.fit(array, "group", design=design, locations=range(101), **QUICK), expected)
        bare = mg.fit(array, "group", design=design, **QUICK)
        assert list(bare.effects["mean"]) == list(expected.effects["mean"])


@pytest.mark.parametrize("locations", [np.linspace(-0.2, 0.8, 101), np.arange(101) * 1e-7, np.arange(101) + 1e9])
def test_locations_lose_no_digits(gait, curves, locations):
    result = mg.fit(curves, "group", design=gait[["group"]], locations=locations, **QUICK)
    assert list(result.effects["location"]) == list(locations)


def test_a_third_dimension_is_the_signals(joints):
    array = joints.iloc[:, 3:].to_numpy().reshape(24, 3, 51).swapaxes(1, 2)
    options = dict(design={"group": joints["group"][::3]}, **QUICK)
    bare = mg.fit(array, "group", signals="signal", **options)
    located = mg.fit(array, "group", signals="signal", locations=range(0, 101, 2), **options)

    assert list(bare.signals["adjusted_p_value"] < 0.05) == [False, True, True]
    assert_same_table(located.signals, bare.signals)
    assert list(located.effects["location"][:2]) == [0, 2]
    for locations in (None, range(0, 101, 2)):
        at_mean = mg.fit(array, "1", against=array.mean(axis=0), signals="signal", locations=locations, **QUICK)
        assert at_mean.terms["p_value"][0] == 1
        with pytest.raises(mg.InputError, match="signal"):
            mg.fit(array, "group", locations=locations, **options)


def test_a_transposed_table_has_its_locations_in_a_named_index(curves):
    table = pd.DataFrame(curves[:3].T, index=range(0, 202, 2), columns=["a", "b", "c"])
    kept = mg.inspect(table.rename_axis("time"), transpose=True, range=(194, np.inf))
    assert list(kept.curves.columns) == ["curve", "194", "196", "198", "200"]
    with pytest.warns(mg.MarkovGroveWarning, match="rename_axis"):
        mg.inspect(table, transpose=True)


def test_a_series_is_one_curve(curves):
    result = mg.denoise(pd.Series(curves[0], index=np.arange(101) / 4), draws=0)
    assert list(result.denoised["location"]) == list(np.arange(101) / 4)
    assert list(result.denoised["observed"]) == list(curves[0])
    assert list(mg.denoise(curves[0], draws=0).denoised["mean"]) == list(result.denoised["mean"])


def test_forms_of_a_reference_curve(gait):
    reference = gait.iloc[:20, 3:].mean()
    reference.to_frame().T.to_csv("reference.csv", index=False)
    expected = mg.fit(gait[20:], "1", against="reference.csv", **QUICK)
    for form in (reference, reference.to_numpy(), list(reference), reference.reset_index(drop=True)):
        assert_same_fit(mg.fit(gait[20:], "1", against=form, **QUICK), expected)
    assert list(mg.fit(gait, "1", against=0, **QUICK).terms["term"]) == ["mean"]


def test_numbers_lose_no_digits():
    values = np.random.default_rng(1).normal(size=(4, 16)) * [[1e-30], [1], [1e30], [1 / 3]]
    assert (mg.inspect(pd.DataFrame(values)).curves.iloc[:, -16:].to_numpy() == values).all()


def test_missing_values_of_every_kind_are_gaps(curves):
    mask = np.zeros(curves.shape, dtype=bool)
    mask[2, 50] = True
    nullable = pd.DataFrame(curves).astype("Float64").mask(mask)
    for data in (np.ma.array(curves, mask=mask), nullable, nullable.astype(object)):
        with pytest.warns(mg.MarkovGroveWarning, match="(?i)interpolat|missing"):
            filled = mg.inspect(data).curves.iloc[2, -101:]
        assert filled.iloc[50] == pytest.approx((curves[2, 49] + curves[2, 51]) / 2)


def test_labels_come_back_exactly(curves):
    table = pd.DataFrame(curves[:28]).assign(name=AWKWARD * 2)
    assert list(mg.inspect(table).curves["name"]) == AWKWARD * 2
    assert set(mg.fit(table, "name", **QUICK).means["group"]) >= {f"name[{label}]" for label in AWKWARD}
    assert list(mg.denoise(table[:14], draws=0, wavelet="haar").denoised["curve"].unique()) == AWKWARD


def test_where_takes_labels_exactly(curves):
    table = pd.DataFrame(curves[:14]).assign(name=AWKWARD)
    for labels in (AWKWARD[0::2], AWKWARD[1::2]):
        assert list(mg.inspect(table, where={"name": labels}).curves["name"]) == labels
        assert set(mg.inspect(table, where={"name": mg.Not(labels)}).curves["name"]) == set(AWKWARD) - set(labels)


def test_a_categorical_keeps_its_order(gait):
    gait["group"] = pd.Categorical(gait["group"], ["unused", "injured", "control"])
    assert list(mg.fit(gait, "group", **QUICK).contrasts["contrast"]) == ["control - injured"]
    assert list(mg.fit(gait.set_index("group"), "group", **QUICK).contrasts["contrast"]) == ["control - injured"]


class Side(str, enum.Enum):
    LEFT = "left"
    RIGHT = "right"


@pytest.mark.parametrize(
    "values, texts",
    [
        (np.array([2**53, 2**53 + 1]), ["9007199254740992", "9007199254740993"]),
        (np.array([2**64 - 2, 2**64 - 1], dtype=np.uint64), ["18446744073709551614", "18446744073709551615"]),
        (pd.array([-2**63 + 1, 2**53 + 1], dtype="Int64"), ["-9223372036854775807", "9007199254740993"]),
        (pd.array([3, 10**15 - 1], dtype="Int64"), ["3", "999999999999999"]),
        (np.array([0.1, 2.0]), ["0.1", "2"]),
        (np.array([False, True]), ["False", "True"]),
        (pd.array([False, True], dtype="boolean"), ["False", "True"]),
        (pd.to_datetime(["2024-01-02", "2024-02-01"]), ["2024-01-02", "2024-02-01"]),
        (pd.Categorical([20, 3], [20, 3]), ["20", "3"]),
        (pd.array(list(Side), dtype=object), ["left", "right"]),
    ],
)
def test_columns_of_every_type_are_labels(curves, values, texts):
    table = pd.DataFrame(curves[:2]).assign(label=values)
    assert mg.inspect(table).labels["label"] == texts
    assert mg.inspect(table, where={"label": values[1]}).labels["label"] == texts[1:]


def test_long_ids_stay_whole_beside_a_missing_one(curves):
    design = {"batch": [2**53 + 1, 2**53 + 3] * 19 + [None, None]}
    with pytest.warns(mg.MarkovGroveWarning):
        result = mg.fit(curves, "batch", design=design, drop_incomplete=True, **QUICK)
    assert list(result.contrasts["contrast"]) == ["9007199254740995 - 9007199254740993"]


@pytest.mark.parametrize(
    "axis, step",
    [
        (pd.date_range("2024-02-20", periods=101), 1),
        (pd.date_range("2024-02-20", periods=101, freq="360min"), 0.25),
        (pd.date_range("2024-03-20", periods=101, freq="360min", tz="UTC").tz_convert("Europe/Paris"), 0.25),
        (pd.to_timedelta(np.arange(101) * 500, unit="ms"), 0.5),
    ],
)
def test_dates_and_durations_are_an_axis(curves, axis, step):
    long = mg.denoise(pd.DataFrame({"when": axis, "y": curves[0]}), time="when", value="y", draws=0)
    wide = mg.denoise(pd.Series(curves[0], index=axis), draws=0)
    for result in (long, wide):
        assert list(result.denoised["location"]) == pytest.approx(np.arange(101) * step)


def test_no_shell_sees_a_path(gait, expected):
    name = "-a b; touch x $HOME 'é'"
    gait.to_csv(f"{name}.csv", index=False)
    assert_same_fit(mg.fit(f"{name}.csv", "group", out=name, no_report=True, **QUICK), expected)
    assert sorted(path.name for path in Path().iterdir()) == [name, f"{name}.csv"]


def test_the_callers_tables_are_left_alone(gait):
    copy = gait.copy()
    mg.fit(gait, "group", where={"sex": "male"}, **QUICK)
    pd.testing.assert_frame_equal(gait, copy)


@pytest.mark.parametrize(
    "data, options, message",
    [
        ([[1, 2, 3], [1, 2]], {}, "all of one length"),
        (np.ones((4, 8)) * 1j, {}, "complex"),
        (np.ones((2, 2, 2, 2)), {}, "4 dimensions"),
        (None, {}, "data"),
        (np.ones((4, 8)), {"design": ["a", "b", "a", "b"]}, "named columns"),
        (np.ones((4, 8)), {"design": {"a": [1, 2, 3, 4], "b": [1]}}, "same length"),
        (np.ones((4, 8)), {"design": {"a": [[1], [2], [3], [4]]}}, "design, column 'a'"),
        (np.ones((4, 8)), {"design": {"a": ["\udc80"] * 4}}, "Unicode"),
        (np.ones((4, 8)), {"locations": range(7)}, "each of the 8 points"),
        (np.ones((4, 8)), {"locations": [1, 2, 3, 3, 4, 5, 6, 7]}, "rise or fall"),
        (pd.DataFrame(np.ones((4, 8))), {"locations": range(8)}, "for arrays"),
        (pd.DataFrame(np.ones((4, 8))), {"design": pd.DataFrame({"a": list("xxyy")})[::-1]}, "different orders"),
        (np.ones((4, 8)), {"where": 3}, "takes a dict"),
        (pd.DataFrame(), {}, "data"),
    ],
)
def test_bad_input_is_refused(data, options, message):
    with pytest.raises(mg.InputError, match=message):
        mg.inspect(data, **options)
