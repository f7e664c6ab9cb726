using System.Globalization;

namespace MarkovGrove.Tests;

/// <summary>
/// Six curves of eight points, written out in each layout. The files in Fixtures/saved hold the same values.
/// </summary>
internal static class Sample
{
    public static double[] Values { get; } = [.. Enumerable.Range(0, 48).Select(at => Value(at / 8, at % 8))];

    public static string[] Groups { get; } = ["contrôle", "treated", "contrôle", "treated", "contrôle", "treated"];

    public static string Bare => Lines(6, Row);

    public static string Design => "id,group\n" + Lines(6, i => $"p{i},{Groups[i]}");

    public static string Cell(int curve, int t) => Values[(8 * curve) + t].ToString(CultureInfo.InvariantCulture);

    public static string Row(int curve) => string.Join(',', Enumerable.Range(0, 8).Select(t => Cell(curve, t)));

    public static string Wide(string header = "1,2,3,4,5,6,7,8") =>
        $"id,group,{header}\n" + Lines(6, i => $"p{i},{Groups[i]},{Row(i)}");

    public static string Long(Func<int, string>? time = null) =>
        "id,group,when,y\n"
        + Lines(48, at =>
            $"p{at / 8},{Groups[at / 8]},{time?.Invoke(at % 8) ?? $"{(at % 8) + 1}"},{Cell(at / 8, at % 8)}"
        );

    public static string Columns(bool located) =>
        Lines(8, t => (located ? $"{10 * t}," : "") + string.Join(',', Enumerable.Range(0, 6).Select(i => Cell(i, t))));

    public static string Lines(int count, Func<int, string> line) =>
        string.Concat(Enumerable.Range(0, count).Select(i => line(i) + "\n"));

    public static string EachLine(this string text, Func<string, int, string> change) =>
        string.Concat(text.TrimEnd('\n').Split('\n').Select((line, i) => change(line, i) + "\n"));

    public static string With(this string text, string old, string replacement)
    {
        Assert.Contains(old, text, StringComparison.Ordinal);
        return text.Replace(old, replacement, StringComparison.Ordinal);
    }

    public static Study AssertIsSample(this Study study)
    {
        int[] order =
        [
            .. Enumerable.Range(0, study.Curves.Count).OrderBy(i => study.Table["id"][i], StringComparer.Ordinal),
        ];
        Assert.Equal(Values, study.Curves.Values.SelectRows(order).Data);
        Assert.Equal(Groups, order.Select(i => study.Table["group"][i]));
        return study;
    }

    // Multiples of a sixteenth, which every format holds exactly.
    private static double Value(int curve, int t)
    {
        int scrambled = (curve + 2) * (t + 3) * (t + 3) % 23;
        return ((scrambled - 11) * 0.25) + 0.0625;
    }
}
