namespace MarkovGrove.IO;

/// <summary>A kind of file. To add one, write a file in Formats and list it in <see cref="KnownFormats"/>.</summary>
internal interface IFormat
{
    /// <summary>Whether a file can hold several tables, for <see cref="ReadOptions.Sheet"/> to choose from.</summary>
    bool HasSheets => false;

    /// <summary>Whether a file that begins with these bytes is of this format.</summary>
    bool Recognises(ReadOnlySpan<byte> head);

    /// <summary>The rows of a file that was recognised. Disposing of them closes the bytes.</summary>
    RowSource OpenRows(PeekedStream bytes, ReadOptions options);
}
