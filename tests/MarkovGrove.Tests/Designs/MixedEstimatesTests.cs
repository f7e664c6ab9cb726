using System.Globalization;
using MarkovGrove.Bench;
using MathNet.Numerics;
using MathNet.Numerics.LinearRegression;
using MathNet.Numerics.Statistics;

namespace MarkovGrove.Tests;

/// <summary>Estimates of trials, items and covariates, against regressions that are done by hand.</summary>
public sealed class MixedEstimatesTests
{
    private static readonly int[] Points = Vectors.Range(0, MadeTrials.Length);

    [Fact]
    public void SlopesWithinAndBetweenSubjectsAreThoseOfSeparateRegressions()
    {
        // Every subject has the same range, so all count alike.
        MadeTrials made = MadeTrials.Of(subjects: 10, words: 6);
        double X(int i) => (i % 6) + Math.Pow(i / 6, 1.5);
        CurveSet curves = Synthetic.Curves(60, i =>
            [.. made.Curves[i].ToArray().Select(y => y + (3 * (i % 6)) - X(i))]
        );
        DesignTable table = Synthetic.Table(
            60,
            ("subject", i => i / 6),
            ("group", i => "ab"[i / 6 % 2]),
            ("x", i => X(i))
        );
        var design = new Design("group + num(x)", table, "subject");
        int[][] subjects = [.. Enumerable.Range(0, 60).Chunk(6)];

        double Within(int t) =>
            subjects.Average(own => Fit.Line([.. own.Select(X)], [.. own.Select(i => curves[i][t])]).B);
        double[] Between(int t) =>
            MultipleRegression.QR(
                [.. subjects.Select((own, subject) => new[] { subject % 2, own.Average(X) })],
                subjects.Select(own => own.Average(i => curves[i][t])).ToArray(),
                intercept: true
            );

        Check.Close(Points.Select(Within), Estimate(curves, design, "num(x)"), 1e-9);
        Check.Close(Points.Select(t => Between(t)[1]), Estimate(curves, design, "group"), 1e-9);
        Check.Close(Points.Select(t => Between(t)[2]), Estimate(curves, design, "between(x)"), 1e-9);
        Assert.True(Points.Average(Within) > 1 && Points.Average(t => Between(t)[2]) < 0);
    }

    [Theory]
    [InlineData("group + cond")]
    [InlineData("group + cond + (1 | word)")]
    [InlineData("group + cond + (1 | subject/word)")]
    public void ABalancedDesignGivesDifferencesOfMeans(string formula)
    {
        (CurveSet curves, DesignTable table) = MadeTrials.Of();
        foreach ((string factor, string low, string high) in new[] { ("group", "p", "q"), ("cond", "a", "b") })
        {
            double Mean(string level, int t) =>
                table[factor].Index().Where(own => own.Item == level).Average(own => curves[own.Index][t]);
            double[] found = Estimate(curves, new Design(formula, table, "subject"), factor);
            Check.Close(Points.Select(t => Mean(high, t) - Mean(low, t)), found, 1e-9);
        }
    }

    [Fact]
    public void JitterOfTiedValuesChangesNothing()
    {
        Study study = Study.Read(Places.Fixture("cases/tied-covariate/trials.csv"), "num(count)", subject: "animal");
        var random = new RandomStream(1, "jitter");
        AnovaResult FitWith(double jitter)
        {
            double Moved(string count) =>
                double.Parse(count, CultureInfo.InvariantCulture) + (jitter * random.Normal());
            DesignTable table = new DesignTable()
                .Add("animal", study.Table["animal"])
                .Add("count", study.Table["count"].Select(Moved));
            return FunctionalAnova.Fit(
                study.Curves,
                new Design("num(count)", table, "animal"),
                new AnovaOptions { Draws = 0, Permutations = 199 }
            );
        }

        (AnovaResult tied, AnovaResult apart) = (FitWith(0), FitWith(1e-6));
        Check.Close(tied.Effects.SelectMany(own => own.Mean), apart.Effects.SelectMany(own => own.Mean), 1e-3);
        Assert.Equal(tied.Terms.Select(term => term.PValue), apart.Terms.Select(term => term.PValue));

        // That is the mean of the animals' own slopes.
        Assert.Equal(0.278, Estimate(study.Curves, tied.Design, "num(count)")[20], 0.02);
    }

    [Fact]
    public void ASubjectWithLittleRangeDoesNotSwampTheSlope()
    {
        MadeTrials made = MadeTrials.Of(wordSpread: 0);
        double X(int i) => i % 12 * (i < 12 ? 1e-4 : 1);
        CurveSet curves = Synthetic.Curves(144, i => [.. made.Curves[i].ToArray().Select(y => y + (2 * X(i)))]);
        var design = new Design("num(x)", Synthetic.Table(144, ("subject", i => i / 12), ("x", i => X(i))), "subject");
        Check.Close(Points.Select(_ => 2.0), Estimate(curves, design, "num(x)"), 0.1);
    }

    [Fact]
    public void AdjustingForAHundredCovariatesIsTheirRegression()
    {
        const int Count = 150;
        var random = new RandomStream(2, "adjust");
        Matrix columns = NoiseSource.White(Count, 100, random);
        double[] dose = Synthetic.White(Count, random).Plus(columns.Column(0));
        CurveSet curves = Synthetic.Curves(Count, i =>
            [.. Synthetic.White(MadeTrials.Length, random).Select(y => y + (5 * columns[i, 0]))]
        );
        DesignTable table = Synthetic.Table(Count, ("sex", i => "fm"[i % 2])).Add("dose", dose);
        for (int j = 0; j < columns.Columns; j++)
        {
            table.Add($"PC{j}", columns.Column(j));
        }

        var design = new Design("num(dose) + adjust(sex + num(PC*))", table);
        double[][] rows = [.. dose.Select((own, i) => (double[])[own, i % 2, .. columns.Row(i)])];
        double Slope(int t) => MultipleRegression.QR(rows, curves.Values.Column(t), intercept: true)[1];
        Check.Close(Points.Select(Slope), Estimate(curves, design, "num(dose)"), 1e-8);

        AnovaResult fit = FunctionalAnova.Fit(curves, design, new AnovaOptions { Draws = 50, Permutations = 199 });
        Assert.Equal(101, design.Adjusted.Count);
        Assert.InRange(Assert.Single(fit.Terms).PValue!.Value, 0.05, 1);
        Check.Close(Points.Select(_ => 0.0), Assert.Single(fit.Effects).Mean, 0.5);
    }

    [Theory]
    [InlineData("group")]
    [InlineData("cond")]
    public void AdjustingForACovariateOfTrialsEstimatesAsItsTermDoes(string term)
    {
        (CurveSet curves, DesignTable table) = MadeTrials.Of(slope: 3);
        double[] With(string covariate) =>
            Estimate(curves, new Design($"group + cond + {covariate}", table, "subject"), term);
        Check.Close(With("num(x)"), With("adjust(num(x))"), 1e-6);
    }

    [Fact]
    public void BalancedComponentsAreThoseOfTheMeanSquares()
    {
        (CurveSet curves, DesignTable table) = MadeTrials.Of(subjects: 30, words: 20, wordSpread: 2);
        AnovaResult fit = FunctionalAnova.Fit(curves, new Design("1 + (1 | word)", table, "subject"), Synthetic.Quick);
        double[] ByHand(int t)
        {
            double[] y = curves.Values.Column(t);
            double subjects = 20 * y.Chunk(20).Select(own => own.Mean()).Variance();
            double words =
                30 * y.Index().GroupBy(own => own.Index % 20, own => own.Item).Select(own => own.Mean()).Variance();
            double trials = ((599 * y.Variance()) - (29 * subjects) - (19 * words)) / (29 * 19);
            return [(subjects - trials) / 20, (words - trials) / 30, trials];
        }

        Assert.Equal(["subject", "word", "trials"], fit.Components.Select(own => own.Name));
        foreach ((int place, VarianceComponent component) in fit.Components.Index())
        {
            Check.Close(Points.Select(t => ByHand(t)[place]), component.Variance, 1e-9);
            Check.Close(Points.Select(t => ByHand(t)[place] / ByHand(t).Sum()), component.Share, 1e-9);
        }
    }

    [Fact]
    public void UnbalancedComponentsRecoverTheSimulatedOnes()
    {
        (CurveSet curves, DesignTable table) = MadeTrials.Of(
            subjects: 40,
            words: 30,
            wordSpread: 2,
            effect: 3,
            slope: 1
        );
        var random = new RandomStream(3, "lost");
        int[] kept = [.. Enumerable.Range(0, curves.Count).Where(i => random.Uniform() < 0.4 + (i / 2400.0))];
        var design = new Design("group + cond + num(x) + (1 | word)", table.Select(kept), "subject");
        AnovaResult fit = FunctionalAnova.Fit(new CurveSet(curves.Values.SelectRows(kept)), design, Synthetic.Quick);
        Check.Close([1, 2, 1], fit.Components.Select(own => Math.Sqrt(own.Variance.Average())), 0.15);
    }

    /// <summary>A term's first contrast, before the grove shrinks it.</summary>
    private static double[] Estimate(CurveSet curves, Design design, string term)
    {
        Layout layout = Layout.Of(design, Coding.Sum, curves.Count);
        Estimand contrast = StandardContrasts.All(layout, [], isMinimal: true).First(own => own.Term == term);
        return PlainFit.Of(curves, layout, Variances.Unequal).Estimate(contrast).Mean;
    }
}
