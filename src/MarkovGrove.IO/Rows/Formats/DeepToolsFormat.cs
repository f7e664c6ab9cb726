using System.Text;

namespace MarkovGrove.IO;

/// <summary>The matrix of deepTools' computeMatrix: a line of JSON after an @, then a line for each region.</summary>
internal sealed class DeepToolsFormat : IFormat
{
    // The keys come in any order, and long lists of labels can push most of them out of the head.
    private static readonly string[] TellingKeys = ["\"upstream\"", "\"sample_labels\"", "\"group_labels\""];

    public bool Recognises(ReadOnlySpan<byte> head)
    {
        string text = Encoding.UTF8.GetString(head).TrimStart('\uFEFF');
        return text is ['@', '{', ..] && TellingKeys.Any(key => text.Contains(key, StringComparison.Ordinal));
    }

    public RowSource OpenRows(PeekedStream bytes, ReadOptions options)
    {
        // Whoever picks the columns counts them as they lie in the file.
        if (options.Curve is not null || options.Header == false)
        {
            return new TextFormat().OpenRows(bytes, options);
        }

        var decoding = new TextDecoding();
        GuardedText text = GuardedText.Over(decoding.Open(bytes, options.Encoding));
        return new DeepToolsRows(DeepToolsHeader.Parse(text.FirstLines[0]), text, decoding);
    }
}
