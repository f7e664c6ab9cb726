namespace MarkovGrove.IO;

/// <summary>The refusals of a JCAMP-DX file.</summary>
internal static class JcampFault
{
    public static InputException Damaged(long line, string cause) =>
        new InputException($"At line {line} of this JCAMP-DX file, {cause}. Export it again, or save it as a table.");

    public static InputException NotRead(string what) =>
        new InputException(
            $"This JCAMP-DX file holds {what}; only XYDATA=(X++(Y..Y)) and XYPOINTS=(XY..XY) are read. "
                + "Export the spectrum in one of those forms, or as a table."
        );

    public static InputException OverLimit(int limit, string noun, string where) =>
        new InputException(
            $"This JCAMP-DX file has more than the limit of {Words.Count(limit, noun)} {where}. "
                + "Split it, or save it as a table."
        );
}
