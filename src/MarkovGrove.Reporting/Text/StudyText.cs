namespace MarkovGrove.Reporting;

/// <summary>What was read, and what the denoiser did, in words.</summary>
internal static class StudyText
{
    public static string Size(CurveSet curves) =>
        $"{Words.Count(curves.Count, "curve")} of {Words.Count(curves.Length, "point")}, {curves.LocationLabel} {Words.Number(curves.Locations[0], 10)} to {Words.Number(curves.Locations[^1], 10)}";

    /// <summary>Each factor's levels with their counts, each covariate's range, and the number of subjects.</summary>
    public static IEnumerable<string> Variables(Design design, int mostLevels)
    {
        foreach (Variable variable in design.Variables)
        {
            yield return variable.IsNumeric
                ? $"{variable.Name}: numeric, {Words.Number(variable.Values.Min(), 6)} to {Words.Number(variable.Values.Max(), 6)}"
                : $"{variable.Name}: {Words.List(variable.Levels.Select((level, i) => $"{level} (n = {variable.Counts[i]})"), mostLevels)}";
        }

        if (design.Subject is { } subject)
        {
            string fewest = subject.Counts.Min() < subject.Counts.Max() ? $"{subject.Counts.Min()} to " : "";
            yield return $"{subject.Name}: {Words.Count(subject.Levels.Count, "subject")}, with {fewest}{Words.Count(subject.Counts.Max(), "curve")} each";
        }
    }

    public static IEnumerable<string> Denoised(DenoiseResult result, int most)
    {
        for (int i = 0; i < Math.Min(most, result.Curves.Count); i++)
        {
            DenoisedCurve curve = result.Estimates[i];
            double removed = Math.Sqrt(
                result.Curves[i].ToArray().Select((value, t) => Math.Pow(value - curve.Mean[t], 2)).Average()
            );
            IEnumerable<string> wavelets = curve
                .WaveletWeights.Where(pair => pair.Value >= 0.005)
                .OrderByDescending(pair => pair.Value)
                .Select(pair => $"{IO.OptionNames.Of(pair.Key)} {Math.Round(100 * pair.Value)}%");
            yield return $"Curve {result.Curves.Names[i]}: removed noise with a standard deviation of {Words.Number(removed)} ({string.Join(", ", wavelets)}).";
        }

        if (result.Curves.Count > most)
            yield return $"{Words.Count(result.Curves.Count - most, "more curve")} in denoised.csv.";
    }
}
