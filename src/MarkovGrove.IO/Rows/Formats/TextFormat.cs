namespace MarkovGrove.IO;

/// <summary>Text with a row on each line, in any encoding, and with a character or spaces between its cells.</summary>
internal sealed class TextFormat : IFormat
{
    public bool Recognises(ReadOnlySpan<byte> head) => true;

    public RowSource OpenRows(PeekedStream bytes, ReadOptions options)
    {
        var decoding = new TextDecoding();
        GuardedText text = GuardedText.Over(decoding.Open(bytes, options.Encoding));
        char separator = options.Separator is { } given ? Separators.Checked(given) : NumberLines.Separator(text);
        return separator == Separators.Spaces
            ? new AlignedRows(text, decoding)
            : DelimitedRows.Open(text, decoding, separator);
    }
}
