using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>Turns the recorded command of a scan into the one that analyses a single row of it in full.</summary>
internal static class HitCommand
{
    // The flags of scan that fit does not take, or that mean something else there. All take a value.
    private static readonly string[] ScanOnly = ["--shard", "--region-candidates", "--permutations"];

    private const string ScanOnlySwitch = "--refit-all";

    public static string[] Arguments(ScanRecord scan, Provenance provenance, ScanRow row)
    {
        RegionRecord region = scan.RegionOf(row);

        // A recorded command is its name, its input, and then its flags.
        string input = provenance.Command[1];
        IEnumerable<string> flags = provenance.Without(ScanOnly).Command.Skip(2).Where(flag => flag != ScanOnlySwitch);

        bool isPartOfTable = region.File.Length == 0;
        bool isInInputFile =
            isPartOfTable || MemoryInputs.NameIn(input) is not null || Path.GetFileName(input) == region.File;
        List<string> arguments = ["fit", isInInputFile ? input : Path.Combine(input, region.File), .. flags];
        if (isPartOfTable)
        {
            arguments.AddRange("--region", row.Region);
        }

        if (region.Result.HasCandidates)
        {
            arguments.AddRange("--candidate", row.Term);
        }

        return [.. arguments];
    }
}
