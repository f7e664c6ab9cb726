namespace MarkovGrove.Tests;

public sealed class DefaultModelTests
{
    public static TheoryData<string, string, string?> Studies =>
        new()
        {
            { "orthosis.txt", "Condition", "Subject" },
            { "orthosis.txt", "Condition + Subject", null },
            { "knee-flexion.csv", "group * gender", null },
            { "walking-force.csv", "speed", "subject" },
            { "canadian-temperature.csv", "region + num(latitude)", null },
            { "dti.csv", "case * sex", null },
        };

    [Theory]
    [MemberData(nameof(Studies))]
    public void RealResultsDoNotDependOnNamesOrderOrUnits(string file, string formula, string? subject)
    {
        Study study = Study.Read(
            Places.Study(file),
            formula,
            file == "orthosis.txt" ? new ReadOptions { Time = "Time", Value = "Moment" } : null,
            subject
        );
        AnovaResult reference = AssertInvariant(study.Curves, study.Table, formula, subject);
        Assert.True(reference.Converged);
        Assert.True(reference.Terms.Min(term => term.PValue) <= TermTest.Level);
    }

    [Fact]
    public void SimulatedResultsDoNotDependOnNamesOrderOrUnits()
    {
        SimulatedStudy study = Simulator.ThreeFactors(new SimulationOptions { Length = 200, EffectSize = 0.15 });
        AssertInvariant(study.Curves, study.Design.Table, "a * b + c", subject: null);
    }

    [Fact]
    public void SparseCountsGiveFiniteConvergedResults()
    {
        CurveSet counts = Study.Read(Places.Study("dsqtl-counts.dat")).Curves;
        AnovaResult result = FunctionalAnova.Fit(
            counts,
            new Design("x", Synthetic.Table(70, ("x", i => i % 2))),
            new AnovaOptions { Draws = 100 }
        );
        Assert.True(result.Converged && result.Terms[0].Pjap < 0.95);
        Assert.All(result.Effects[0].Simultaneous!.Upper, value => Assert.InRange(value, -1, 5));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(37)]
    [InlineData(300)]
    public void GroupsThatDifferByAConstantAreFoundWithItsSize(int length)
    {
        var random = new RandomStream(length, "offset");
        CurveSet curves = Synthetic.Curves(12, i =>
            [.. Synthetic.White(length, random).Select(noise => (10 * (i % 2)) + (0.1 * noise))]
        );
        AnovaResult result = FunctionalAnova.Fit(curves, new Design("x", Synthetic.Table(12, ("x", i => i % 2))));
        Assert.True(result.Terms[0] is { PValue: <= 0.01, OffsetProbability: > 0.99 });
        Assert.Equal(10, result.Effects[0].Mean.Average(), 0.1);
        Assert.True(Assert.Single(result.Effects[0].Regions) is { From: 1, Sign: 1 } region && region.To == length);
    }

    [Fact]
    public void EvidenceCanFavourTheNull()
    {
        double[] pjaps = new double[21];
        for (int seed = 0; seed < pjaps.Length; seed++)
        {
            var options = new SimulationOptions
            {
                Length = 100,
                EffectSize = 0,
                Replicates = 10,
                Seed = seed,
            };
            SimulatedStudy study = Simulator.GlobalEffect(TestSignal.Blocks, TestSignal.Bumps, options);
            pjaps[seed] = FunctionalAnova.Fit(study.Curves, study.Design, Synthetic.Quick).Terms[0].Pjap;
        }

        Assert.True(Vectors.Median(pjaps) < 0.2);
    }

    [Fact]
    public void AStretchWhereAllCurvesAgreeCarriesNoEvidence()
    {
        var random = new RandomStream(1, "flat");
        double[][] noisy =
        [
            .. Enumerable
                .Range(0, 16)
                .Select(i => Synthetic.White(128, random).Plus(Synthetic.Bump(128, 2 * (i % 2), 0.3, 0.02))),
        ];
        var design = new Design("x", Synthetic.Table(16, ("x", i => i % 2)));
        double[] tail = Synthetic.Bump(384, 9);
        AnovaResult alone = FunctionalAnova.Fit(new CurveSet(noisy), design);
        AnovaResult padded = FunctionalAnova.Fit(Synthetic.Curves(16, i => [.. noisy[i], .. tail]), design);
        Assert.True(padded.Converged && padded.Terms[0] is { PValue: <= 0.01, Pjap: > 0.99 });
        double spreadAlone = alone.Model.Strata[0].Statistics.ResidualSpread(level: 6);
        Assert.Equal(spreadAlone, padded.Model.Strata[0].Statistics.ResidualSpread(level: 8), 0.1);
        Assert.All(padded.Terms[0].CalledNodes, node => Assert.True(padded.Nodes[node].From < 128));
        Assert.All(padded.Effects[0].Regions, region => Assert.InRange(region.PeakLocation, 30, 48));
        Assert.Equal(9, padded.Effect("x[0]").Mean.Skip(128).Max(), 0.05);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 0)]
    [InlineData(3, 1)]
    public void CurvesWithNoNoiseGiveNumbersAndAWarning(double height, double difference)
    {
        CurveSet curves = Synthetic.Curves(10, i => Synthetic.Bump(50, height + (difference * (i % 2))));
        AnovaResult result = FunctionalAnova.Fit(curves, new Design("x", Synthetic.Table(10, ("x", i => i % 2))));
        Assert.NotEmpty(result.Warnings);
        Assert.Equal(difference > 0, result.Terms[0].PValue <= 0.05);
        Assert.Equal(difference > 0, result.Effects[0].Regions.Count > 0);
        Check.Close(Synthetic.Bump(50, difference), result.Effects[0].Simultaneous!.Upper, 1e-4);
    }

    [Fact]
    public void CancellationStopsTheFit()
    {
        SimulatedStudy study = Simulator.Gait();
        Assert.Throws<OperationCanceledException>(() =>
            FunctionalAnova.Fit(study.Curves, study.Design, cancellation: new CancellationToken(canceled: true))
        );
    }

    private static AnovaResult AssertInvariant(CurveSet curves, DesignTable table, string formula, string? subject)
    {
        var options = new AnovaOptions { Draws = 0, Permutations = 199 };
        AnovaResult Fit(Matrix values, DesignTable labels) =>
            FunctionalAnova.Fit(new CurveSet(values), new Design(formula, labels, subject), options);
        Matrix Changed(Func<double, double> change) =>
            new(curves.Count, curves.Length, [.. curves.Values.Data.Select(change)]);
        int[] order = Vectors.Range(0, curves.Count);
        new RandomStream(1, "order").Shuffle<int>(order);

        AnovaResult reference = Fit(curves.Values, table);
        AnovaResult reordered = Fit(curves.Values.SelectRows(order), table.Select(order));
        Assert.Equal(reference.Terms.Select(term => term.PValue), reordered.Terms.Select(term => term.PValue));

        AnovaResult[] others =
        [
            reordered,
            Fit(curves.Values, Relabelled(table)),
            Fit(Changed(value => value * 1e-9), table),
            Fit(Changed(value => value * 1e9), table),
            Fit(Changed(value => value + 1e6), table),
        ];
        foreach (AnovaResult other in others)
        {
            Check.Close(Probabilities(reference), Probabilities(other), 1e-4);
        }

        return reference;
    }

    private static IEnumerable<double> Probabilities(AnovaResult result) =>
        result.Terms.SelectMany(term => term.Pmap.Append(term.Pjap)).Concat(result.BaselinePmap);

    /// <summary>The table with each factor's levels renamed into reverse order, and latitude in other units.</summary>
    private static DesignTable Relabelled(DesignTable table)
    {
        var relabelled = new DesignTable();
        foreach (string name in table.Names)
        {
            List<string> levels = [.. table[name].Distinct().Order(NaturalOrder.Instance)];
            string Relabel(string label) =>
                name == "latitude" ? $"{label}e3" : $"level{100 - levels.IndexOf(label)}".Replace('-', 'm');
            relabelled.Add(name, table[name].Select(Relabel));
        }

        return relabelled;
    }
}
