using System.Buffers;

namespace MarkovGrove.IO;

/// <summary>The lines of a plain, gzip or bgzip file, as bytes, each with an offset to which one can return.</summary>
internal sealed class SeekableLines : IDisposable
{
    private readonly FileStamp stamp;
    private readonly ITextPieces pieces;
    private readonly ArrayBufferWriter<byte> joined = new();
    private TextPiece piece;
    private int used;
    private ReadOnlyMemory<byte> line;

    private SeekableLines(FileStamp stamp, ITextPieces pieces, bool isPlain)
    {
        this.stamp = stamp;
        this.pieces = pieces;
        IsPlain = isPlain;
    }

    public bool IsPlain { get; }

    public bool IsBgzip => pieces is BgzipPieces;

    /// <summary>The current line, without white space at its end.</summary>
    public ReadOnlySpan<byte> Line => line.Span.TrimEnd("\r\t "u8);

    /// <summary>Where the current line begins.</summary>
    public long Offset { get; private set; }

    /// <summary>Whether the current line has a line end.</summary>
    public bool IsEnded { get; private set; }

    /// <summary>Stops the reading.</summary>
    public CancellationToken Cancellation { get; set; }

    public static SeekableLines Open(string path)
    {
        FileStamp stamp = FileStamp.Of(path);
        FileStream OpenFile() => new FileStream(stamp.Open(), FileAccess.Read, bufferSize: 0);
        using FileStream file = OpenFile();
        ReadOnlySpan<byte> head = PeekedStream.Over(file).Head;
        if (WholeGzipStream.IsBgzip(head))
        {
            BgzipPieces.RequireEnd(file);
            return new SeekableLines(stamp, new BgzipPieces(OpenFile()), isPlain: false);
        }

        bool isPlain = !InputBytes.IsGzip(head);
        Stream OpenText() => isPlain ? OpenFile() : WholeGzipStream.Over(PeekedStream.Over(OpenFile()));
        return new SeekableLines(stamp, new StreamPieces(OpenText), isPlain);
    }

    /// <summary>Moves to the next line that is not blank.</summary>
    public bool MoveNext()
    {
        while (ReadLine())
        {
            if (!Line.IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Makes the next line begin at an offset.</summary>
    public void Seek(long offset)
    {
        if (offset >= piece.Offset && offset - piece.Offset < piece.Bytes.Length)
        {
            used = (int)(offset - piece.Offset);
            return;
        }

        piece = default;
        used = 0;
        pieces.Seek(offset);
    }

    public void RequireUnchanged() => stamp.RequireUnchanged();

    public void Dispose() => pieces.Dispose();

    private bool ReadLine()
    {
        if (!HasBytes())
        {
            return false;
        }

        Offset = piece.Offset + used;
        joined.ResetWrittenCount();
        do
        {
            ReadOnlyMemory<byte> rest = piece.Bytes[used..];
            int end = rest.Span.IndexOf((byte)'\n');
            IsEnded = end >= 0;
            used += IsEnded ? end + 1 : rest.Length;
            if (IsEnded && joined.WrittenCount == 0)
            {
                line = rest[..end];
                return true;
            }

            Join(IsEnded ? rest.Span[..end] : rest.Span);
        } while (!IsEnded && HasBytes());

        line = joined.WrittenMemory;
        return true;
    }

    private bool HasBytes()
    {
        if (used == piece.Bytes.Length)
        {
            Cancellation.ThrowIfCancellationRequested();
            piece = default;
            used = 0;
            piece = pieces.Next();
        }

        return !piece.Bytes.IsEmpty;
    }

    private void Join(ReadOnlySpan<byte> part)
    {
        if (joined.WrittenCount + part.Length > Limits.LineLength)
        {
            throw new InputException(
                $"A line is longer than the limit of {Words.Count(Limits.LineLength, "character")}. Give a VCF file."
            );
        }

        joined.Write(part);
    }
}
