using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace MarkovGrove.IO;

/// <summary>One sheet of an Excel workbook: .xlsx, which is a zip archive, or the older .xls.</summary>
internal sealed class WorkbookFormat : IFormat
{
    private const string Name = "an Excel workbook";
    private const string Remedy = "Save it again, without a password";

    // Shared strings are all held in memory, and no real workbook comes near this.
    private const long MostUnpackedBytes = 4L << 30;

    public bool HasSheets => true;

    private static ReadOnlySpan<byte> ZipSignature => [0x50, 0x4B, 3, 4];

    private static ReadOnlySpan<byte> CompoundFileSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public bool Recognises(ReadOnlySpan<byte> head) =>
        head.StartsWith(ZipSignature) || head.StartsWith(CompoundFileSignature);

    public RowSource OpenRows(PeekedStream bytes, ReadOptions options)
    {
        bool isZip = bytes.Head.StartsWith(ZipSignature);
        Stream stream = bytes.IntoSeekable();
        return ForeignFormat.Reading(Name, Remedy, () => Open(stream, isZip, options.Sheet, bytes.Cancellation));
    }

    private static SheetRows Open(Stream stream, bool isZip, string? wantedSheet, CancellationToken cancellation)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Dictionary<string, FilledCells> scanned = isZip ? ScanArchive(stream) : [];
        stream.Position = 0;
        IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream);
        List<Sheet> sheets = ListSheets(reader, scanned);
        int chosen = Choose(sheets, wantedSheet);
        reader.Reset();
        for (int skipped = 0; skipped < chosen; skipped++)
        {
            reader.NextResult();
        }

        return new SheetRows(reader, sheets[chosen].Filled, cancellation);
    }

    private static Dictionary<string, FilledCells> ScanArchive(Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        InputException.Require(
            archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)),
            "This is a zip archive (such as .zip, .npz or .ods), and no Excel workbook. "
                + "Unpack it, or save the curves as .xlsx, .csv or .npy."
        );
        InputException.Require(
            archive.Entries.Sum(entry => (double)entry.Length) <= MostUnpackedBytes,
            $"The workbook unpacks to more than the limit of {MostUnpackedBytes >> 30} GB. Save the sheet as text."
        );
        return FilledCells.OfSheets(archive);
    }

    private static List<Sheet> ListSheets(IExcelDataReader reader, Dictionary<string, FilledCells> scanned)
    {
        var sheets = new List<Sheet>();
        do
        {
            FilledCells filled = scanned.GetValueOrDefault(reader.Name) ?? FilledCells.ByReading(reader);
            bool showsData = filled.Height > 0 && reader.RowCount > 0 && reader.VisibleState == "visible";
            sheets.Add(new Sheet(sheets.Count, reader.Name, showsData, filled));
        } while (reader.NextResult());

        return sheets;
    }

    /// <summary>The index of the sheet that was asked for, or else of the only one that shows data.</summary>
    private static int Choose(List<Sheet> sheets, string? wanted)
    {
        string[] names = [.. sheets.Select(sheet => sheet.Name)];
        Sheet[] filled = [.. sheets.Where(sheet => sheet.ShowsData)];
        if (wanted is null && filled is [Sheet only])
        {
            return only.Index;
        }

        if (wanted is not null && Find(names, wanted) is { } found)
        {
            return found;
        }

        InputException.Require(filled.Length > 0, "The workbook is empty. Give one that holds curves.");
        string problem = wanted is null
            ? "The workbook has several sheets"
            : $"There is no sheet {Words.Quote(wanted)}";
        throw new InputException($"{problem}. Choose one of {Words.QuotedList(names)} with {Spelled.Sheet}.");
    }

    /// <summary>The index of a sheet, given its name or its number from 1.</summary>
    private static int? Find(string[] names, string wanted)
    {
        if (DesignTable.Matches(names, wanted) is [int named])
        {
            return named;
        }

        return int.TryParse(wanted, out int number) && number >= 1 && number <= names.Length ? number - 1 : null;
    }

    private sealed record Sheet(int Index, string Name, bool ShowsData, FilledCells Filled);

    /// <summary>The rows that hold a value.</summary>
    private sealed class SheetRows(IExcelDataReader reader, FilledCells filled, CancellationToken cancellation)
        : RowSource
    {
        private readonly object?[] cells = new object?[Math.Min(filled.Width, reader.FieldCount)];
        private readonly MergedCells merged = new(reader.MergeCells ?? [], filled);
        private int row = -1;

        public override int Count => cells.Length;

        public override long Line => row + 1;

        public override string LineWord => "row";

        public override bool IsFreeForm => true;

        public override bool MoveNext() => ForeignFormat.Reading(Name, Remedy, ReadFilledRow);

        public override ReadOnlySpan<char> Text(int cell) =>
            cells[cell] switch
            {
                bool flag => flag ? "TRUE" : "FALSE",
                double number => ExactText(number),
                var other => ForeignFormat.Text(other),
            };

        public override bool TryStoredNumber(int cell, out double value)
        {
            value = cells[cell] is double number ? number : double.NaN;
            return !double.IsNaN(value);
        }

        public override void Dispose() => reader.Dispose();

        private bool ReadFilledRow()
        {
            do
            {
                cancellation.ThrowIfCancellationRequested();
                row++;
                if (row >= filled.Height || !reader.Read())
                {
                    return false;
                }
            } while (!filled.HasRow(row));

            for (int c = 0; c < cells.Length; c++)
            {
                cells[c] = ValueAt(c);
            }

            merged.Fill(row, cells);
            return true;
        }

        private object? ValueAt(int cell) =>
            reader.GetValue(cell) switch
            {
                DateTime moment => ExcelTimes.AsDuration(moment, reader.GetNumberFormatString(cell)) ?? (object)moment,
                TimeSpan time => ExcelTimes.Rounded(time),
                var other => other,
            };
    }
}
