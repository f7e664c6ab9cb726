using Microsoft.Win32.SafeHandles;

namespace MarkovGrove.IO;

/// <summary>A file as it was first seen, so that one which is read in parts cannot change between them.</summary>
/// <param name="Path">Where its bytes are.</param>
/// <param name="Length">Its length then.</param>
/// <param name="Written">When it had last been written.</param>
internal sealed record FileStamp(string Path, long Length, DateTime Written)
{
    public static FileStamp Of(string input)
    {
        string path = PipeCopies.PathOf(input);
        InputException.Require(path.Length > 0, "The file's name is empty. Give a path.");
        InputException.Require(!Directory.Exists(path), "This is a folder. Give a file.");
        InputException.Require(
            path != InputFile.StandardInput,
            "It must be read in parts. Save it, and give the file."
        );
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        InputException.Require(stream.CanSeek, "A pipe cannot be read in parts. Save its data, and give the file.");
        InputException.Require(stream.Length > 0, "The file is empty. Copy or make it again.");
        return new FileStamp(path, stream.Length, File.GetLastWriteTimeUtc(stream.SafeFileHandle));
    }

    public static InputException Changed() =>
        new InputException("The file changed while it was read. Run again once it is complete.");

    /// <summary>Opens the file, unless it has changed.</summary>
    public SafeFileHandle Open()
    {
        SafeFileHandle handle = File.OpenHandle(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        if (RandomAccess.GetLength(handle) != Length || File.GetLastWriteTimeUtc(handle) != Written)
        {
            handle.Dispose();
            throw Changed();
        }

        return handle;
    }

    public void RequireUnchanged() => Open().Dispose();
}
