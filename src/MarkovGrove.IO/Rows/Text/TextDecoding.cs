using System.Text;

namespace MarkovGrove.IO;

/// <summary>
/// Chooses a text file's encoding: its byte-order mark, the user's word, UTF-16 by its zeros, or else UTF-8.
/// </summary>
/// <remarks>
/// Bytes that are not UTF-8 are read as Windows-1252 where they stand, so that a pipe needs no second reading.
/// </remarks>
internal sealed class TextDecoding : DecoderFallback
{
    private const int BufferLength = 1 << 16;

    public bool UsedCodePage { get; private set; }

    /// <summary>What was assumed about the text so far.</summary>
    public IEnumerable<string> Warnings => UsedCodePage ? [CodePageWarning()] : [];

    public override int MaxCharCount => 4;

    public StreamReader Open(PeekedStream bytes, string? encodingName)
    {
        Encoding encoding = encodingName is null ? Detect(bytes.Head) : Named(encodingName);
        return new StreamReader(bytes, encoding, detectEncodingFromByteOrderMarks: true, BufferLength);
    }

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new CodePageBuffer(this);

    private static string CodePageWarning() =>
        "The file is not UTF-8, and was read as Windows-1252. "
        + $"If letters in labels look wrong, name its code page with {Spelled.Encoding}.";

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

    private Encoding Detect(ReadOnlySpan<byte> head)
    {
        int zerosFirst = 0;
        int zerosSecond = 0;
        for (int pair = 0; pair + 1 < head.Length; pair += 2)
        {
            zerosFirst += head[pair] == 0 ? 1 : 0;
            zerosSecond += head[pair + 1] == 0 ? 1 : 0;
        }

        // In UTF-16, most characters of a table have a zero for their high byte.
        int halfOfPairs = head.Length / 4;
        if (zerosSecond > halfOfPairs && zerosFirst < zerosSecond / 4)
        {
            return Encoding.Unicode;
        }

        if (zerosFirst > halfOfPairs && zerosSecond < zerosFirst / 4)
        {
            return Encoding.BigEndianUnicode;
        }

        return Encoding.GetEncoding(Encoding.UTF8.CodePage, EncoderFallback.ReplacementFallback, this);
    }

    private sealed class CodePageBuffer(TextDecoding owner) : DecoderFallbackBuffer
    {
        private string text = "";
        private int at;

        public override int Remaining => text.Length - at;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            text = Named("windows-1252").GetString(bytesUnknown);
            at = 0;
            owner.UsedCodePage = true;
            return true;
        }

        public override char GetNextChar() => at < text.Length ? text[at++] : '\0';

        public override bool MovePrevious()
        {
            if (at == 0)
            {
                return false;
            }

            at--;
            return true;
        }
    }
}
