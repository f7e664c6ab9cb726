using System.Globalization;
using System.Text.Json;

namespace MarkovGrove.Tests;

/// <summary><c>fit --signals</c> and its folder. Of three muscles, only the soleus differs by group.</summary>
public sealed class FitSignalsTests : Sandbox
{
    private const int People = 16;
    private const int Length = 16;
    private const string Twice = "twice: 2 * group[b]";

    private static readonly string[] Muscles = ["=gluteus", "soleus", "vastus"];

    [Fact]
    public void TheFolderSaysWhetherWhichAndWhere()
    {
        Results results = Succeed("out", [.. Fit(Rows()), "--no-report"]);

        JsonElement term = results.Term("group");
        Assert.Equal("fit", results.Summary.Text("kind"));
        Assert.InRange(term.Number("pValue"), 0, 0.01);
        Assert.Equal(Muscles, term.Items("signals").Select(signal => signal.Text("name")));
        Assert.Equal([false, true, false], term.Items("signals").Select(own => own.Number("adjustedPValue") <= 0.05));
        Assert.Equal(["soleus"], term.Items("stretches").Select(stretch => stretch.Text("signal")).Distinct());
        Check.Mentions(results.Outcome!.Output, "16 observations of 3 signals");
        foreach (string table in (string[])["effects", "means", "nodes", "regions", "stretches"])
        {
            List<Dictionary<string, string>> rows = results.Rows($"{table}.csv");
            Assert.Equal("signal", rows[0].Keys.Last());
            Assert.Contains(rows, row => row["signal"] == "soleus");
        }

        Assert.Equal(Length, results.Rows("effects.csv").Count(row => row["signal"] == "'=gluteus"));
    }

    [Theory]
    [InlineData("--preset", "default")]
    [InlineData("--preset", "paper")]
    [InlineData("--draws", "0")]
    public void AContrastAddedLaterIsWhatTheFitWouldHaveGiven(string flag, string value)
    {
        string constant = string.Join(',', Enumerable.Repeat(1, Length));
        IEnumerable<string> idle = Enumerable.Range(0, People).Select(person => $"{Who(person)},idle,{constant}");
        string[] fit = [.. Fit([.. Rows().Skip(1), .. idle]), "--drop-incomplete", flag, value];
        string[] more = ["--contrast", Twice, "--x-label", "stance"];
        Results atOnce = Succeed("at once", [.. fit, .. more]);
        Results later = Succeed("later", [.. fit, "--no-report"]);
        File.Delete(At("curves.csv"));

        Assert.Equal(0, Run(["report", later.Folder, .. more]).Status);
        later.AssertSameFilesAs(atOnce);
    }

    [Fact]
    public void AnObservationThatLacksASignalIsRefusedOrDropped()
    {
        string[] fit = Fit(Rows().SkipLast(1));
        Check.Mentions(Refuse(fit), "curves.csv", "'p15'", "'vastus'", "--drop-incomplete");

        JsonElement summary = Succeed("out", [.. fit, "--drop-incomplete", "--no-report"]).Summary;
        Assert.Equal(People - 1, summary.Number("observations"));
        Check.Mentions(Assert.Single(summary.Strings("droppedCurves")), "'p15'", "'vastus'");
    }

    [Theory]
    [InlineData("cannot be in the formula", "--formula", "group * Muscle", "--signals", "muscle")]
    [InlineData("cannot name the subjects", "--formula", "group", "--signals", "muscle", "--subject", "muscle")]
    [InlineData("'mussel'", "--formula", "group", "--signals", "mussel")]
    [InlineData("Give a label", "--formula", "group", "--signals", "muscle,")]
    public void AWrongLabelIsRefused(string message, params string[] flags) =>
        Check.Mentions(Refuse(["fit", CurvesFile(Rows()), .. flags]), message);

    [Fact]
    public void AVariableMustBelongToTheObservation()
    {
        string file = CurvesFile(Rows().Select((row, i) => $"{i % Muscles.Length},{row}"), "depth,person,group,muscle");
        string message = Refuse("fit", file, "--formula", "num(depth)", "--signals", "muscle");
        Check.Mentions(message, "'depth' differs between the signals");
    }

    [Fact]
    public void SignalsThatWouldBePooledArePointedToTheFlag()
    {
        string file = Write("two.csv", Sample.Long().EachLine((line, i) => i == 0 ? $"{line},z" : $"{line},{i % 7}"));
        Check.Mentions(Refuse("fit", file, "--time", "when", "--value", "y,z", "--formula", "1"), "--signals signal");

        Outcome averaged = Run(
            "fit",
            CurvesFile(Rows()),
            "--formula",
            "group",
            "--subject",
            "person",
            "--out",
            At("out")
        );
        Check.Mentions(averaged.Error, "--signals muscle");
    }

    [Fact]
    public void ARegionAndACandidateGiveWhatTheirOwnFileWould()
    {
        IEnumerable<string> sides = Rows()
            .Select(row => $"left,{row}")
            .Concat(Rows(seed: 2).Select(row => $"right,{row}"));
        string both = CurvesFile(sides, "side,person,group,muscle");
        string snps = Write("snps.csv", "person,dose\n" + Sample.Lines(People, i => $"p{i},{2 * (i % 2)}"));
        string[] question = ["--signals", "muscle", "--no-report", "--formula"];
        string[] hit = ["--by", "side", "--region", "right", "--candidates", snps, "--candidate", "dose"];
        Results ofHit = Succeed("hit", ["fit", both, .. question, "candidate", .. hit]);

        IEnumerable<string> dosed = Rows(seed: 2).Select((row, i) => $"{2 * (i / Muscles.Length % 2)},{row}");
        string own = CurvesFile(dosed, "candidate,person,group,muscle");
        Results ofOwn = Succeed("own", ["fit", own, .. question, "num(candidate)"]);
        Assert.Equal(ofOwn.Rows("effects.csv"), ofHit.Rows("effects.csv"));
    }

    [Fact]
    public void TheLibraryReadsSavesAndReopens()
    {
        SignalSet signals = Study.ReadSignals(CurvesFile(Rows()), "muscle", "group").Signals;
        SignalsResult result = FunctionalAnova.FitSignals(signals, new Design("group", signals.Table));
        ResultFolder.Save(result, At("saved"));

        SignalsResult reopened = ResultFolder.OpenSignals(At("saved"));
        Assert.Equal(result.Term("group").Signals, reopened.Term("group").Signals);
        Assert.Equal(result.Term("group").Permutation!.Scores, reopened.Term("group").Permutation!.Scores);
        Assert.Equal(result.Stretches, reopened.Stretches);
        Assert.Equal(result.Signal("soleus").Effects[0].Mean, reopened.Signal("soleus").Effects[0].Mean);
        Check.Mentions(Assert.Throws<InputException>(() => ResultFolder.OpenAnova(At("saved"))).Message, "OpenSignals");

        ResultFolder.Save(result.Signal("soleus"), At("one"));
        Assert.Equal(result.Signal("soleus").Stretches, ResultFolder.OpenAnova(At("one")).Stretches);
        Assert.All(File.ReadLines(At("one/stretches.csv")), line => Assert.Equal(9, line.Split(',').Length));
        Check.Mentions(Assert.Throws<InputException>(() => ResultFolder.OpenSignals(At("one"))).Message, "OpenAnova");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AContrastAddedToOneSignalIsThatAddedToAll(bool isReopened)
    {
        SignalSet signals = Study.ReadSignals(CurvesFile(Rows()), "muscle", "group").Signals;
        SignalsResult result = MadeSignals.Fit(signals);
        Contrast[] added = [Contrast.Parse("twice: 2 * group[b] - 2 * group[a]")];
        AnovaResult expected = result.WithContrasts(added).Signal("vastus");
        ResultFolder.Save(result, At("saved"));
        AnovaResult view = (isReopened ? ResultFolder.OpenSignals(At("saved")) : result).Signal("vastus");

        // Saving a signal by itself must not part it from the others.
        ResultFolder.Save(view, At("alone"));
        AnovaResult extended = view.WithContrasts(added);

        Assert.Equal(expected.Contrasts, extended.Contrasts);
        Assert.Equal(expected.Effect("twice").Simultaneous!.Upper, extended.Effect("twice").Simultaneous!.Upper);

        // Alone, the signal would not have to allow for the others.
        AnovaResult plain = FunctionalAnova.Fit(view.Curves, view.Design, view.Options).WithContrasts(added);
        Assert.True(plain.Effect("twice").Simultaneous!.Upper[0] < extended.Effect("twice").Simultaneous!.Upper[0]);
    }

    [Theory]
    [InlineData("unequal")]
    [InlineData("equal")]
    public void OneNamedSignalGivesWhatThePlainFitDoes(string variances)
    {
        string file = CurvesFile(Rows().Where(row => row.Contains("soleus", StringComparison.Ordinal)));
        string[] fit =
        [
            "fit",
            file,
            "--formula",
            "group",
            "--variances",
            variances,
            "--contrast",
            Twice,
            "--no-report",
        ];
        Results plain = Succeed("plain", fit);
        Results named = Succeed("named", [.. fit, "--signals", "muscle"]);

        Assert.Equal(plain.Term("group").Number("pValue"), named.Term("group").Number("pValue"));
        Assert.Equal(plain.Summary.Field("contrasts").ToString(), named.Summary.Field("contrasts").ToString());
        List<Dictionary<string, string>> stretches = named.Rows("stretches.csv");
        Assert.NotEmpty(stretches);
        stretches.ForEach(row => row.Remove("signal"));
        Assert.Equal(plain.Rows("stretches.csv"), stretches);
    }

    private static string Who(int person) => $"p{person},{(person % 2 == 0 ? "a" : "b")}";

    private static IEnumerable<string> Rows(int seed = 1)
    {
        var random = new Random(seed);
        for (int person = 0; person < People; person++)
        {
            foreach (string muscle in Muscles)
            {
                double effect = muscle == "soleus" ? person % 2 : 0;
                double ValueAt(int t) => random.NextDouble() + (t < Length / 2 ? effect : 0);
                IEnumerable<double> values = Enumerable.Range(0, Length).Select(ValueAt);
                string cells = string.Join(',', values.Select(value => value.ToString(CultureInfo.InvariantCulture)));
                yield return $"{Who(person)},{muscle},{cells}";
            }
        }
    }

    private string CurvesFile(IEnumerable<string> rows, string labels = "person,group,muscle") =>
        Write("curves.csv", $"{labels},{string.Join(',', Enumerable.Range(1, Length))}\n{string.Join('\n', rows)}\n");

    private string[] Fit(IEnumerable<string> rows) =>
        ["fit", CurvesFile(rows), "--formula", "group", "--signals", "muscle"];
}
