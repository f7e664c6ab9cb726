namespace MarkovGrove.IO;

/// <summary>The first line of a labelled data record, <c>##LABEL=value</c>.</summary>
/// <param name="Label">The label in capitals, less spaces, dashes, slashes and underscores.</param>
/// <param name="Value">The rest of the line.</param>
internal sealed record JcampRecord(string Label, string Value)
{
    /// <summary>The record that a line begins; null if it begins none.</summary>
    public static JcampRecord? In(string line)
    {
        string text = WithoutComment(line);
        int equals = text.IndexOf('=', StringComparison.Ordinal);
        if (!text.StartsWith("##", StringComparison.Ordinal))
        {
            return null;
        }

        string written = equals < 0 ? text[2..] : text[2..equals];
        string label = string.Concat(written.Where(letter => letter is not (' ' or '-' or '/' or '_')));
        return new JcampRecord(label.ToUpperInvariant(), equals < 0 ? "" : text[(equals + 1)..].Trim());
    }

    public static string WithoutComment(string line)
    {
        int comment = line.IndexOf("$$", StringComparison.Ordinal);
        return (comment < 0 ? line : line[..comment]).Trim();
    }
}
