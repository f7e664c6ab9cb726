namespace MarkovGrove.IO;

/// <summary>The first stage of reading: the bytes of a file or of standard input, unpacked if gzipped.</summary>
internal static class InputBytes
{
    private const int MostGzipLayers = 2;

    public static PeekedStream Open(string path, string content = "curves")
    {
        InputException.Require(path.Length > 0, "The file's name is empty. Give a path, or - for standard input.");
        InputException.Require(!Directory.Exists(path), "This is a folder. Give a file.");
        path = PipeCopies.PathOf(path);
        Stream stored =
            path == InputFile.StandardInput
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        PeekedStream bytes = Peek(stored, content);
        for (int layers = 0; layers < MostGzipLayers && IsGzip(bytes.Head); layers++)
        {
            bytes = Peek(WholeGzipStream.Over(bytes), content);
        }

        return bytes;
    }

    public static bool IsGzip(ReadOnlySpan<byte> head) => head is [0x1F, 0x8B, ..];

    /// <summary>Takes over a stream, and closes it if it is empty or cannot be read.</summary>
    private static PeekedStream Peek(Stream stream, string content)
    {
        try
        {
            PeekedStream bytes = PeekedStream.Over(stream);
            InputException.Require(!bytes.Head.IsEmpty, $"The file is empty. Give one that holds {content}.");
            return bytes;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }
}
