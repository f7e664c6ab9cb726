using System.IO.Compression;

namespace MarkovGrove.IO;

/// <summary>Unpacks gzip of one member or many, and refuses an archive that is cut short or damaged.</summary>
/// <remarks>
/// <see cref="GZipStream"/> checks each trailer that it meets, but takes the end of its input for the end of the data
/// unless a switch is set for the whole process. So it is given one byte more than the file has: after a whole member
/// it ignores that byte, and inside one it fails, unpacks the byte or asks for another.
/// </remarks>
internal sealed class WholeGzipStream : ReadOnlyStream
{
    private readonly PackedBytes packed;
    private readonly bool isBgzip;
    private bool hasEnded;

    private WholeGzipStream(PackedBytes packed, bool isBgzip)
        : base(new GZipStream(packed, CompressionMode.Decompress))
    {
        this.packed = packed;
        this.isBgzip = isBgzip;
    }

    // Bgzip writes many members, so only this empty last one shows that the file was not cut between two of them.
    public static ReadOnlySpan<byte> BgzipEnd =>
        [0x1F, 0x8B, 8, 4, 0, 0, 0, 0, 0, 0xFF, 6, 0, 0x42, 0x43, 2, 0, 0x1B, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>Takes over the bytes of an archive.</summary>
    public static WholeGzipStream Over(PeekedStream archive) =>
        new WholeGzipStream(new PackedBytes(archive), IsBgzip(archive.Head));

    public static bool IsBgzip(ReadOnlySpan<byte> head) =>
        head is [0x1F, 0x8B, _, 4, _, _, _, _, _, _, 6, 0, (byte)'B', (byte)'C', ..];

    public override int Read(Span<byte> buffer)
    {
        if (hasEnded || buffer.IsEmpty)
        {
            return 0;
        }

        int count = Unpack(buffer);
        if (count > 0)
        {
            return packed.GaveExtraByte ? throw Cut() : count;
        }

        RequireProperEnd();
        hasEnded = true;
        return 0;
    }

    public static InputException Cut() =>
        new InputException("The gzip archive is cut short: it ends before its data do. Copy or download it again.");

    public static InputException Damaged(Exception? cause = null) =>
        new InputException(
            "The gzip archive is damaged: its data do not unpack, or fail their checksum. Copy or download it again.",
            cause
        );

    private int Unpack(Span<byte> buffer)
    {
        try
        {
            return Inner.Read(buffer);
        }
        catch (InvalidDataException error)
        {
            throw packed.GaveExtraByte ? Cut() : Damaged(error);
        }
    }

    // Unpacking also stops at bytes that begin no member. A few of those, or a padding of zeros, hide no data.
    private void RequireProperEnd()
    {
        bool stoppedEarly = !packed.ReachedTail;
        ReadOnlySpan<byte> tail = packed.SkipToTail();
        if (stoppedEarly && tail.ContainsAnyExcept((byte)0))
        {
            throw Damaged();
        }

        if (isBgzip && packed.GaveExtraByte && !tail.SequenceEqual(BgzipEnd))
        {
            throw Cut();
        }
    }

    /// <summary>The archive's bytes, then its last few on their own, and then the extra byte.</summary>
    private sealed class PackedBytes(Stream archive) : ReadOnlyStream(archive)
    {
        private const byte ExtraByte = 0xFF;

        private readonly byte[] window = new byte[1 << 16];
        private int start;
        private int end;
        private byte[]? tail;

        public bool ReachedTail => tail is not null;

        public bool GaveExtraByte { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            int count = Math.Min(buffer.Length, Available());
            if (count > 0)
            {
                window.AsSpan(start, count).CopyTo(buffer);
                start += count;
                return count;
            }

            if (GaveExtraByte)
            {
                throw Cut();
            }

            GaveExtraByte = true;
            buffer[0] = ExtraByte;
            return 1;
        }

        /// <summary>Passes over what is left, and returns the archive's last bytes.</summary>
        public byte[] SkipToTail()
        {
            while (tail is null)
            {
                int count = Available();
                start += count;
            }

            return tail;
        }

        /// <summary>Refills the window, and counts the bytes in it that may be given out.</summary>
        private int Available()
        {
            while (tail is null && end - start <= BgzipEnd.Length)
            {
                window.AsSpan(start..end).CopyTo(window);
                end -= start;
                start = 0;
                int read = Inner.Read(window.AsSpan(end));
                end += read;
                tail = read == 0 ? window[..end] : null;
            }

            return end - start - (tail is null ? BgzipEnd.Length : 0);
        }
    }
}
