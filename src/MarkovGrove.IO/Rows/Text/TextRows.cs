namespace MarkovGrove.IO;

/// <summary>The rows of a text file.</summary>
internal abstract class TextRows(TextDecoding decoding, char separator) : RowSource
{
    public override char? Separator => separator;

    public override IEnumerable<string> Warnings => decoding.UsedCodePage ? [CodePageWarning()] : [];

    private static string CodePageWarning() =>
        "The file is not UTF-8, and was read as Windows-1252. "
        + $"If letters in labels look wrong, name its code page with {Spelled.Encoding}.";
}
