namespace MarkovGrove.IO;

/// <summary>The second stage of reading: bytes as rows, by what they hold, whatever the file's name says.</summary>
internal static class KnownFormats
{
    // The first to recognise a file reads it. Text has no signature and takes anything, so it comes last.
    private static readonly IFormat[] All =
    [
        new FrameFormat(),
        new NpzFormat(),
        new WorkbookFormat(),
        new ParquetFormat(),
        new NpyStackFormat(),
        new NpyFormat(),
        new MatlabFormat(),
        new JcampFormat(),
        new DeepToolsFormat(),
        new TextFormat(),
    ];

    /// <summary>Takes over the bytes: they are closed with the rows, or at once if they cannot be read.</summary>
    public static RowSource OpenRows(PeekedStream bytes, ReadOptions options)
    {
        IFormat format = Of(bytes, options);
        try
        {
            return format.OpenRows(bytes, options);
        }
        catch
        {
            bytes.Dispose();
            throw;
        }
    }

    /// <summary>The format of the bytes. If an option does not go with it, they are closed and refused.</summary>
    public static IFormat Of(PeekedStream bytes, ReadOptions options)
    {
        try
        {
            GenomeSignatures.Refuse(bytes.Head);
            IFormat format = All.First(known => known.Recognises(bytes.Head));
            if (options.Sheet is not null && !format.HasSheets)
            {
                throw new InputException(
                    $"{Spelled.Sheet} was given, but this is not an Excel workbook. Leave it out."
                );
            }

            if (options.Separator is not null && format is not TextFormat)
            {
                throw new InputException($"{Spelled.Separator} was given, but this is not a text table. Leave it out.");
            }

            if (options.Table is not null && format is not (TextFormat or WorkbookFormat))
            {
                throw new InputException(
                    $"{Spelled.Table} was given, but this is not a text file or a sheet. Leave it out."
                );
            }

            if (options.Variable is not null && format is not IArrayFormat { HasVariables: true })
            {
                throw new InputException(
                    $"{Spelled.Variable} was given, but this is not a MATLAB or .npz file. Leave it out."
                );
            }

            return format;
        }
        catch
        {
            bytes.Dispose();
            throw;
        }
    }
}
