using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace MarkovGrove.IO;

/// <summary>One sheet of an Excel workbook: .xlsx, which is a zip archive, or the older .xls.</summary>
internal sealed class WorkbookFormat : IFormat
{
    private const string Name = "an Excel workbook";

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
        return ForeignFormat.Reading(Name, () => Open(stream, isZip, options.Sheet));
    }

    private static SheetRows Open(Stream stream, bool isZip, string? wantedSheet)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        if (isZip)
        {
            CheckArchive(stream);
        }

        stream.Position = 0;
        IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream);
        int chosen = Choose(ListSheets(reader), wantedSheet);
        reader.Reset();
        for (int skipped = 0; skipped < chosen; skipped++)
        {
            reader.NextResult();
        }

        return new SheetRows(reader);
    }

    private static void CheckArchive(Stream stream)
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
    }

    private static List<Sheet> ListSheets(IExcelDataReader reader)
    {
        var sheets = new List<Sheet>();
        do
        {
            bool showsData = reader.RowCount > 0 && reader.FieldCount > 0 && reader.VisibleState == "visible";
            sheets.Add(new Sheet(sheets.Count, reader.Name, showsData));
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

    private sealed record Sheet(int Index, string Name, bool ShowsData);

    private sealed class SheetRows(IExcelDataReader reader) : RowSource
    {
        private long line;

        public override int Count => reader.FieldCount;

        public override long Line => line;

        public override string LineWord => "row";

        public override bool MoveNext()
        {
            line++;
            return ForeignFormat.Reading(Name, reader.Read);
        }

        public override ReadOnlySpan<char> Text(int cell) =>
            reader.GetValue(cell) switch
            {
                // Excel keeps a clock time as a moment of its day zero.
                DateTime { Year: < 1900 } time => ForeignFormat.Text(time.TimeOfDay),
                bool flag => flag ? "TRUE" : "FALSE",
                double number => ExactText(number),
                var other => ForeignFormat.Text(other),
            };

        public override bool TryStoredNumber(int cell, out double value)
        {
            value = reader.GetValue(cell) is double number ? number : double.NaN;
            return !double.IsNaN(value);
        }

        public override void Dispose() => reader.Dispose();
    }
}
