namespace MarkovGrove.IO;

/// <summary>A whole result, flushed to the disk in a hidden folder, on its way to replace the earlier one.</summary>
/// <remarks>
/// The rename that makes the hidden folder is the commit: from then on the new result is the folder's. A manifest in it
/// lists the earlier files. These all go, summary.json first, before the new ones come, summary.json last. So the
/// folder never shows files of two runs, nor a summary without its files. Every step can be repeated, so the next run
/// finishes what a killed one began; until then, readers find the files with <see cref="Locate"/>.
/// </remarks>
internal sealed class PendingCommit(string folder)
{
    public const string FolderName = ".mgrove-commit";

    private const string Manifest = "replaced.json";

    private string Pending => Path.Combine(folder, FolderName);

    /// <summary>Where a file of the folder's result now lies.</summary>
    public static string Locate(string folder, string name)
    {
        string pending = Path.Combine(folder, FolderName, name);
        return File.Exists(pending) ? pending : Path.Combine(folder, name);
    }

    /// <summary>Commits a folder of flushed files, which are to replace the named ones.</summary>
    public void Begin(string staging, IEnumerable<string> replaced)
    {
        Disk.Change(folder, () =>
        {
            using var manifest = new FileStream(Path.Combine(staging, Manifest), FileMode.CreateNew, FileAccess.Write);
            manifest.Write(Json.Object(json => json.Strings("files", replaced)));
            Disk.Flush(manifest);
        });
        Disk.Change(folder, () =>
        {
            Array.ForEach([.. Directory.GetDirectories(staging), staging], Disk.FlushNames);
            Directory.Move(staging, Pending);
            Disk.FlushNames(folder);
        });
    }

    /// <summary>Puts a committed result in place, if there is one. The folder must be locked.</summary>
    /// <param name="isInput">Whether a path is an input of this run, and so must stay.</param>
    public void Finish(Func<string, bool> isInput)
    {
        if (!Directory.Exists(Pending))
        {
            return;
        }

        DeleteReplaced(isInput);
        foreach (string name in NamesLeft())
        {
            MoveIn(name);
        }

        Disk.Change(folder, () =>
        {
            Disk.FlushNames(folder);
            Disk.DeleteTree(Pending);
        });
    }

    private void DeleteReplaced(Func<string, bool> isInput)
    {
        string manifest = Path.Combine(Pending, Manifest);
        if (!File.Exists(manifest))
        {
            return;
        }

        string[] names = Json.ReadingFile(manifest, $"Delete {Pending}, and run the analysis again.", () =>
            OutputTarget.FilesListedIn(Json.Parse(File.ReadAllBytes(manifest)))
        );
        foreach (string name in names.OrderBy(name => name != OutputTarget.Summary))
        {
            string path = Path.Combine(folder, name);
            if (File.Exists(path) && !isInput(path))
            {
                Disk.Change(path, () => File.Delete(path));
            }
        }

        if (names.Any(OutputTarget.IsFigure))
        {
            Disk.Tidy(() => DeleteIfEmpty(Path.Combine(folder, OutputTarget.Figures)));
        }

        // The new files take the same names, so the manifest must be gone for good before the first of them comes.
        Disk.Change(folder, () =>
        {
            Disk.FlushNames(folder);
            File.Delete(manifest);
            Disk.FlushNames(Pending);
        });
    }

    private static void DeleteIfEmpty(string path)
    {
        if (Directory.GetFileSystemEntries(path).Length == 0)
        {
            Directory.Delete(path);
        }
    }

    private string[] NamesLeft()
    {
        string[] paths = InputFile.Reading(Pending, () =>
            Directory.GetFiles(Pending, "*", SearchOption.AllDirectories)
        );
        IEnumerable<string> names = paths.Select(path => Path.GetRelativePath(Pending, path));
        return [.. names.OrderBy(name => name == OutputTarget.Summary)];
    }

    private void MoveIn(string name)
    {
        string path = Path.Combine(folder, name);
        if (Path.Exists(path))
        {
            throw InputFile.Named(path, "This file is in the way of a stopped run's results. Move it, and run again.");
        }

        Disk.Change(path, () =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.Move(Path.Combine(Pending, name), path);
        });
    }
}
