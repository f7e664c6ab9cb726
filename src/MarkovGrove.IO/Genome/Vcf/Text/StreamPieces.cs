namespace MarkovGrove.IO;

/// <summary>
/// The text of a plain or gzipped file, with offsets that count its bytes. Gzip can only be read forwards, so to go
/// back it is opened again.
/// </summary>
internal sealed class StreamPieces(Func<Stream> open) : ITextPieces
{
    private readonly byte[] buffer = new byte[1 << 16];
    private Stream stream = open();
    private long position;

    public TextPiece Next()
    {
        int count = stream.Read(buffer);
        position += count;
        return new TextPiece(position - count, buffer.AsMemory(..count));
    }

    public void Seek(long offset)
    {
        if (stream.CanSeek)
        {
            position = stream.Seek(offset, SeekOrigin.Begin);
            return;
        }

        if (offset < position)
        {
            stream.Dispose();
            stream = open();
            position = 0;
        }

        while (position < offset)
        {
            int count = (int)Math.Min(buffer.Length, offset - position);
            stream.ReadExactly(buffer.AsSpan(..count));
            position += count;
        }
    }

    public void Dispose() => stream.Dispose();
}
