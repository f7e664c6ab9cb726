using System.Buffers.Binary;
using System.IO.Compression;

namespace MarkovGrove.IO;

/// <summary>
/// The blocks of a bgzip file. Offsets are the virtual ones of the SAM specification: the block's place in the file,
/// and in the lowest 16 bits the byte's place in the block's text.
/// </summary>
internal sealed class BgzipPieces(FileStream file) : ITextPieces
{
    private const int PlaceBits = 16;
    private const int LongestBlock = 1 << PlaceBits;
    private const int HeaderLength = 18;
    private const int TrailerLength = 8;

    private readonly byte[] packed = new byte[LongestBlock];

    // The spare byte makes unpacking run on to the checksum.
    private readonly byte[] text = new byte[LongestBlock + 1];
    private long block;
    private int skipped;

    /// <summary>Refuses a file that lacks the empty block with which bgzip ends.</summary>
    public static void RequireEnd(FileStream file)
    {
        byte[] tail = new byte[WholeGzipStream.BgzipEnd.Length];
        RandomAccess.Read(file.SafeFileHandle, tail, Math.Max(0, file.Length - tail.Length));
        if (!WholeGzipStream.BgzipEnd.SequenceEqual(tail))
        {
            throw WholeGzipStream.Cut();
        }
    }

    public TextPiece Next()
    {
        while (block < file.Length)
        {
            long offset = (block << PlaceBits) + skipped;
            int from = skipped;
            int length = UnpackNext();
            skipped = 0;
            if (from > length)
            {
                throw WholeGzipStream.Damaged();
            }

            if (from < length)
            {
                return new TextPiece(offset, text.AsMemory(from..length));
            }
        }

        // Only an offset that came from elsewhere can lie beyond the end.
        return block == file.Length && skipped == 0 ? default : throw WholeGzipStream.Cut();
    }

    public void Seek(long offset)
    {
        block = offset >>> PlaceBits;
        skipped = (int)(offset & (LongestBlock - 1));
    }

    public void Dispose() => file.Dispose();

    /// <summary>Unpacks a block, and gives the length of its text.</summary>
    private int UnpackNext()
    {
        file.Position = block;
        Fill(packed.AsSpan(..HeaderLength));
        int size = 1 + BinaryPrimitives.ReadUInt16LittleEndian(packed.AsSpan(HeaderLength - sizeof(ushort)));
        if (!WholeGzipStream.IsBgzip(packed) || size < HeaderLength + TrailerLength)
        {
            throw WholeGzipStream.Damaged();
        }

        Fill(packed.AsSpan(HeaderLength..size));
        block += size;
        try
        {
            using var gzip = new GZipStream(new MemoryStream(packed, 0, size), CompressionMode.Decompress);
            int length = gzip.ReadAtLeast(text, text.Length, throwOnEndOfStream: false);
            int stated = BinaryPrimitives.ReadInt32LittleEndian(packed.AsSpan(size - sizeof(int)));
            return length == stated && length <= LongestBlock ? length : throw WholeGzipStream.Damaged();
        }
        catch (InvalidDataException error)
        {
            throw WholeGzipStream.Damaged(error);
        }
    }

    private void Fill(Span<byte> bytes)
    {
        if (file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
        {
            throw WholeGzipStream.Cut();
        }
    }
}
