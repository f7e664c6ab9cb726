namespace MarkovGrove;

/// <summary>A stretch on which a simultaneous band excludes zero.</summary>
/// <param name="From">Its first location.</param>
/// <param name="To">Its last location.</param>
/// <param name="Sign">1 if the band lies above zero, and -1 if below.</param>
/// <param name="Peak">The estimate that is furthest from zero within it.</param>
/// <param name="PeakLocation">Where that is.</param>
public sealed record Region(double From, double To, int Sign, double Peak, double PeakLocation)
{
    /// <summary>The regions of an estimate's band, from left to right.</summary>
    internal static List<Region> FindAll(Band band, double[] estimate, IReadOnlyList<double> locations)
    {
        var regions = new List<Region>();
        int end = 0;
        while (end < estimate.Length)
        {
            int start = end;
            int sign = band.SignAt(start);
            int peak = start;
            for (; end < estimate.Length && band.SignAt(end) == sign; end++)
            {
                if (Math.Abs(estimate[end]) > Math.Abs(estimate[peak]))
                {
                    peak = end;
                }
            }

            if (sign != 0)
            {
                regions.Add(new Region(locations[start], locations[end - 1], sign, estimate[peak], locations[peak]));
            }
        }

        return regions;
    }
}
