namespace MarkovGrove.IO;

/// <summary>The rows of a text file.</summary>
internal abstract class TextRows(GuardedText text, TextDecoding decoding, char separator) : RowSource
{
    public override bool IsFreeForm => true;

    public override char? Separator => separator;

    public override IEnumerable<string> Warnings => [.. decoding.Warnings, .. CutEnding.Warnings(text.Tail, separator)];

    protected GuardedText Source => text;
}
