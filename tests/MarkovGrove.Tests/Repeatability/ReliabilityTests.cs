using MathNet.Numerics.Statistics;

namespace MarkovGrove.Tests;

public sealed class ReliabilityTests : Sandbox
{
    private const int Length = 8;
    private const double Z = 1.959963985;

    // Shrout and Fleiss's six targets and four judges. ICC(1,1) is 0.17, and the mean square within targets 6.26.
    private static readonly double[] Ratings =
    [
        9,
        2,
        5,
        8,
        6,
        1,
        3,
        2,
        8,
        4,
        6,
        8,
        7,
        1,
        2,
        6,
        10,
        5,
        6,
        9,
        6,
        2,
        4,
        7,
    ];

    private static readonly ReliabilityOptions ByDevice = new("who") { Method = "device" };

    [Fact]
    public void ShroutAndFleisssTableHasItsKnownValues()
    {
        ReliabilityResult result = Measure(Ratings, new ReliabilityOptions("who"), ("who", i => i / 4));

        AssertAll(0.1657, result.Icc, 1e-4);
        AssertAll(-0.133, result.IccBand.Lower, 1e-3);
        AssertAll(0.723, result.IccBand.Upper, 1e-3);
        AssertAll(Math.Sqrt(6.2639), result.Sem, 1e-4);
        AssertAll(Z * Math.Sqrt(2 * 6.2639), result.Mdc, 1e-4);
    }

    [Fact]
    public void AnItemsTrialsAreOneMeasurement()
    {
        double[] trials = [.. Ratings.SelectMany(rating => new[] { rating - 3, rating + 3 })];
        var options = new ReliabilityOptions("who") { Item = "judge" };
        ReliabilityResult result = Measure(trials, options, ("who", i => i / 8), ("judge", i => i / 2 % 4));

        Assert.Equal((6, 24), (result.Subjects, result.Measurements));
        AssertAll(0.1657, result.Icc, 1e-4);
    }

    [Fact]
    public void OnePairForEachSubjectGivesThePlainLimits()
    {
        Agreement agreement = Measure(Ratings, ByDevice, ("who", i => i / 2), ("device", i => "ab"[i % 2])).Agreement!;
        double[] differences = [.. Ratings.Chunk(2).Select(pair => pair[1] - pair[0])];

        Assert.Equal(("b - a", true), (agreement.Contrast, agreement.IsPaired));
        AssertLimits(differences.Mean(), differences.Variance(), agreement);
    }

    [Fact]
    public void RepeatedPairsAddTheVarianceBetweenSubjectsToThatWithin()
    {
        // The differences are the ratings, on strides that vary far more.
        double[] values = [.. Ratings.SelectMany((rating, stride) => new[] { 7.0 * stride, (7.0 * stride) + rating })];
        ReliabilityResult result = Measure(
            values,
            ByDevice,
            ("who", i => i / 8),
            ("stride", i => i / 2 % 4),
            ("device", i => "ab"[i % 2])
        );
        AssertLimits(Ratings.Mean(), ((11.2417 - 6.2639) / 4) + 6.2639, result.Agreement!);
    }

    [Fact]
    public void UnpairedRepeatsGetBackWhatAveragingTookOut()
    {
        Agreement agreement = Measure(
            Ratings,
            ByDevice,
            ("who", i => i / 4),
            ("device", i => "aabb"[i % 4])
        ).Agreement!;
        double[] differences = [.. Ratings.Chunk(4).Select(own => own[2..].Mean() - own[..2].Mean())];
        double within = Ratings.Chunk(2).Average(own => own.Variance());

        Assert.False(agreement.IsPaired);
        AssertLimits(differences.Mean(), differences.Variance() + within, agreement);
    }

    [Fact]
    public void TheFolderReopensAndIsRedrawn()
    {
        MadeTrials made = MadeTrials.Of();
        string file = Write("trials.csv", string.Join('\n', made.Lines()));
        Results first = Succeed("first", "reliability", file, "--subject", "subject", "--method", "cond");
        ReliabilityResult direct = Reliability.Measure(made.Curves, made.Table, new("subject") { Method = "cond" });
        ReliabilityResult stored = ResultFolder.OpenReliability(first.Folder);

        Check.Close(direct.Icc, stored.Icc, 1e-12);
        Check.Close(direct.Agreement!.Limits.Upper, stored.Agreement!.Limits.Upper, 1e-12);
        Check.Close([direct.Mdc[2]], first.Numbers("reliability.csv", "3", "mdc"), 1e-5);
        Check.Close([direct.Agreement.Bias[2]], first.Numbers("agreement.csv", "3", "bias"), 1e-5);
        Succeed("redrawn", "report", first.Folder).AssertSameFilesAs(first);
    }

    [Fact]
    public void WhatCannotBeMeasuredIsRefused()
    {
        string[] command =
        [
            "reliability",
            Write("trials.csv", string.Join('\n', MadeTrials.Of().Lines())),
            "--subject",
        ];
        Check.Mentions(Refuse([.. command, "x"]), "measured twice", "--subject");
        Check.Mentions(Refuse([.. command, "subject", "--method", "word"]), "two methods", "--where");
        Check.Mentions(Refuse([.. command, "subject", "--method", "group"]), "both levels of 'group'");
        Check.Mentions(Refuse([.. command, "subject", "--item", "subject"]), "the same column");
        Check.Mentions(Refuse([.. command, "subject", "--level", "95"]), "--level");
    }

    /// <summary>Measures curves that have the given values at every location, above a common slope.</summary>
    private static ReliabilityResult Measure(
        double[] values,
        ReliabilityOptions options,
        params (string, Func<int, object>)[] columns
    )
    {
        CurveSet curves = Synthetic.Curves(values.Length, i =>
            [.. Enumerable.Range(0, Length).Select(t => t + values[i])]
        );
        return Reliability.Measure(curves, Synthetic.Table(values.Length, columns), options);
    }

    private static void AssertAll(double expected, IEnumerable<double> found, double tolerance) =>
        Check.Close(Enumerable.Repeat(expected, Length), found, tolerance);

    private static void AssertLimits(double bias, double variance, Agreement found)
    {
        AssertAll(bias, found.Bias, 1e-9);
        AssertAll(bias - (Z * Math.Sqrt(variance)), found.Limits.Lower, 1e-4);
        AssertAll(bias + (Z * Math.Sqrt(variance)), found.Limits.Upper, 1e-4);
    }
}
