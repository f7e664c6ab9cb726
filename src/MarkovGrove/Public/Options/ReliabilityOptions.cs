namespace MarkovGrove;

/// <summary>What <see cref="Reliability.Measure"/> is asked.</summary>
/// <param name="Subject">The column that says whose each curve is.</param>
public sealed record ReliabilityOptions(string Subject)
{
    /// <summary>A column of sessions or raters. Their trials are averaged, and each mean is one measurement.</summary>
    public string? Item { get; init; }

    /// <summary>A column with two levels, such as two devices, whose agreement is wanted.</summary>
    public string? Method { get; init; }

    /// <summary>The level of the ICC's interval, of the detectable change, and of the limits of agreement.</summary>
    public double Level { get; init; } = 0.95;
}
