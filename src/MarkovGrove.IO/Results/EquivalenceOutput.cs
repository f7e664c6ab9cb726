using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>What a folder says about how small a contrast is. It is derived from the curves, and never read.</summary>
internal static class EquivalenceOutput
{
    public const string FileName = "equivalence.csv";
    public const string Header = "contrast,from,to";

    public static void WriteRows(CsvWriter csv, AnovaResult fit)
    {
        foreach (EffectCurve effect in fit.Effects)
        {
            foreach (LocationRange range in fit.Equivalence(effect.Name)?.Within ?? [])
            {
                csv.Text(effect.Name).Number(range.From).Number(range.To);
                csv.EndRow();
            }
        }
    }

    /// <summary>Writes what holds for a contrast in all of these fits, which are one or those of all signals.</summary>
    public static void WriteFields(Utf8JsonWriter json, string contrast, IReadOnlyList<AnovaResult> fits)
    {
        EquivalenceResult?[] results = [.. fits.Select(fit => fit.Equivalence(contrast))];
        json.Number("ruledOut", results.Contains(null) ? null : results.Max(result => result!.RuledOut));
        if (fits[0].Options.Equivalence is not null)
        {
            json.WriteBoolean("equivalent", results.All(result => result?.IsEquivalent == true));
        }
    }
}
