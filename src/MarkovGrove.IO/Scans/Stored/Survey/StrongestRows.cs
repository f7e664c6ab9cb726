namespace MarkovGrove.IO;

/// <summary>Keeps the strongest of the rows that it is shown, with their regions. Equals stay in order.</summary>
internal sealed class StrongestRows
{
    public const int Most = 100;

    private readonly List<(ScanRow Row, RegionRecord Region)> kept = [];

    /// <summary>The strongest first.</summary>
    public IReadOnlyList<(ScanRow Row, RegionRecord Region)> Kept => kept;

    public void Add(ScanRow row, RegionRecord region)
    {
        int place = kept.Count;
        while (place > 0 && ScanRow.Strength.Compare(row, kept[place - 1].Row) < 0)
        {
            place--;
        }

        kept.Insert(place, (row, region));
        if (kept.Count > Most)
        {
            kept.RemoveAt(Most);
        }
    }
}
