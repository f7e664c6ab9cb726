using System.Globalization;
using CsCheck;
using MarkovGrove.Bench;

namespace MarkovGrove.Tests;

public sealed class ParserPropertyTests : Sandbox
{
    private const string Seed = "0N0XIzNsQ0O2";

    [Fact]
    public void NumbersAreReadExactlyWithEitherMark()
    {
        string[] formats = ["R", "F2", "F6", "F9", "E10"];
        Gen<string> numbers = Gen.Select(Gen.Double[-1e6, 1e6], Gen.Int[0, 4], (value, format) =>
            value.ToString(formats[format], CultureInfo.InvariantCulture)
        );
        static void IsReadExactly(string text)
        {
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), NumberReader.Guess(text));
            Assert.Equal(NumberReader.Guess(text), NumberReader.Guess(text.Replace('.', ',')));
        }

        numbers.Array[2000].Sample(texts => Assert.All(texts, IsReadExactly), seed: Seed, iter: 1);
    }

    [Fact]
    public void AnyColumnNameCanBeWrittenInAFormula()
    {
        Gen<string> names = Gen.String[Gen.Char["ab1 `~+*:()[]'\"#é膝"], 1, 8];
        static void IsReadBack(string name)
        {
            Formula formula = Formula.Parse(Scanner.Written(name), column => column);
            Assert.Equal(name, Assert.Single(formula.Variables).Column);
        }

        names.Array[2000].Sample(sample => Assert.All(sample, IsReadBack), seed: Seed, iter: 1);
    }

    [Theory]
    [InlineData(Fuzzer.Formulas, 20_000)]
    [InlineData(Fuzzer.Contrasts, 20_000)]
    [InlineData(Fuzzer.Tables, 3000)]
    [InlineData(Fuzzer.Matrices, 2000)]
    [InlineData(Fuzzer.Spectra, 2000)]
    [InlineData(Fuzzer.Exports, 3000)]
    [InlineData(Fuzzer.Frames, 3000)]
    public void DamagedInputEndsInAResultOrAClearError(string target, int runs)
    {
        FuzzTally tally = Fuzzer.Run(target, runs, seed: 1, Folder);
        Assert.Empty(tally.Faults);
        Assert.True(tally.Results > runs / 100 && tally.Refusals > runs / 100);
    }

    [Fact]
    public void ADamagedGenomeFileEndsInAResultOrAClearError()
    {
        var fuzzer = new GenomeFuzzer(Places.Fixture("genome"), Folder);
        foreach (string target in GenomeFuzzer.Targets)
        {
            FuzzTally tally = fuzzer.Run(target, runs: 300, seed: 1);
            Assert.Empty(tally.Faults);
            Assert.True(tally.Results > 0 && tally.Refusals > 0, target);
        }
    }
}
