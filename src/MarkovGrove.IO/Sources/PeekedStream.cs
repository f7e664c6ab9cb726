namespace MarkovGrove.IO;

/// <summary>A forward-only stream whose first bytes can be looked at before it is read, and whose length is limited.</summary>
internal sealed class PeekedStream : Stream
{
    private readonly Stream inner;
    private readonly byte[] head;
    private long position;

    public PeekedStream(Stream inner)
    {
        this.inner = inner;
        byte[] buffer = new byte[4096];
        head = buffer[..inner.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)];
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

    /// <summary>The same bytes from the start, for formats that keep their index at the end.</summary>
    public Stream Seekable()
    {
        if (inner.CanSeek)
        {
            inner.Position = 0;
            return new BufferedStream(inner);
        }

        var copy = new FileStream(
            Path.Combine(Path.GetTempPath(), Path.GetRandomFileName()),
            FileMode.CreateNew,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );
        using (this)
            CopyTo(copy);
        copy.Position = 0;
        return copy;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        int count = position < head.Length ? Math.Min(buffer.Length, head.Length - (int)position) : 0;
        if (count > 0)
            head.AsSpan((int)position, count).CopyTo(buffer);
        else
            count = inner.Read(buffer);
        position += count;
        return position <= Limits.DecompressedBytes || inner.CanSeek
            ? count
            : throw new InputException(
                $"The data are larger than the limit of {Limits.DecompressedBytes >> 30} GB for a compressed file or a pipe. Split them."
            );
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }
}
