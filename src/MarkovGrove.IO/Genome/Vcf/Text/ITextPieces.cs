namespace MarkovGrove.IO;

/// <summary>A piece of a file's text.</summary>
/// <param name="Offset">The offset of its first byte. Adding a byte's place in the piece gives that byte's.</param>
/// <param name="Bytes">Its bytes, which hold until the next piece is read. There are none at the text's end.</param>
internal readonly record struct TextPiece(long Offset, ReadOnlyMemory<byte> Bytes);

/// <summary>The text of a file, unpacked if need be, from any offset that it has given out.</summary>
internal interface ITextPieces : IDisposable
{
    TextPiece Next();

    /// <summary>Makes the next piece begin at an offset.</summary>
    void Seek(long offset);
}
