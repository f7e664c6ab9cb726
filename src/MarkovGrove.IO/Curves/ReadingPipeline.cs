namespace MarkovGrove.IO;

/// <summary>Reading from end to end. Each stage has a folder, and knows only the stages before it.</summary>
internal static class ReadingPipeline
{
    /// <summary>Reads a file. Each stage takes over the one before, so closing the table closes the file.</summary>
    public static LabelledCurves Read(string path, ReadRequest request, CancellationToken cancellation)
    {
        PeekedStream bytes = InputBytes.Open(path);
        bytes.Cancellation = cancellation;
        RowSource rows = KnownFormats.OpenRows(bytes, request.Options);
        return Read(rows, request, cancellation);
    }

    /// <summary>Reads rows that have no file of their own, such as one region of a table, and closes them.</summary>
    public static LabelledCurves Read(RowSource rows, ReadRequest request, CancellationToken cancellation)
    {
        using Table table = Table.Open(rows, request.Options, request.HeaderColumns());
        RawStudy curves = KnownLayouts.GatherCurves(table, request.Hints, cancellation);
        request.RequireIdColumns(curves.Columns);
        return LabelledCurves.From(CurveLabels.Composed(curves), request);
    }
}
