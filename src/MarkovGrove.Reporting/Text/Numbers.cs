namespace MarkovGrove.Reporting;

/// <summary>The numbers of a finding, as they are printed.</summary>
internal static class Numbers
{
    /// <summary>A probability with its relation, which never rounds to a certainty.</summary>
    public static string Probability(double value) =>
        value switch
        {
            > 0.999 => "> 0.999",
            < 0.001 => "< 0.001",
            _ => $"= {Words.Number(Math.Round(value, digits: 3))}",
        };

    /// <summary>A p-value, with a digit more where rounding could carry it across 0.05.</summary>
    public static string PValue(double value) => Words.Number(value, digits: value is > 0.045 and < 0.055 ? 3 : 2);

    /// <summary>A limit to three digits, never below its true value.</summary>
    public static string RoundedUp(double limit)
    {
        if (limit <= 0 || !double.IsFinite(limit))
        {
            return Words.Number(limit);
        }

        double lastDigit = Math.Pow(10, Math.Floor(Math.Log10(limit)) - 2);
        return Words.Number(Math.Ceiling(limit / lastDigit) * lastDigit);
    }

    public static string Signed(double value) => (value > 0 ? "+" : "") + Words.Number(value);

    public static string Percent(double share) => $"{Words.Number(100 * share, digits: 6)}%";

    /// <summary>A log likelihood to two decimals, however large it is.</summary>
    public static string LogLikelihood(double value) => Words.Number(Math.Round(value, digits: 2), digits: 15);
}
