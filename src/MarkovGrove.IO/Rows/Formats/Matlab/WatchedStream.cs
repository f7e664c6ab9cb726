using System.Runtime.CompilerServices;

namespace MarkovGrove.IO;

/// <summary>
/// The stream that PureHDF reads. It follows a file's addresses wherever they lead, so this is where a circle of them
/// is stopped, before it can overflow the stack or run for ever.
/// </summary>
internal sealed class WatchedStream(Stream inner) : ReadOnlyStream(inner)
{
    // One step reads no part of a sound file more than a few times.
    private const int MostPasses = 16;
    private const int FreeBytes = 1 << 20;

    private readonly long length = inner.Length;

    public override bool CanSeek => true;

    public override long Length => length;

    public override long Position
    {
        get => Inner.Position;
        set => Seek(value, SeekOrigin.Begin);
    }

    /// <summary>The bytes read in this step.</summary>
    public long BytesRead { get; private set; }

    /// <summary>Is told each position that is sought.</summary>
    public Action<long>? Sought { get; set; }

    public void BeginStep() => BytesRead = 0;

    /// <summary>Whether these bytes, and no others, were read in this step.</summary>
    public bool HasJustRead(ReadOnlySpan<byte> bytes)
    {
        const int PieceLength = 4096;
        if (BytesRead != bytes.Length)
        {
            return false;
        }

        Inner.Position -= bytes.Length;
        Span<byte> start = stackalloc byte[Math.Min(PieceLength, bytes.Length)];
        Inner.ReadExactly(start);
        return bytes.StartsWith(start);
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        long position = Inner.Seek(offset, origin);
        Sought?.Invoke(position);
        return position;
    }

    public override int Read(Span<byte> buffer)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack() || BytesRead > FreeBytes + (MostPasses * length))
        {
            throw MatlabArrays.Damaged("its parts refer to each other in a circle");
        }

        Inner.ReadExactly(buffer);
        BytesRead += buffer.Length;
        return buffer.Length;
    }
}
