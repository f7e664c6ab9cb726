using System.Globalization;
using System.Text;

namespace MarkovGrove.Tests;

/// <summary>However ids are shuffled, renamed, retyped or damaged, a join is right or is refused.</summary>
public sealed class JoinPropertyTests : Sandbox
{
    private const int Trials = 1500;

    private static readonly string[] Names = ["id", "ID", "subject", "IID", "sample", "code", "trial", ""];

    private static readonly Func<int, string>[] Kinds =
    [
        person => $"{person + 1}",
        person => $"{1001 + (7 * person)}",
        person => $"p{person + 1}",
        person => $"Zoë-{person + 1}",
    ];

    private static readonly Func<string, string>[] Retypings =
    [
        id => id,
        id => Ids.IsWhole(id) ? $"00{id}" : id.ToUpperInvariant(),
        id => Ids.IsWhole(id) ? $"{id}.0" : id.Normalize(NormalizationForm.FormD),
    ];

    private enum Form
    {
        Design,
        CandidateColumns,
        CandidateRows,
    }

    private enum Damage
    {
        None,
        ExtraRows,
        Suffix,
        Duplicate,
        Strangers,
    }

    [Fact]
    public void AJoinIsRightOrRefused()
    {
        int joined = Enumerable.Range(0, Trials).Count(IsJoined);
        Assert.InRange(joined, Trials / 4, Trials * 3 / 4);
    }

    private static T Pick<T>(Random random, T[] choices) => choices[random.Next(choices.Length)];

    private static int[] Shuffled(Random random, int count) =>
        [.. Enumerable.Range(0, count).OrderBy(_ => random.Next())];

    private static string ValueOf(int person) => (person + 0.5).ToString(CultureInfo.InvariantCulture);

    private static string Table(Form form, string name, string[] ids, int[] people) =>
        form == Form.CandidateRows
            ? $"snp,{string.Join(',', ids)}\nx,{string.Join(',', people.Select(ValueOf))}\n"
            : $"{name},x\n" + Sample.Lines(ids.Length, row => $"{ids[row]},{ValueOf(people[row])}");

    private static void Spoil(string[] ids, Damage damage, Func<int, string> kind, Random random)
    {
        if (damage == Damage.Duplicate)
        {
            ids[0] = ids[^1];
        }

        int strangers = damage == Damage.Strangers ? random.Next(1, ids.Length / 2) : 0;
        for (int row = 0; row < ids.Length; row++)
        {
            string id = row < strangers ? kind(100 + row) : ids[row];
            ids[row] = damage == Damage.Suffix ? $"{id}.c3d" : id;
        }
    }

    private bool IsJoined(int seed)
    {
        var random = new Random(seed);
        int count = random.Next(8, 20);
        Func<int, string> kind = Pick(random, Kinds);
        Damage damage = Pick(random, Enum.GetValues<Damage>());
        Form form = Pick(random, Enum.GetValues<Form>());
        string ownName = Pick(random, Names);
        string otherName = Pick(random, Names);

        // A curve's first value is its person's value in the other file.
        int[] ofCurves = Shuffled(random, count);
        Func<string, string> ownTyping = Pick(random, Retypings);
        string CurveRow(int row) => $"{ownTyping(kind(ofCurves[row]))},{ValueOf(ofCurves[row])},0.1,0.7,0.2";
        string curves = Write("curves.csv", $"{ownName},t1,t2,t3,t4\n" + Sample.Lines(count, CurveRow));

        int[] people = Shuffled(random, damage == Damage.ExtraRows ? count + 3 : count);
        string[] ids = [.. people.Select(kind).Select(Pick(random, Retypings))];
        Spoil(ids, damage, kind, random);
        string text = Table(form, otherName, ids, people);
        var options = new ReadOptions { Id = ownName != "" && random.Next(3) == 0 ? [ownName] : [] };
        try
        {
            (Study study, double[] values) = Join(form, curves, Write("other.csv", text), options);
            double[] expected = [.. study.Curves.Values.Data.Where((_, at) => at % 4 == 0)];
            Assert.True(expected.SequenceEqual(values), $"Seed {seed}, {form}, {damage}: {ownName} with {text}");
            return true;
        }
        catch (InputException error)
        {
            bool isPlain = damage is Damage.None or Damage.ExtraRows && (kind != Kinds[0] || options.Id.Count > 0);
            Assert.False(isPlain, $"Seed {seed}, {form}: {error.Message}");
            return false;
        }
    }

    private static (Study Study, double[] Values) Join(Form form, string curves, string other, ReadOptions options)
    {
        if (form == Form.Design)
        {
            Study labelled = Study.Read(curves, "x", options with { DesignFile = other });
            return (labelled, [.. labelled.Table["x"].Select(x => double.Parse(x, CultureInfo.InvariantCulture))]);
        }

        Study study = Study.Read(curves, options: options);
        Candidate[] candidates = CandidateFile.Read(other, mapPath: null, options).For("r", study.Content);
        return (study, [.. Assert.Single(candidates).Values]);
    }
}
