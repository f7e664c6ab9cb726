namespace MarkovGrove.IO;

/// <summary>Saves those inputs of a scan that are pipes, so that the bytes it digests are the bytes it reads.</summary>
internal sealed class PipedInputs(OutputFolder folder, Work work) : IDisposable
{
    private const int BufferLength = 1 << 16;

    private readonly PipeCopies copies = PipeCopies.Begin();

    /// <summary>Copies the input if it is a pipe or standard input. Any other is left to be read where it is.</summary>
    public void Save(string path)
    {
        bool isSaved = PipeCopies.PathOf(path) != path;
        using Stream? pipe = isSaved ? null : OpenIfPipe(path);
        if (pipe is null)
        {
            return;
        }

        string copy = Path.Combine(folder.Scratch, $"input-{copies.Count + 1}");
        Disk.Change(folder.Location, () =>
        {
            using var file = new FileStream(copy, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
            InputFile.Reading(path, () => Copy(pipe, file));
        });
        copies.Add(path, copy);
    }

    public void Dispose() => copies.Dispose();

    private static Stream? OpenIfPipe(string path)
    {
        if (path == InputFile.StandardInput)
        {
            return Console.OpenStandardInput();
        }

        try
        {
            var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            if (!stream.CanSeek)
            {
                return stream;
            }

            stream.Dispose();
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Reading the file will report it.
            return null;
        }
    }

    private void Copy(Stream pipe, FileStream file)
    {
        byte[] buffer = new byte[BufferLength];
        while (pipe.Read(buffer) is > 0 and int count)
        {
            work.ThrowIfCancelled();
            Disk.Change(folder.Location, () => file.Write(buffer, offset: 0, count));
            if (file.Position > Limits.DecompressedBytes)
            {
                throw new InputException(
                    $"The pipe gives more than {Limits.DecompressedBytes >> 30} GB. Save its data, and give the file."
                );
            }
        }
    }
}
