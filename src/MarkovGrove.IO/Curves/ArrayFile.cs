namespace MarkovGrove.IO;

/// <summary>Reading a file of arrays, which goes from bytes to curves with no rows or table between.</summary>
internal static class ArrayFile
{
    /// <summary>Reads the curves and closes the bytes. Null, with the bytes untouched, for any other format.</summary>
    public static RawStudy? Gather(PeekedStream bytes, ReadRequest request)
    {
        if (KnownFormats.Of(bytes, request.Options) is not IArrayFormat format)
        {
            return null;
        }

        IEnumerable<string> ownLabels = request.NeededLabels.Where(name => request.Design?.HasColumn(name) != true);
        return CurveLabels.Composed(ArrayLayout.Read(format, bytes, request.Hints, ownLabels));
    }

    /// <summary>
    /// The request with its design's rows numbered, if the curves have only their numbers and signals for labels. A
    /// row then serves all the signals of one curve.
    /// </summary>
    public static ReadRequest WithDesignInOrder(ReadRequest request, RawStudy study)
    {
        if (
            study is not { Columns: [ArrayLayout.CurveLabel, ArrayLayout.SignalLabel], SignalLabels.Count: 1 }
            || request.Design is not { } design
            || request.Options.Id.Count > 0
            || study.Columns.Any(design.HasColumn)
            || study.Curves[^1].Labels[0] != $"{design.Rows.Count}"
        )
        {
            return request;
        }

        List<string[]> rows = [.. design.Rows.Select((row, i) => (string[])[.. row, $"{i + 1}"])];
        string[] columns = [.. design.Columns, ArrayLayout.CurveLabel];
        return request with { Design = new DesignFile(design.Path, columns, rows, design.Warnings, design.Exact) };
    }
}
