namespace MarkovGrove.Tests;

/// <summary>A scratch folder with 24 regions of counts. Every third has an effect, and one is damaged.</summary>
public abstract class ScanSandbox : WorkflowSandbox
{
    protected const int Regions = 24;
    protected const int People = 24;
    protected const int Length = 64;
    protected const int DamagedRegion = 7;

    protected ScanSandbox()
    {
        Write("people.csv", "id,group,depth\n" + Sample.Lines(People, i => $"p{i},g{i % 2},{100 + i}"));
        for (int r = 0; r < Regions; r++)
        {
            string counts = Sample.Lines(People, person => Counts(r, person, ' '));
            Write($"regions/r{r}.txt", r == DamagedRegion ? "1 2 3 4 5\n1 2 three 4 5\n" : counts);
        }
    }

    protected string[] Flags => ["--design", At("people.csv"), "--transform", "sqrt", "--library-size", "depth"];

    protected string[] Scan => ["scan", At("regions"), "--formula", "group", .. Flags, "--no-report"];

    protected static string Counts(int region, int person, char separator)
    {
        var random = new RandomStream(region, "counts", person);
        IEnumerable<double> rates = Synthetic.Bump(Length, region % 3 == 0 ? 4 * (person % 2) : 0);
        return string.Join(separator, rates.Select(rate => (int)((0.7 + rate) * random.Gamma(1))));
    }
}
