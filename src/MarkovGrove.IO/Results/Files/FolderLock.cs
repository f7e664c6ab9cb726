namespace MarkovGrove.IO;

/// <summary>Keeps a second run out of an output folder. The system ends the lock when its process ends.</summary>
internal sealed class FolderLock : IDisposable
{
    public const string FileName = ".mgrove-lock";

    // EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.
    private static readonly int[] HeldCodes = [OperatingSystem.IsLinux() ? 11 : 35, unchecked((int)0x80070020)];

    // The folders that were made for this run, the deepest first.
    private readonly List<string> madeFolders = [];
    private FileStream? file;

    private FolderLock() { }

    /// <summary>Makes the folder if need be, and locks it.</summary>
    public static FolderLock Take(string folder)
    {
        var taken = new FolderLock();
        try
        {
            Disk.Change(folder, () => taken.Make(folder));
            Disk.Change(folder, () => taken.file = Lock(folder));
            return taken;
        }
        catch
        {
            taken.Dispose();
            throw;
        }
    }

    /// <summary>Unlocks the folder, and removes it if it was made for this run and is still empty.</summary>
    public void Dispose()
    {
        file?.Dispose();
        foreach (string folder in madeFolders)
        {
            Disk.Tidy(() => Directory.Delete(folder, recursive: false));
        }
    }

    private static FileStream Lock(string folder)
    {
        try
        {
            // With these modes .NET also checks that the file it locked was not deleted by the last holder meanwhile.
            return new FileStream(
                Path.Combine(folder, FileName),
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None,
                bufferSize: 0,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException error) when (HeldCodes.Contains(error.HResult))
        {
            string message =
                $"Another run is writing to this folder. Wait for it, or give each its own {Spelled.Folder}.";
            throw InputFile.Named(folder, message, error);
        }
    }

    private void Make(string folder)
    {
        string? missing = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        while (missing is not null && !Path.Exists(missing))
        {
            madeFolders.Add(missing);
            missing = Path.GetDirectoryName(missing);
        }

        Directory.CreateDirectory(folder);
    }
}
