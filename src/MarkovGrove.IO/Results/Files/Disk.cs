using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace MarkovGrove.IO;

/// <summary>The one way by which a run changes files, so that every failure names its file and a remedy.</summary>
internal static class Disk
{
    // ENOSPC, EDQUOT on Linux and on macOS, and ERROR_DISK_FULL and ERROR_HANDLE_DISK_FULL on Windows.
    private static readonly int[] FullCodes =
    [
        28,
        OperatingSystem.IsLinux() ? 122 : 69,
        unchecked((int)0x80070070),
        unchecked((int)0x80070027),
    ];

    /// <summary>Is told before each change, when the files are as a kill at that moment would leave them.</summary>
    public static AsyncLocal<Action?> BeforeChange { get; } = new();

    private static string OtherFolder => $"choose another folder with {Spelled.Folder}";

    public static bool IsFull(IOException error) => FullCodes.Contains(error.HResult);

    /// <summary>Makes one change to the output folder.</summary>
    /// <param name="shownPath">The file or folder, as the user knows it.</param>
    /// <param name="change">The change.</param>
    public static void Change(string shownPath, Action change) => Writing(shownPath, OtherFolder, () =>
        {
            BeforeChange.Value?.Invoke();
            change();
        });

    /// <summary>Runs a step that writes.</summary>
    /// <param name="shownPath">Where it writes, as the user knows it.</param>
    /// <param name="otherPlace">How to have it write elsewhere, as the end of a sentence.</param>
    /// <param name="write">The step.</param>
    public static void Writing(string shownPath, string otherPlace, Action write)
    {
        try
        {
            write();
        }
        catch (IOException error) when (IsFull(error))
        {
            string message = $"The disk is full. Free some space and run the same command again, or {otherPlace}.";
            throw InputFile.Named(shownPath, message, error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string message =
                $"This cannot be written ({error.Message.TrimEnd('.')}). "
                + $"Check that it is open to you and not in use, or {otherPlace}.";
            throw InputFile.Named(shownPath, message, error);
        }
    }

    /// <summary>Makes a file outlast a power cut, unless it is not meant to outlast a client's call.</summary>
    public static void Flush(FileStream file) => file.Flush(flushToDisk: !MemoryInputs.Holds(file.Name));

    /// <summary>Makes the names in a folder outlast a power cut, where the file system offers that.</summary>
    public static void FlushNames(string folder)
    {
        const int ReadOnly = 0;
        if (OperatingSystem.IsWindows() || MemoryInputs.Holds(folder))
        {
            return;
        }

        // .NET refuses to open a folder.
        int descriptor = Open(Encoding.UTF8.GetBytes($"{folder}\0"), ReadOnly);
        if (descriptor >= 0)
        {
            using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
            RandomAccess.FlushToDisk(handle);
        }
    }

    /// <summary>Removes what is of no more use. A failure is harmless, and must not hide the run's outcome.</summary>
    public static void Tidy(Action remove)
    {
        try
        {
            remove();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next run removes it.
        }
    }

    public static void DeleteTree(string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Open(byte[] path, int flags);
}
