using System.Text;
using System.Text.Json;

namespace MarkovGrove.Tests;

/// <summary>Frames as input, and their labels on the way through a run.</summary>
public sealed class FrameTests : CallSandbox
{
    private const string Quick = """ "draws": 0, "permutations": 19 """;

    private static readonly string[] Awkward =
    [
        "007",
        "7",
        "1.0",
        "1",
        "NA",
        "",
        " a",
        "a",
        "A",
        "=1",
        "'=1",
        "q\"u,o[t]e",
        "t\tb",
        "l\nb",
        "l\rb",
        "l\r\nb",
        "\u00E9",
        "e\u0301",
        "膝",
        "# c",
        "0,5",
    ];

    private static IEnumerable<string> Groups => Awkward.Select(label => $"g[{label}]").Prepend("baseline");

    [Fact]
    public void LabelsAndTheirOrderSurviveTheFolder()
    {
        FrameColumn[] data = Wide(FrameColumn.OfText("g", Times(2, Awkward).Reverse(), order: ["unused", .. Awkward]));
        Answer fit = Done("fit", data, $$""" "formula": "g", "no_report": true, {{Quick}}, {{Out("kept")}} """);
        Answer opened = Done("report", At("kept"), """ "contrast": "c: g[' a'] - g['']" """);

        foreach (Answer answer in (Answer[])[fit, opened])
        {
            Assert.Equal(Groups, answer.Texts("means", "group").Distinct());
            JsonElement counts = answer.Summary.Items("factors").Single().Field("counts");
            Assert.Equal(Awkward, counts.EnumerateObject().Select(level => level.Name));
        }

        Assert.Equal(Awkward, ResultFolder.OpenAnova(At("kept")).Design.Variables[0].Levels);
        Assert.Equal(10, opened.Column("effects", "mean").Values[^1], tolerance: 1);
    }

    [Fact]
    public void TheGuardOfACsvKeepsTwoLabelsApart() => Assert.NotEqual(CsvWriter.Escape("=1"), CsvWriter.Escape("'=1"));

    [Fact]
    public void TheOrderOfLevelsGivesAContrastItsDirection()
    {
        string[] labels = Times(5, "high", "low");
        Answer plain = Done("fit", Wide(Text("g", labels)), $""" "formula": "g", {Quick} """);
        FrameColumn ordered = FrameColumn.OfText("g", labels, order: ["low", "high"]);
        Answer turned = Done(
            "fit",
            Wide(Text("g", labels))[1..],
            $""" "formula": "g", {Quick} """,
            ("design", [ordered])
        );

        Assert.Equal(["low - high"], plain.Texts("contrasts", "contrast"));
        Assert.Equal(["high - low"], turned.Texts("contrasts", "contrast"));
        IEnumerable<double> negated = plain.Column("effects", "mean").Values.Select(value => -value);
        Check.Close(negated, turned.Column("effects", "mean").Values, tolerance: 1e-6);
    }

    [Fact]
    public void TheLibraryTakesAnOrderOfLevelsToo()
    {
        DesignTable table = new DesignTable().AddFactor("dose", ["high", "", "low"], ["", "low", "mid", "high"]);
        Assert.Equal(["", "low", "high"], new Design("dose", table).Variables[0].Levels);
        Check.Mentions(
            Check.Refused(() => new DesignTable().AddFactor("dose", ["Low"], ["low"])),
            "none of its levels"
        );
    }

    [Fact]
    public void WhereAndIdsPickTheExactLabel()
    {
        FrameColumn[] data = Wide(Text("id", Awkward));
        FrameColumn[] design = [Text("id", Awkward.Reverse()), Numbers("row", Enumerable.Range(0, Awkward.Length))];
        foreach ((int place, string label) in Awkward.Index())
        {
            string where = $$""" "where": {"label": "id", "values": [{{JsonSerializer.Serialize(label)}}]} """;
            Answer answer = Done("inspect", data, where, ("design", design));
            Assert.Equal([label], answer.Texts("curves", "id"));
            Assert.Equal([Awkward.Length - 1 - place], answer.Column("curves", "row").Values);
        }
    }

    [Fact]
    public void AnIdIsNeverGivenItsLookAlikesRow()
    {
        FrameColumn[] design = [Text("id", ["7", "8"]), Text("g", ["a", "b"])];
        Answer answer = Ask("inspect", Wide(Text("id", ["007", "7", "8"])), "", ("design", design));
        Check.Mentions(answer.Error!, "no row in design for the id '007'");
    }

    [Fact]
    public void ListedValuesAreNotJoinedIntoAnotherLabel()
    {
        FrameColumn[] data = Wide(Text("g", ["a", "b", "a,b"]));
        Answer answer = Done("inspect", data, """ "where": {"label": "g", "values": ["a", "b"], "exclude": true} """);
        Assert.Equal(["a,b"], answer.Texts("curves", "g"));
    }

    [Fact]
    public void AMissingLabelIsNotAnEmptyOne()
    {
        FrameColumn[] data = Wide(Text("g", [.. Times(3, "", "NA"), null]));
        Check.Mentions(Ask("fit", data, """ "formula": "g" """).Error!, "row 7", "has no 'g'");
        Answer kept = Done("fit", data, $""" "formula": "g", "drop_incomplete": true, {Quick} """);
        Assert.Equal(6, kept.Summary.Number("curves"));
        Assert.Equal([.. Times(3, "", "NA"), Answer.NoText], Done("inspect", data, "").Texts("curves", "g"));
    }

    [Fact]
    public void ARowWithNothingInItCounts()
    {
        FrameColumn groups = Text("g", [null, .. Times(3, "a", "b")]);
        string options = $""" "formula": "g", "drop_incomplete": true, {Quick} """;
        Answer answer = Done("fit", Wide(groups)[1..], options, ("design", [groups]));
        Check.Mentions(Assert.Single(answer.Summary.Strings("droppedCurves")), "row 1");
    }

    [Fact]
    public void ALongTableKeepsLookAlikesApart()
    {
        int[] rows = [.. Enumerable.Range(0, 8 * Awkward.Length)];
        FrameColumn[] data =
        [
            Text("id", rows.Select(row => Awkward[row / 8])),
            Numbers("t", rows.Select(row => row % 8)),
            Numbers("y", rows.Select(row => row * row % 11)),
        ];
        Answer answer = Done("denoise", data, """ "time": "t", "value": "y", "draws": 0 """);
        Assert.Equal(Awkward.Order(NaturalOrder.Instance), answer.Texts("denoised", "curve").Distinct());
    }

    [Fact]
    public void SignalsRegionsAndSubjectsKeepTheirLabels()
    {
        int[] rows = [.. Enumerable.Range(0, 6 * Awkward.Length)];
        FrameColumn[] data = Wide(
            Text("g", rows.Select(row => row < rows.Length / 2 ? "x" : "y")),
            FrameColumn.OfText("s", Times(6, Awkward), order: Awkward),
            Numbers("id", rows.Select(row => row / Awkward.Length))
        );
        FrameColumn[] norm = Wide(Numbers("s", Enumerable.Range(0, 20)));

        Answer joint = Done("fit", data, $""" "formula": "g", "signals": "s", {Quick} """);
        Assert.Equal(Awkward, joint.Texts("signals", "signal"));
        Answer scan = Done("scan", data, """ "formula": "g", "by": "s", "permutations": 19, "where": "s!=A" """);
        Assert.Equivalent(Awkward.Except(["A"]), scan.Texts("scan", "region"), strict: true);
        Answer hit = Done("fit", data, $""" "formula": "g", "by": "s", "region": " a", {Quick} """);
        double ofRegion = scan.Column("scan", "log_bayes_factor").Values[
            Array.IndexOf(scan.Texts("scan", "region"), " a")
        ];
        Assert.Equal(ofRegion, hit.Column("terms", "log_bayes_factor").Values[0], tolerance: 1e-6);
        Assert.Equal(Awkward, Done("compare", data, """ "subject": "s" """, ("norm", norm)).Texts("compared", "curve"));
    }

    [Fact]
    public void CandidatesAndTheirMapMayBeFrames()
    {
        string[] people = Awkward[..10];
        FrameColumn[] data = Wide(Text("id", Times(2, people)), Text("r", [.. Times(10, "a"), .. Times(10, "A")]));
        FrameColumn[] candidates =
        [
            Text("id", people.Reverse()),
            Numbers("snp", [2, 2, 2, 1, 1, 1, 1, 0, 0, 0]),
            Numbers(" snp", [0, 1, 2, 0, 1, 2, 0, 1, 2, 0]),
        ];
        FrameColumn[] map = [Text("candidate", [" snp", "snp"]), Text("region", ["A", "a"])];
        string options = """ "formula": "candidate", "by": "r", "permutations": 19 """;
        Answer answer = Done("scan", data, options, ("candidates", candidates), ("region_candidates", map));

        Assert.Equal(["A", "a"], answer.Texts("scan", "region"));
        Assert.Equal([" snp", "snp"], answer.Texts("scan", "term"));
    }

    [Fact]
    public void AReferenceAndAnEffectMayBeFrames()
    {
        FrameColumn[] data = Wide(Text("g", Times(5, "a", "b")));
        FrameColumn[] ones = [Numbers("curve", Enumerable.Repeat(1, 16))];
        Answer ofFrame = Done("fit", data, $""" "formula": "1", {Quick} """, ("against", ones));
        Answer ofNumber = Done("fit", data, $""" "formula": "1", "against": 1, {Quick} """);
        Assert.Equal(ofNumber.Column("effects", "mean").Values, ofFrame.Column("effects", "mean").Values);

        Answer plan = Done("power", data, """ "formula": "g", "runs": 50, "sizes": 6 """, ("effect", ones));
        Assert.Equal(
            Enumerable.Repeat(1.0, 16),
            plan.Summary.Field("options").Items("effect").Select(at => at.GetDouble())
        );
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("V", 1)]
    public void NumbersServeAsLabelsAndAsNames(string prefix, int first)
    {
        FrameColumn[] wide = Wide(new FrameColumn("the `dose`, mg", [0.5, 1, 0.5, 1, 0.5, 1]));
        FrameColumn[] data =
        [
            wide[0],
            Numbers("subject", [1, 1, 2, 2, 3, 3]),
            .. wide[1..].Select((column, at) => column with { Name = $"{prefix}{first + at}" }),
        ];
        Answer answer = Done("fit", data, $""" "formula": "`the ``dose``, mg`", "subject": "subject", {Quick} """);
        Assert.Equal(["1 - 0.5"], answer.Texts("contrasts", "contrast"));
        Assert.Equal(16, answer.Summary.Number("locations"));
    }

    [Fact]
    public void ValuesLoseNoDigitsWhateverTheyLookLike()
    {
        double[] values = [1.234, 0.1 + 0.2, 5e-324, -1e100, 12.345];
        FrameColumn[] data = [.. values.Select((value, at) => new FrameColumn($"t{at}", [value, value / 3]))];
        Answer answer = Done("inspect", data, """ "decimal": "comma" """);
        Assert.Equal(
            data.Select(column => column.Values),
            answer.Tables["curves"][1..].Select(column => column.Values)
        );
    }

    [Theory]
    [InlineData("2\n{}\n", 0, "not of version 1")]
    [InlineData("1\n{\"rows\": 1", 0, "does not end")]
    [InlineData("1\n{\"rows\": 1}\n", 0, "not JSON that gives")]
    [InlineData("1\n{\"rows\": 0, \"columns\": [{\"name\": \"a\"}]}\n", 0, "no rows")]
    [InlineData("1\n{\"rows\": 900000000, \"columns\": [{\"name\": \"a\"}]}\n", 8, "8 bytes of values")]
    [InlineData("1\n{\"rows\": 1, \"columns\": [{\"name\": \"a\"}]}\n", 9, "9 bytes of values")]
    [InlineData("1\n{\"rows\": 1, \"columns\": [{\"name\": \"a\", \"levels\": []}]}\n", 8, "none of its levels")]
    public void ADamagedFrameIsRefused(string top, int zeros, string cause)
    {
        string file = Write("bad.frame", [.. Encoding.UTF8.GetBytes($"mgrove-frame {top}"), .. new byte[zeros]]);
        Check.Mentions(Refuse("denoise", file), "bad.frame", cause);
    }
}
