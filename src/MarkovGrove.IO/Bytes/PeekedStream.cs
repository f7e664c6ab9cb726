namespace MarkovGrove.IO;

/// <summary>
/// A forward-only stream whose first bytes can be looked at before it is read, and whose length is limited.
/// </summary>
internal sealed class PeekedStream : Stream
{
    private const int HeadLength = 4096;
    private const int CopyBufferLength = 1 << 16;

    private readonly Stream inner;
    private readonly byte[] head;
    private long position;

    private PeekedStream(Stream inner, byte[] head)
    {
        this.inner = inner;
        this.head = head;
    }

    public ReadOnlySpan<byte> Head => head;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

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
        if (inner.CanSeek)
        {
            inner.Position = 0;
            return new BufferedStream(inner);
        }

        string path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());
        var copy = new FileStream(
            path,
            FileMode.CreateNew,
            FileAccess.ReadWrite,
            FileShare.None,
            CopyBufferLength,
            FileOptions.DeleteOnClose
        );
        using (this)
        {
            CopyTo(copy);
        }

        copy.Position = 0;
        return copy;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        int count = position < head.Length ? Math.Min(buffer.Length, head.Length - (int)position) : 0;
        if (count > 0)
        {
            head.AsSpan((int)position, count).CopyTo(buffer);
        }
        else
        {
            count = inner.Read(buffer);
        }

        position += count;
        if (position > Limits.DecompressedBytes && !inner.CanSeek)
        {
            throw new InputException(
                $"The data are larger than the limit of {Limits.DecompressedBytes >> 30} GB "
                    + "for a compressed file or a pipe. Split them."
            );
        }

        return count;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            inner.Dispose();
        }

        base.Dispose(disposing);
    }
}
