"""What a result shows: its text, its HTML and its figures."""

import io

import matplotlib.pyplot as plt
import numpy as np
import pytest
from support import QUICK

import markovgrove as mg


def drawn(figure):
    """Render a figure, which is when matplotlib would trip on a label."""
    figure.savefig(io.BytesIO(), format="svg")
    return figure.axes


def legend_of(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def test_the_findings_are_shown_with_users_text_escaped(gait):
    gait = gait.rename(columns={"group": "<i>"}).replace({"injured": "<script>a()</script>"})
    result = mg.fit(gait, "`<i>`", **QUICK)
    assert "<i> matters" in repr(result)
    page = result._repr_html_()
    assert "&lt;i&gt; matters" in page and "p_value" in page
    assert "<script>" not in page and "<i>" not in page


def test_a_contrast_is_drawn_from_its_table(gait):
    result = mg.fit(gait, "group + sex", equivalence=3, x_label="stride")
    group, sex = drawn(result.plot())
    assert [group.get_title(), sex.get_title(), sex.get_xlabel()] == ["injured - control", "male - female", "stride"]
    assert list(group.lines[0].get_ydata()) == list(result.effects["mean"][:101])
    assert [len(group.patches), len(sex.patches)] == [len(result.stretches), 0]
    assert set(legend_of(group)) == {"estimate", "95% pointwise", "95% simultaneous", "stretch", "margin"}
    assert legend_of(drawn(result.plot_means())[0]) == ["group[control]", "group[injured]"]


def test_a_stretch_across_the_ends_is_shaded_at_both():
    values = np.random.default_rng(1).normal(size=(20, 50))
    values[10:, [47, 48, 49, 0, 1, 2]] += 8
    result = mg.fit(values, "group", design={"group": np.repeat(["a", "b"], 10)}, boundary="periodic", **QUICK)
    assert result.stretches[["from", "to"]].to_numpy().tolist() == [[48, 3]]

    (ax,) = drawn(result.plot())
    edges = [ax.transData.inverted().transform(patch.get_verts())[:, 0] for patch in ax.patches]
    assert [(round(min(xs)), round(max(xs))) for xs in edges] == [(48, 50), (1, 3)]


def test_choosing_what_to_draw_and_where(joints):
    result = mg.fit(joints, "group", signals="joint", **QUICK)
    figure, ax = plt.subplots()
    assert result.plot(signal="hip", ax=ax) is figure
    assert (ax.get_title(), len(ax.patches)) == ("injured - control, hip", 0)
    assert len(drawn(result.plot_means())) == 3
    with pytest.raises(mg.InputError, match="3 panels for 1 Axes"):
        result.plot(ax=ax)
    with pytest.raises(mg.InputError, match="the result has 'injured - control'"):
        result.plot("control - injured")


def test_with_no_terms_the_mean_is_drawn(gait):
    result = mg.fit(gait, "1", draws=0)
    assert list(drawn(result.plot())[0].lines[0].get_ydata()) == list(result.means["mean"])


def test_labels_are_never_mathtext(gait):
    labels = [r"_$\nonsense$", r"$\frac$"]
    gait["group"] = np.repeat(labels, 20)
    result = mg.fit(gait, "group", x_label=labels[0], y_label=labels[1], **QUICK)
    drawn(result.plot())
    drawn(result.plot_means())
    drawn(mg.scan(gait, "sex", by="group", permutations=99).plot())
    assert legend_of(drawn(mg.inspect(gait).plot("group"))[0]) == labels


def test_individuals_are_drawn_over_the_norm(gait, curves):
    result = mg.compare(gait[20:], gait[:20])
    (ax,) = drawn(result.plot("c28"))
    assert list(ax.lines[0].get_ydata()) == list(curves[27])
    assert list(ax.lines[1].get_ydata()) == list(result.norm["mean"])
    with pytest.warns(mg.MarkovGroveWarning, match="first 12 of 20"):
        assert len(result.plot().axes) == 12


def test_each_signal_is_drawn_over_its_own_norm(joints):
    with pytest.warns(mg.MarkovGroveWarning, match="too small"):
        result = mg.compare(joints[36:42], joints[:36], signals="joint")
    (ax,) = drawn(result.plot("p14", signal="knee"))
    assert list(ax.lines[0].get_ydata()) == list(joints.query("person == 'p14' and joint == 'knee'").iloc[0, 3:])
    assert list(ax.lines[1].get_ydata()) == list(result.norm.query("signal == 'knee'")["mean"])


def test_the_other_results_are_drawn(gait, joints):
    study = mg.simulate("doppler", length=64)
    denoised = mg.denoise(study.curves)
    plan = mg.power(gait, "group", sizes=[5, 10], runs=20)
    scan = mg.scan(joints, "group", by="joint", permutations=0)
    expected = [
        (study, -1, study.truth.iloc[0, 1:]),
        (denoised, 1, denoised.denoised["mean"]),
        (plan, 0, plan.power["power"]),
        (scan, 0, scan.scan["log_bayes_factor"]),
    ]
    for result, line, values in expected:
        assert list(drawn(result.plot())[0].lines[line].get_ydata()) == list(values)
        assert result.text.split()[0] in result._repr_html_()
