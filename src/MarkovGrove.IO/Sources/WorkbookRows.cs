using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace MarkovGrove.IO;

/// <summary>The rows of one sheet of an Excel workbook.</summary>
internal sealed class WorkbookRows(IExcelDataReader reader) : RowSource
{
    // Shared strings are all held in memory, and no real workbook comes near this.
    private const long MostUnpackedBytes = 4L << 30;
    private const string Format = "an Excel workbook";

    private long line;

    public override int Count => reader.FieldCount;

    public override long Line => line;

    public override string LineWord => "row";

    public static WorkbookRows Open(Stream stream, string? sheet) => ForeignFormat.Reading(Format, () =>
        {
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            if (stream.ReadByte() == 'P')
                CheckArchive(stream);
            stream.Position = 0;
            IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream);
            var names = new List<string>();
            var filled = new List<int>();
            do
            {
                if (reader.RowCount > 0 && reader.FieldCount > 0 && reader.VisibleState == "visible")
                    filled.Add(names.Count);
                names.Add(reader.Name);
            } while (reader.NextResult());

            int chosen = sheet is null
                ? filled is [int only]
                    ? only
                    : -1
                : DesignTable.Matches(names, sheet) is [int named]
                    ? named
                    : int.TryParse(sheet, out int number) && number >= 1 && number <= names.Count
                        ? number - 1
                        : -1;
            InputException.Require(
                filled.Count > 0 || chosen >= 0,
                "The workbook is empty. Give one that holds curves."
            );
            InputException.Require(
                chosen >= 0,
                $"{(sheet is null ? "The workbook has several sheets" : $"There is no sheet {Words.Quote(sheet)}")}. Choose one of {Words.QuotedList(names)} with --sheet."
            );
            reader.Reset();
            for (int i = 0; i < chosen; i++)
                reader.NextResult();
            return new WorkbookRows(reader);
        });

    public override bool MoveNext()
    {
        line++;
        return ForeignFormat.Reading(Format, reader.Read);
    }

    public override ReadOnlySpan<char> Text(int cell) =>
        reader.GetValue(cell) switch
        {
            // Excel keeps a clock time as a moment of its day zero.
            DateTime { Year: < 1900 } time => ForeignFormat.Text(time.TimeOfDay),
            bool flag => flag ? "TRUE" : "FALSE",
            double number => number.ToString("R", CultureInfo.InvariantCulture),
            var other => ForeignFormat.Text(other),
        };

    public override bool TryStoredNumber(int cell, out double value)
    {
        value = reader.GetValue(cell) is double number ? number : double.NaN;
        return !double.IsNaN(value);
    }

    public override void Dispose() => reader.Dispose();

    private static void CheckArchive(Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        InputException.Require(
            archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)),
            "This is a zip archive (such as .zip, .npz or .ods), and no Excel workbook. Unpack it, or save the curves as .xlsx, .csv or .npy."
        );
        InputException.Require(
            archive.Entries.Sum(entry => (double)entry.Length) <= MostUnpackedBytes,
            $"The workbook unpacks to more than the limit of {MostUnpackedBytes >> 30} GB. Save the sheet as text."
        );
    }
}
