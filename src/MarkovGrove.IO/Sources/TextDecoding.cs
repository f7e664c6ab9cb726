using System.Text;

namespace MarkovGrove.IO;

/// <summary>Chooses a text file's encoding: its byte-order mark, the user's word, UTF-16 by its zeros, or else UTF-8.</summary>
/// <remarks>Bytes that are not UTF-8 are read as Windows-1252 where they stand, so that a pipe needs no second reading.</remarks>
internal sealed class TextDecoding : DecoderFallback
{
    public bool UsedCodePage { get; private set; }

    public override int MaxCharCount => 4;

    public StreamReader Open(PeekedStream stream, string? name)
    {
        ReadOnlySpan<byte> head = stream.Head;
        int even = 0,
            odd = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
            (even, odd) = (even + (head[i] == 0 ? 1 : 0), odd + (head[i + 1] == 0 ? 1 : 0));
        Encoding encoding =
            name is not null ? Named(name)
            : odd > head.Length / 4 && even < odd / 4 ? Encoding.Unicode
            : even > head.Length / 4 && odd < even / 4 ? Encoding.BigEndianUnicode
            : Encoding.GetEncoding(Encoding.UTF8.CodePage, EncoderFallback.ReplacementFallback, this);
        return new(stream, encoding, detectEncodingFromByteOrderMarks: true, 1 << 16);
    }

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new CodePageBuffer(this);

    private static Encoding Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"The encoding {Words.Quote(name)} is not known. Give a name such as utf-8, windows-1250 or shift_jis.",
                error
            );
        }
    }

    private sealed class CodePageBuffer(TextDecoding owner) : DecoderFallbackBuffer
    {
        private string text = "";
        private int at;

        public override int Remaining => text.Length - at;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (text, at, owner.UsedCodePage) = (Named("windows-1252").GetString(bytesUnknown), 0, true);
            return true;
        }

        public override char GetNextChar() => at < text.Length ? text[at++] : '\0';

        public override bool MovePrevious() => at > 0 && at-- > 0;
    }
}
