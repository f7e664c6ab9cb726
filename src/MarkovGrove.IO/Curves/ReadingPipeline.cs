namespace MarkovGrove.IO;

/// <summary>Reading from end to end. Each stage has a folder, and knows only the stages before it.</summary>
internal static class ReadingPipeline
{
    /// <summary>Reads a file, or the files of a folder together.</summary>
    public static LabelledCurves Read(string path, ReadRequest request, CancellationToken cancellation)
    {
        FolderListing.RequireFolderForPattern(path, request.Options);
        if (Directory.Exists(path))
        {
            return FolderReader.Read(path, request, cancellation);
        }

        RawStudy curves = Gather(path, request, cancellation);
        request.RequireIdColumns(curves.Columns);
        return LabelledCurves.From(curves, ArrayFile.WithDesignInOrder(request, curves));
    }

    /// <summary>A file's curves. Each stage takes over the one before, so closing the table closes the file.</summary>
    public static RawStudy Gather(string path, ReadRequest request, CancellationToken cancellation)
    {
        PeekedStream bytes = InputBytes.Open(path);
        bytes.Cancellation = cancellation;
        return ArrayFile.Gather(bytes, request)
            ?? Gather(KnownFormats.OpenRows(bytes, request.Options), request, cancellation);
    }

    /// <summary>The curves of rows, which may have no file of their own. It closes them.</summary>
    public static RawStudy Gather(RowSource rows, ReadRequest request, CancellationToken cancellation)
    {
        using Table table = Table.Open(rows, request.Options, request.HeaderColumns());
        return CurveLabels.Composed(KnownLayouts.GatherCurves(table, request.Hints, cancellation));
    }
}
