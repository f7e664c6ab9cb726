namespace MarkovGrove.Tests;

/// <summary>Copies the output folder before each change to it, which is what a kill then would leave.</summary>
public sealed class KilledRunTests : Sandbox
{
    private const string Mine = "notes.txt";

    private static readonly string[] Quick = ["--formula", "group", "--permutations", "9", "--threads", "1"];

    [Fact]
    public void AKilledFitLeavesOneRunsResult()
    {
        string[] first = Fit("a.csv", Sample.Wide());
        string[] second = Fit("b.csv", Sample.Wide().With("treated", "other"));
        Succeed("out", first);
        Results earlier = Succeed("earlier", first);

        foreach (Results left in Kills(second, earlier, out Results later))
        {
            Assert.NotEmpty(ResultFolder.OpenAnova(left.Folder).Effects);
            AssertMended(left, second, later);
        }
    }

    [Fact]
    public void AKilledFirstFitIsMended()
    {
        string[] fit = Fit("a.csv", Sample.Wide());
        foreach (Results left in Kills(fit, earlier: null, out Results later))
        {
            AssertMended(left, fit, later);
        }
    }

    [Fact]
    public void AKilledReportNeverLosesTheOnlyCopyOfTheData()
    {
        string[] fit = Fit("a.csv", Sample.Wide());
        Succeed("out", fit);
        Results earlier = Succeed("earlier", fit);
        File.Delete(At("a.csv"));
        string[] Report(string folder) => ["report", folder, "--y-label", "angle", "--threads", "1"];

        List<Results> kills = Kills(Report(At("out")), earlier, out Results later);
        foreach ((int step, Results left) in kills.Index())
        {
            Assert.Equal(Sample.Values, ResultFolder.OpenAnova(left.Folder).Curves.Values.Data);

            // Drawing is slow, and the mending is done by opening the folder.
            if (step % 12 == 0)
            {
                AssertMended(left, Report(left.Folder), later);
            }
            else
            {
                OutputFolder.Open(left.Folder, expected: [], inputFiles: []).Dispose();
                left.AssertSameFilesAs(left.Summary.Strings("files").Contains("report.html") ? later : earlier);
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AKilledScanIsMended(bool restarts)
    {
        Write("regions/r1.csv", Sample.Wide());
        Write("regions/r2.csv", Sample.Wide());
        string[] scan = ["scan", At("regions"), .. Quick, "--no-report"];
        Results? earlier = null;
        if (restarts)
        {
            Succeed("out", [.. scan, "--seed", "2"]);
            earlier = Succeed("earlier", [.. scan, "--seed", "2"]);
            scan = [.. scan, "--restart"];
        }

        foreach (Results left in Kills(scan, earlier, out Results later))
        {
            AssertMended(left, scan, later);
        }
    }

    [Fact]
    public void ASecondRunIsRefusedUntilTheFirstEnds()
    {
        string[] fit = Fit("a.csv", Sample.Wide());
        Succeed("out", fit);
        using (OutputFolder.Open(At("out"), expected: [], inputFiles: []))
        {
            Check.Mentions(Refuse([.. fit, "--out", At("out")]), "Another run");
            Check.Mentions(Run("report", At("out")).Error, "Another run");
            Check.Mentions(Finish(Start([.. fit, "--out", "out"])).Error, "Another run");
        }

        Succeed("out", fit);
    }

    [Fact]
    public void MendingKeepsAFileThatTheUserPutInTheWay()
    {
        string[] fit = Fit("a.csv", Sample.Wide());
        Results left = Kills(fit, earlier: null, out _)
            .First(kill => Directory.Exists(Path.Combine(kill.Folder, PendingCommit.FolderName)));
        string table = Path.Combine(left.Folder, "effects.csv");
        File.WriteAllText(table, "mine");
        Check.Mentions(Refuse([.. fit, "--out", left.Folder]), "effects.csv", "Move it");
        Assert.Equal("mine", File.ReadAllText(table));
    }

    private static void CopyFolder(string from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (FileSystemInfo entry in new DirectoryInfo(from).GetFileSystemInfos())
        {
            string copy = Path.Combine(to, entry.Name);
            if (entry is DirectoryInfo)
            {
                CopyFolder(entry.FullName, copy);
            }
            else
            {
                using FileStream target = File.Create(copy);
                using Stream source =
                    entry.Name == FolderLock.FileName
                        ? Stream.Null
                        : File.Open(entry.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
                source.CopyTo(target);
            }
        }
    }

    private static string[] Entries(Results results) =>
        [.. new DirectoryInfo(results.Folder).GetFileSystemInfos().Select(entry => entry.Name).Order()];

    /// <summary>The files that a user sees are all of one run, and all of its files if there is a summary.</summary>
    private static void AssertUnmixed(Results left, Results[] runs)
    {
        bool IsAsIn(Results run, string name) =>
            File.Exists(Path.Combine(run.Folder, name))
            && File.ReadAllBytes(Path.Combine(run.Folder, name))
                .SequenceEqual(File.ReadAllBytes(Path.Combine(left.Folder, name)));
        bool IsResult(string name) => name is not (['.', ..] or Mine or "figures" or ScanJournal.FileName);
        string[] visible = [.. Entries(left).Where(IsResult)];
        Results? whose = runs.FirstOrDefault(run => visible.All(name => IsAsIn(run, name)));
        Assert.NotNull(whose);
        if (visible.Contains(OutputFolder.Summary))
        {
            left.AssertSameFilesAs(whose);
        }
    }

    private static void AssertMended(Results left, string[] command, Results whole)
    {
        Outcome outcome = Run([.. command, "--out", left.Folder]);
        Assert.True(outcome.Status == 0, outcome.Error);
        left.AssertSameFilesAs(whole);
        Assert.Equal(Entries(whole), Entries(left));
        Assert.Equal("mine", File.ReadAllText(Path.Combine(left.Folder, Mine)));
    }

    private string[] Fit(string name, string curves) =>
        ["fit", Write(name, curves), .. Quick, "--draws", "0", "--no-report"];

    /// <summary>Runs a command into the folder "out", and returns what a kill at each step would have left.</summary>
    private List<Results> Kills(string[] command, Results? earlier, out Results later)
    {
        Write($"out/{Mine}", "mine");
        var kills = new List<Results>();
        Disk.BeforeChange.Value = () =>
        {
            kills.Add(new Results(At($"kill{kills.Count}")));
            CopyFolder(At("out"), kills[^1].Folder);
        };
        later = Succeed("out", command);
        Disk.BeforeChange.Value = null;

        Assert.True(kills.Count > 2 * later.Summary.Strings("files").Length);
        Results[] runs = earlier is null ? [later] : [earlier, later];
        Assert.All(kills, left => AssertUnmixed(left, runs));
        return kills;
    }
}
