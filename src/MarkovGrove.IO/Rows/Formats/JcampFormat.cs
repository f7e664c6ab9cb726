using System.Text;

namespace MarkovGrove.IO;

/// <summary>JCAMP-DX (McDonald and Wilks, 1988), in which spectrometers exchange spectra.</summary>
internal sealed class JcampFormat : IFormat
{
    // The comments of a plain table may begin with ## too, and may even give a title.
    private static readonly string[] TellingLabels = ["JCAMPDX", "XYDATA", "XYPOINTS", "PEAKTABLE", "NTUPLES"];

    public bool Recognises(ReadOnlySpan<byte> head)
    {
        // Labels are ASCII, which is what remains of UTF-16 without its zeros and its byte-order mark.
        byte[] ascii = [.. head.ToArray().Where(code => code is > 0 and < 128)];
        string text = Encoding.ASCII.GetString(ascii).TrimStart();
        return text is ['#', '#', ..] or ['$', '$', ..]
            && text.Split('\r', '\n').Any(line => TellingLabels.Contains(JcampRecord.In(line)?.Label));
    }

    public RowSource OpenRows(PeekedStream bytes, ReadOptions options)
    {
        if (options.DecimalMark == DecimalMark.Comma)
        {
            throw new InputException($"JCAMP-DX has decimal points. Leave out {Spelled.Choice(DecimalMark.Comma)}.");
        }

        var decoding = new TextDecoding();
        using GuardedText text = GuardedText.Over(decoding.Open(bytes, options.Encoding));
        JcampFile file = JcampFile.Read(text.Lines());

        // Pairs of X and Y are also a plain table with no header, and may be asked for as one.
        bool hasHeader = options.Header ?? options.Time != "V1";
        return new JcampRows(file.Spectra, hasHeader, [.. file.Warnings, .. decoding.Warnings]);
    }
}
