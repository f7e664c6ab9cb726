using System.IO.Compression;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace MarkovGrove.Tests;

/// <summary>Every layout, saved in every way, gives the same curves.</summary>
public sealed class SavingTests : Sandbox
{
    private static readonly ReadOptions LongFile = new() { Time = "when", Value = "y" };

    private static readonly Dictionary<string, Func<string, byte[]>> Ways = new()
    {
        ["plain"] = Utf8,
        ["semicolons and decimal commas"] = text => Utf8(text.Replace(',', ';').Replace('.', ',')),
        ["tabs and decimal commas"] = text => Utf8(text.Replace(',', '\t').Replace('.', ',')),
        ["spaces and decimal commas"] = text => Utf8(text.Replace(',', ' ').Replace('.', ',')),
        ["quoted decimal commas"] = text =>
            Utf8(
                text.EachLine(
                    (line, _) => string.Join(',', line.Split(',').Select(cell => $"\"{cell.Replace('.', ',')}\""))
                )
            ),
        ["aligned"] = text =>
            Utf8(text.EachLine((line, _) => string.Concat(line.Split(',').Select(cell => cell.PadLeft(12))))),
        ["spaces after commas"] = text => Utf8(text.With(",", " , ")),
        ["Excel's separator line"] = text => Utf8("sep=;\n" + text.Replace(',', ';')),
        ["BOM and CRLF"] = text => [0xEF, 0xBB, 0xBF, .. Utf8(text.With("\n", "\r\n"))],
        ["CR and no last line end"] = text => Utf8(text.TrimEnd().Replace('\n', '\r').Replace(',', ' ')),
        ["UTF-16"] = text => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text.Replace(',', '\t'))],
        ["UTF-16 big-endian, no BOM"] = Encoding.BigEndianUnicode.GetBytes,
        ["Windows-1252"] = Encoding.Latin1.GetBytes,
        ["title and comments"] = text => Utf8("Gait lab export\n# made 2024-01-01, by v1.2\n\n" + text + "# end\n"),
        ["padded title, empty rows and columns"] = text =>
            Utf8("Gait lab export,,,,,\n,,,,,\n" + text.EachLine((line, i) => line + (i == 2 ? ",,\n,,," : ",,"))),
        ["gzip"] = Gzip,
    };

    public static TheoryData<string, string> Cases =>
        [
            .. Ways.Keys.SelectMany(way =>
                new[] { "wide", "long", "bare", "columns", "design" }.Select(layout => (layout, way))
            ),
        ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void TextIsReadTheSame(string layout, string way)
    {
        string Saved(string text) => Write("saved.txt", Ways[way](text));
        var design = new ReadOptions { DesignFile = Write("design.csv", Sample.Design) };
        Study study = layout switch
        {
            "wide" => Study.Read(Saved(Sample.Wide()), "group"),
            "long" => Study.Read(Saved(Sample.Long()), "group", LongFile),
            "bare" => Study.Read(Saved(Sample.Bare), "group", design),
            "columns" => Study.Read(Saved(Sample.Columns(located: false)), "group", design with { Transpose = true }),
            _ => Study.Read(
                Write("bare.csv", Sample.Bare),
                "group",
                new ReadOptions { DesignFile = Saved(Sample.Design) }
            ),
        };
        study.AssertIsSample();
        if (layout == "wide")
        {
            Study.Read(At("saved.txt")).AssertIsSample();
        }
    }

    [Fact]
    public void RowNamesFromRAreNoPartOfACurveOrItsIdentity()
    {
        static string Named(string text, string corner) =>
            text.EachLine((line, i) => (i == 0 ? corner : $"\"{i}\",") + line);
        const string EmptyCorner = "\"\",";
        const string RNames = "V1,V2,V3,V4,V5,V6,V7,V8";
        string csv = Write("csv", Named(Sample.Wide("X1,X2,X3,X4,X5,X6,X7,X8"), EmptyCorner));
        string table = Write("table", Named(Sample.Wide(RNames), corner: "").Replace(',', ' '));
        string longFile = Write("long", Named(Sample.Long(), EmptyCorner));
        string bare = Write("bare", Named($"{RNames}\n{Sample.Bare}", EmptyCorner));
        string design = Write("design", Named(Sample.Design, EmptyCorner));

        Study.Read(csv, "group").AssertIsSample();
        Study.Read(table, "group").AssertIsSample();
        Study.Read(longFile, "group", LongFile).AssertIsSample();
        Study.Read(bare, "group", new ReadOptions { DesignFile = design }).AssertIsSample();
    }

    [Fact]
    public void ACodePageCanBeNamed()
    {
        Encoding cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251)!;
        string file = Write("cyrillic", cyrillic.GetBytes(Sample.Wide().With("contrôle", "контроль")));
        Check.Mentions(Assert.Single(Study.Read(file).Warnings), "with Encoding");
        Assert.Equal(
            "контроль",
            Study.Read(file, options: new ReadOptions { Encoding = "windows-1251" }).Table["group"][0]
        );
    }

    [Fact]
    public void WorkbooksAreReadBySheet()
    {
        string book = Places.Fixture("saved/book.xlsx");
        Check.Mentions(Check.Refused(() => Study.Read(book)), "'Wide', 'Dates', 'Clock'", "with Sheet");
        Study.Read(book, "group", new ReadOptions { Sheet = "wide" }).AssertIsSample();
        Study.Read(book, options: new ReadOptions { Sheet = "1" }).AssertIsSample();
        Assert.Equal(
            [0, 1, 2, 3, 4, 5, 6, 7],
            Study.Read(book, "group", LongFile with { Sheet = "Dates" }).AssertIsSample().Curves.Locations
        );
        Assert.Equal(
            8.5,
            Study.Read(book, "group", LongFile with { Sheet = "Clock" }).AssertIsSample().Curves.Locations[0]
        );
        Check.Mentions(
            Check.Refused(() => Study.Read(Write("cut.xlsx", File.ReadAllBytes(book)[..2000]))),
            "cut.xlsx",
            "Save it again"
        );
    }

    [Fact]
    public void NumPyMatricesAreReadInAnyOrderAndType()
    {
        var design = new ReadOptions { DesignFile = Write("design.csv", Sample.Design) };
        Study.Read(Places.Fixture("saved/c-order.npy"), "group", design).AssertIsSample();
        Study.Read(Places.Fixture("saved/fortran-float32-big-endian.npy"), "group", design).AssertIsSample();
        Assert.Equal([-3, 1, 400, -500, 7], Study.Read(Places.Fixture("saved/int16-vector.npy")).Curves.Values.Data);
        Check.Mentions(
            Check.Refused(() =>
                Study.Read(Write("cut.npy", File.ReadAllBytes(Places.Fixture("saved/c-order.npy"))[..200]))
            ),
            "ends before its data"
        );
    }

    [Fact]
    public async Task ParquetIsReadAcrossRowGroups()
    {
        DataField[] fields =
        [
            new DataField<long>("id"),
            new DataField<string>("group"),
            new DataField<DateTime>("when"),
            new DataField<float?>("y"),
        ];
        await using (FileStream stream = File.Create(At("long.parquet")))
        await using (ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream))
        {
            foreach (int[] rows in Enumerable.Range(0, 48).Chunk(20))
            {
                using ParquetRowGroupWriter group = writer.CreateRowGroup();
                await group.WriteAsync<long>(
                    fields[0],
                    rows.Select(at => 9_000_000_000_000_000_000 + (at / 8)).ToArray()
                );
                await group.WriteAsync(fields[1], [.. rows.Select(at => Sample.Groups[at / 8])]);
                await group.WriteAsync<DateTime>(
                    fields[2],
                    rows.Select(at => new DateTime(2024, 1, 1).AddHours(12 * (at % 8))).ToArray()
                );
                await group.WriteAsync<float>(fields[3], rows.Select(at => (float?)Sample.Values[at]).ToArray());
            }
        }

        Study study = Study.Read(At("long.parquet"), "group", LongFile).AssertIsSample();
        Assert.Equal(3.5, study.Curves.Locations[^1]);
    }

    [Fact]
    public void StandardInputIsRead()
    {
        Outcome outcome = Finish(
            Start(["denoise", "-", "--no-report"]),
            "signal\n" + Sample.Lines(48, at => Sample.Cell(at / 8, at % 8))
        );
        Assert.True(outcome.Status == 0, outcome.Error);
        Assert.Equal(Sample.Values, new Results(At("stdin-results")).Numbers("denoised.csv", "signal", "observed"));
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Gzip(string text)
    {
        using var buffer = new MemoryStream();
        using (var zip = new GZipStream(buffer, CompressionLevel.Fastest))
        {
            zip.Write(Utf8(text));
        }

        return buffer.ToArray();
    }
}
