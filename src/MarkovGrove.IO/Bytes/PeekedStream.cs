namespace MarkovGrove.IO;

/// <summary>
/// A forward-only stream whose first bytes can be looked at before it is read, and whose length is limited.
/// </summary>
internal sealed class PeekedStream : ReadOnlyStream
{
    private const int HeadLength = 4096;
    private const int CopyBufferLength = 1 << 16;

    private readonly byte[] head;
    private long position;

    private PeekedStream(Stream inner, byte[] head)
        : base(inner)
    {
        this.head = head;
    }

    public ReadOnlySpan<byte> Head => head;

    /// <summary>Stops the reading, also inside a library that decodes the bytes.</summary>
    public CancellationToken Cancellation { get; set; }

    public override long Position
    {
        get => position;
        set => throw new NotSupportedException();
    }

    /// <summary>Reads the head of a stream, and takes the stream over.</summary>
    public static PeekedStream Over(Stream inner)
    {
        byte[] buffer = new byte[HeadLength];
        int count = inner.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        return new PeekedStream(inner, buffer[..count]);
    }

    /// <summary>
    /// Trades this stream for the same bytes from the start, for formats that keep their index at the end.
    /// </summary>
    public Stream IntoSeekable()
    {
        Stream seekable = Inner.CanSeek ? new BufferedStream(Inner) : IntoTemporaryFile();
        seekable.Position = 0;
        return new StoppableStream(seekable, Cancellation);
    }

    public override int Read(Span<byte> buffer)
    {
        Cancellation.ThrowIfCancellationRequested();
        int count = position < head.Length ? Math.Min(buffer.Length, head.Length - (int)position) : 0;
        if (count > 0)
        {
            head.AsSpan((int)position, count).CopyTo(buffer);
        }
        else
        {
            count = Inner.Read(buffer);
        }

        position += count;
        if (position > Limits.DecompressedBytes && !Inner.CanSeek)
        {
            throw new InputException(
                $"The data are larger than the limit of {Limits.DecompressedBytes >> 30} GB "
                    + "for a compressed file or a pipe. Split them."
            );
        }

        return count;
    }

    private FileStream IntoTemporaryFile()
    {
        string path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());
        var copy = new FileStream(
            path,
            FileMode.CreateNew,
            FileAccess.ReadWrite,
            FileShare.None,
            CopyBufferLength,
            FileOptions.DeleteOnClose
        );
        try
        {
            CopyTo(copy);
        }
        catch
        {
            copy.Dispose();
            throw;
        }

        Dispose();
        return copy;
    }
}
