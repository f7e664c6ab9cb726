namespace MarkovGrove;

/// <summary>How well a measurement repeats, at each location.</summary>
public sealed record ReliabilityResult
{
    /// <summary>What was asked.</summary>
    public required ReliabilityOptions Options { get; init; }

    /// <summary>The locations.</summary>
    public required IReadOnlyList<double> Locations { get; init; }

    /// <summary>The name of the locations' axis.</summary>
    public required string LocationLabel { get; init; }

    /// <summary>The name of the curves' values.</summary>
    public required string ValueLabel { get; init; }

    /// <summary>The number of subjects.</summary>
    public required int Subjects { get; init; }

    /// <summary>The number of measurements: curves, or their means in each item.</summary>
    public required int Measurements { get; init; }

    /// <summary>ICC(1,1): the share of a measurement's variance that lies between subjects.</summary>
    public required IReadOnlyList<double> Icc { get; init; }

    /// <summary>Its interval, at each location alone.</summary>
    public required Band IccBand { get; init; }

    /// <summary>The standard error of measurement: the standard deviation within a subject.</summary>
    public required IReadOnlyList<double> Sem { get; init; }

    /// <summary>The minimal detectable change between two measurements of one subject.</summary>
    public required IReadOnlyList<double> Mdc { get; init; }

    /// <summary>How two methods agree; null unless <see cref="ReliabilityOptions.Method"/> was given.</summary>
    public Agreement? Agreement { get; init; }

    /// <summary>What a reader of these results should know.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>How single measurements by two methods differ, at each location.</summary>
/// <param name="Contrast">Which is subtracted from which, such as <c>b - a</c>.</param>
/// <param name="Bias">The mean difference.</param>
/// <param name="Limits">Bland and Altman's limits of agreement, within which most differences lie.</param>
/// <param name="IsPaired">Whether each measurement has a partner by the other method.</param>
public sealed record Agreement(string Contrast, IReadOnlyList<double> Bias, Band Limits, bool IsPaired);
