namespace MarkovGrove.IO;

/// <summary>Puts reference curves on a study's locations, and remembers what that took.</summary>
/// <param name="study">The study as it is analysed.</param>
/// <param name="layout">How it was read.</param>
internal sealed class ReferenceGrid(LabelledCurves study, ReadOptions layout)
{
    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];

    public ReadOptions Layout => layout;

    private IReadOnlyList<double> Wanted => study.Curves.Locations;

    /// <summary>The study, with what there is to say about its reference.</summary>
    public LabelledCurves NotedStudy() =>
        study with
        {
            Notes = [.. study.Notes, .. notes.Distinct()],
            Warnings = [.. study.Warnings, .. warnings.Distinct()],
        };

    /// <summary>A curve of a file at each location of the study: its own value there, or a line between two.</summary>
    public double[] ValuesOf(RawCurve curve, RawStudy file)
    {
        RequireSameOrigin(file.LocationLabel);
        double[] own = [.. Enumerable.Range(0, curve.Values.Count).Select(i => file.Locations[curve.Points?[i] ?? i])];
        double[] locations = OnStudyAxis(own, file.AreCounted);
        double slack = Math.Min(CurveSet.RoundingOf(locations), CurveSet.RoundingOf(Wanted));
        InputException.Require(
            locations[0] <= Wanted[0] + slack && locations[^1] >= Wanted[^1] - slack,
            $"The reference runs from {CurveSet.DescribeEnds(locations)}, and the curves from "
                + $"{CurveSet.DescribeEnds(Wanted)}. Extend it, or keep a part with {Spelled.Range}."
        );
        if (layout.Transform is not null || layout.LibrarySize is not null)
        {
            warnings.Add(
                "The curves were scaled or transformed, and the reference was not. Give it in their new units."
            );
        }

        return [.. Wanted.Select(at => ValueAt(at, curve.Values, locations, slack))];
    }

    private double ValueAt(double at, ReadOnlySpan<double> values, double[] locations, double slack)
    {
        int found = Array.BinarySearch(locations, at - slack);
        int right = Math.Min(found >= 0 ? found : ~found, locations.Length - 1);
        double value = values[right];
        if (right > 0 && locations[right] > at + slack)
        {
            double share = (at - locations[right - 1]) / (locations[right] - locations[right - 1]);
            value = double.Lerp(values[right - 1], value, share);
            notes.Add("The reference was interpolated linearly at the curves' locations.");
        }

        return double.IsFinite(value)
            ? value
            : throw new InputException($"The reference has no value at {Words.Number(at, digits: 8)}. Complete it.");
    }

    /// <summary>Where a reference's points lie on the study's axis.</summary>
    private double[] OnStudyAxis(double[] own, bool areCounted)
    {
        double[] whole = study.WholeAxis;
        bool isPercent = study.Curves.LocationLabel == GridResampler.PercentLabel;
        if (areCounted && own.Length == Wanted.Count)
        {
            return [.. Wanted];
        }

        if ((areCounted && layout.Resample is not null) || (isPercent && !own.SequenceEqual(Wanted)))
        {
            notes.Add($"The reference was stretched from its own start and end to {CurveSet.DescribeEnds(whole)}.");
            return Array.ConvertAll(own, at => double.Lerp(whole[0], whole[^1], (at - own[0]) / (own[^1] - own[0])));
        }

        // Columns named V1, V2 and so on only count the points, but cannot be told from locations.
        bool mayBeCounted = own.SequenceEqual(CurveSet.DefaultLocations(whole.Length));
        if (mayBeCounted && !areCounted && !own.SequenceEqual(whole))
        {
            warnings.Add(
                $"The reference's points {CurveSet.DescribeEnds(own)} were taken for {CurveSet.DescribeEnds(whole)}."
            );
        }

        InputException.Require(
            mayBeCounted || !areCounted,
            $"The reference has {Words.Count(own.Length, "point")} and no locations, and the curves have "
                + $"{Wanted.Count}. Give it a value for each point, or locations."
        );
        return mayBeCounted ? whole : own;
    }

    /// <summary>Dates count from a file's first day, so two files agree only if they begin on the same one.</summary>
    private void RequireSameOrigin(string label)
    {
        static string? OriginIn(string text) =>
            text.IndexOf(Dates.UnitStart, StringComparison.Ordinal) is >= 0 and int at ? text[at..].TrimEnd(')') : null;
        if (OriginIn(label) is { } own && OriginIn(study.Curves.LocationLabel) is { } ofStudy && own != ofStudy)
        {
            throw new InputException($"The reference counts {own}, and the curves {ofStudy}. Begin both on one day.");
        }
    }
}
