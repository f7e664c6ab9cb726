namespace MarkovGrove.Tests;

public sealed class SeveralValuesTests : Sandbox
{
    private static readonly string Epochs = Places.Fixture("cases/channels-in-columns/epochs.csv");
    private static readonly ReadOptions Channels = new() { Time = "time", Value = "Fz,Cz,Pz" };

    [Fact]
    public void AChosenSignalIsItsColumn()
    {
        Study chosen = Study.Read(Epochs, "condition", Channels with { Where = ["signal=Cz"] });
        Study alone = Study.Read(Epochs, "condition", Channels with { Value = "Cz", Id = ["epoch"] });
        Study unaided = Study.Read(Epochs, "condition", Channels with { Value = "Cz" });

        Assert.Equal(alone.Curves.Values.Data, chosen.Curves.Values.Data);
        Assert.Equal(alone.Curves.Values.Data, unaided.Curves.Values.Data);
        Assert.Equal("Cz", chosen.Curves.ValueLabel);
    }

    [Fact]
    public void SignalsAreNotPooledByAccident()
    {
        string[] read = [Epochs, "--time", "time", "--value", "Fz,Cz,Pz", "--no-report"];
        string[] fit = ["fit", .. read, "--permutations", "0"];

        string refusal = Refuse([.. fit, "--formula", "condition"]);

        Assert.Contains("'Cz', 'Fz', 'Pz'", refusal, StringComparison.Ordinal);
        Assert.Contains("pooled", Refuse([.. fit, "--formula", "1"]), StringComparison.Ordinal);
        Assert.Throws<InputException>(() => Study.Read(Epochs, "condition", Channels));
        Succeed("chosen", [.. fit, "--formula", "condition", .. Advice.Conditions(refusal)]);
        Succeed("modelled", [.. fit, "--formula", "condition + signal"]);
        Succeed("denoised", ["denoise", .. read]);
    }

    [Fact]
    public void ANameMayHoldACommaAndEachSignalHasItsOwnGaps()
    {
        string rows = Sample.Lines(40, i => $"{39 - i},{(i == 20 ? "" : 39 - i)},{100 + i}");
        string file = Write("one.csv", $"t,\"knee, deg\",hip\n{rows}");

        Study both = Study.Read(file, options: new ReadOptions { Time = "t", Value = "knee, deg,hip" });
        Study knee = Study.Read(file, options: new ReadOptions { Time = "t", Value = "knee, deg" });

        Assert.Equal(["hip", "knee, deg"], both.Table["signal"]);
        Assert.Equal(120, both.Curves[0][19]);
        Assert.Equal(19, both.Curves[1][19], 9);
        Assert.Equal(both.Curves[1].ToArray(), knee.Curves[0].ToArray());
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(6, false)]
    [InlineData(6, true)]
    public void OtherMeasurementsAreNoIds(int trials, bool byTime)
    {
        const int Length = 30;
        var random = new Random(3);
        string Row(int i)
        {
            (int trial, int t) = byTime ? (i % trials, i / trials) : (i / Length, i % Length);
            string others = $"{random.Next(1000)}.5,{random.Next(3)},{(t is > 9 and < 20 ? 1 : 0)},{70 + trial}.5";
            return $"{t},{trial},{(100 * trial) + t},{others}";
        }

        string file = Write("long.csv", "t,trial,y,force,count,stimulus,mass\n" + Sample.Lines(trials * Length, Row));

        Study study = Study.Read(file, options: new ReadOptions { Time = "t", Value = "y" });

        Assert.Equal(["trial", "mass"], study.Table.Names);
        Assert.Equal(
            Enumerable.Range(0, trials * Length).Select(i => (100.0 * (i / Length)) + (i % Length)),
            study.Curves.Values.Data
        );
    }

    [Fact]
    public void TrialsOnOneClockAreNotJoined()
    {
        string file = Write("long.csv", "t,trial,y,force\n" + Sample.Lines(30, i => $"{i},{i / 10},{i},{i * i}"));
        var options = new ReadOptions { Time = "t", Value = "y" };

        Assert.Throws<InputException>(() => Study.Read(file, options: options));
        Assert.Equal(3, Study.Read(file, options: options with { Resample = 10 }).Curves.Count);
    }
}
