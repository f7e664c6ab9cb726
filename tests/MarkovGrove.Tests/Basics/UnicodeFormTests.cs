using System.Text;

namespace MarkovGrove.Tests;

/// <summary>The tests run with ICU, which makes it the reference here. The tool runs without.</summary>
public sealed class UnicodeFormTests : Sandbox
{
    [Fact]
    public void EveryCharacterOfTheBasicPlaneComposesAsInIcu()
    {
        int decomposable = 0;
        foreach (int code in Enumerable.Range(0, 0xFFFE).Where(Rune.IsValid))
        {
            string text = char.ConvertFromUtf32(code);
            string apart = text.Normalize(NormalizationForm.FormD);
            decomposable += apart == text ? 0 : 1;
            Assert.Equal(text.Normalize(), UnicodeForm.Composed(text));
            Assert.Equal(text.Normalize(), UnicodeForm.Composed(apart));
        }

        Assert.True(decomposable > 12_000);
    }

    [Fact]
    public void MarksInAnyOrderComposeAsInIcu()
    {
        const string Characters =
            "aeoAuαωиеかハ가각ệǖ\u1112\u1161\u11AB\u3099\u309A\u0300\u0301\u0302\u0304\u0306\u0308\u0313\u031B\u0323"
            + "\u0327\u0344\u0345\u05B4\u05BC\u05D9\u0915\u093C\u09C7\u09BE\u0F71\u0F72\u0F73\u212B";
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++)
        {
            string text = random.GetString(Characters, random.Next(1, 7));
            Assert.Equal(text.Normalize(), UnicodeForm.Composed(text));
        }
    }

    [Fact]
    public void TheToolTakesBothSpellingsForOneLabelIdAndColumn()
    {
        static string Apart(string text) => text.Normalize(NormalizationForm.FormD);
        string Group(int i) => i % 2 == 0 ? "contrôle" : "ガйά";
        Write("curves.csv", "id,1,2,3,4,5,6,7,8\n" + Sample.Lines(6, i => $"{Apart("한é")}{i},{Sample.Row(i)}"));
        string rows = Sample.Lines(6, i => $"한é{5 - i},{(i < 3 ? Group(i) : Apart(Group(i)))}");
        Write("design.csv", $"id,{Apart("catégorie")}\n{rows}");
        Outcome outcome = Finish(
            Start(["fit", "curves.csv", "--design", "design.csv", "--formula", "catégorie", "--no-report"])
        );
        Assert.True(outcome.Status == 0, outcome.Error);
        Check.Mentions(outcome.Output, "matched by id");
        Check.Mentions(outcome.Output, "contrôle (n = 3)", "ガйά (n = 3)");
    }
}
