using System.Globalization;
using CsCheck;
using MarkovGrove.Bench;

namespace MarkovGrove.Tests;

public sealed class ParserPropertyTests : Sandbox
{
    private const string Seed = "0N0XIzNsQ0O2";

    [Fact]
    public void NumbersAreReadExactlyWithEitherMark() =>
        Gen.Select(Gen.Double[-1e6, 1e6], Gen.Int[0, 4].Select(i => new[] { "R", "F2", "F6", "F9", "E10" }[i]))
            .Array[2000]
            .Sample(cases => Assert.All(cases, known =>
                    {
                        string text = known.Item1.ToString(known.Item2, CultureInfo.InvariantCulture);
                        Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), NumberReader.Guess(text));
                        Assert.Equal(NumberReader.Guess(text), NumberReader.Guess(text.Replace('.', ',')));
                    }), seed: Seed, iter: 1);

    [Fact]
    public void AnyColumnNameCanBeWrittenInAFormula() =>
        Gen.String[Gen.Char["ab1 `~+*:()[]'\"#é膝"], 1, 8]
            .Array[2000]
            .Sample(
                names =>
                    Assert.All(names, name =>
                        Assert.Equal(
                            name,
                            Assert.Single(new Formula(Scanner.Written(name), column => column).Variables).Column
                        )
                    ),
                seed: Seed,
                iter: 1
            );

    [Theory]
    [InlineData(Fuzzer.Formulas, 20_000)]
    [InlineData(Fuzzer.Contrasts, 20_000)]
    [InlineData(Fuzzer.Tables, 3000)]
    [InlineData(Fuzzer.Matrices, 2000)]
    public void DamagedInputEndsInAResultOrAClearError(string target, int runs)
    {
        (int results, int refusals, List<string> faults) = Fuzzer.Run(target, runs, 1, Folder);
        Assert.Empty(faults);
        Assert.True(results > runs / 100 && refusals > runs / 100);
    }
}
