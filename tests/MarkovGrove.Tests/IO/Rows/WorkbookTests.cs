using System.IO.Compression;

namespace MarkovGrove.Tests;

/// <summary>A sheet is read as it looks.</summary>
public sealed class WorkbookTests : Sandbox
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    [Fact]
    public void MidnightAtTheEndIsTwentyFourHours()
    {
        var options = new ReadOptions { Time = "time", Value = "value" };
        Study study = Study.Read(Places.Fixture("cases/xlsx-forms/clock-to-24.xlsx"), "group", options);
        Assert.Equal(Enumerable.Range(1, 16).Select(step => 1.5 * step), study.Curves.Locations);
    }

    [Theory]
    [InlineData("xlsx-forms/merged")]
    [InlineData("xlsx-forms/pd-multi")]
    public void AMergedLabelHoldsForAllItsRows(string name)
    {
        Study study = Study.Read(Places.Fixture($"cases/{name}.xlsx"), "group");
        Assert.Equal([.. Enumerable.Repeat("ctl", 6), .. Enumerable.Repeat("trt", 6)], study.Table["group"]);
        Assert.Equal(16, study.Curves.Locations.Count);
    }

    [Fact]
    public void FormattedEmptyCellsAreNotVisited()
    {
        List<string> rows = Rows(Places.Fixture("cases/xlsx-far-cell/far-style.xlsx"));
        Assert.Equal(13, rows.Count);
        Assert.All(rows, row => Assert.Equal(18, row.Split(',').Length));
    }

    [Theory]
    [InlineData("h:mm", false)]
    [InlineData("h:mm", true)]
    [InlineData("[$-F400]h:mm:ss\\ AM/PM", false)]
    [InlineData("[h]:mm:ss", false)]
    public void TimesGoOnPastADay(string format, bool from1904)
    {
        string book = Book("@-0.25,@0,@0.340277777777778,@1,@1.5,@70.25", format: format, from1904: from1904);
        Assert.Equal(["-6:00:00,0:00:00,8:10:00,24:00:00,36:00:00,1686:00:00"], Rows(book));
    }

    [Fact]
    public void ARealDateStaysOneThoughOnlyItsTimeShows() =>
        Assert.Equal(["2024-01-01 06:00:00"], Rows(Book("@45292.25")));

    [Theory]
    [InlineData("group,a,,b,\nid,p,q,r,s", "B1:C1 D1:E1", "group,a,a,b,b\nid,p,q,r,s")]
    [InlineData("10,1\n,2\n,3", "A1:A2", "10,1\n10,2\n,3")]
    [InlineData("a,1\n,\nb,2", "A1:A2 B1:B2", "a,1\nb,2")]
    [InlineData("id,group,,y,z\np,a,,1,2", "B1:C1 B2:C2", "id,group,,y,z\np,a,,1,2")]
    public void AMergedCellHoldsForAllThatItCovers(string sheet, string merges, string expected) =>
        Assert.Equal(expected.Split('\n'), Rows(Book(sheet, merges)));

    [Theory]
    [InlineData("Gait lab export", "A1:J1")]
    [InlineData("Study,Gait lab export", "B1:J1")]
    [InlineData("Subject,,Knee angle", "A1:B1 C1:J1")]
    [InlineData(",,Stance,,,,Swing", "C1:F1 G1:J1")]
    public void AMergedTitleIsNoHeader(string title, string merges) =>
        Study.Read(Book($"{title}\n{Sample.Wide("t1,t2,t3,t4,t5,t6,t7,t8")}", merges)).AssertIsSample();

    [Fact]
    public void ReadingCanBeStoppedBeforeTheFirstRow()
    {
        using PeekedStream bytes = InputBytes.Open(Book(Sample.Wide()));
        bytes.Cancellation = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => KnownFormats.OpenRows(bytes, new ReadOptions()));
    }

    private static List<string> Rows(string path)
    {
        using RowSource source = KnownFormats.OpenRows(InputBytes.Open(path), new ReadOptions());
        var rows = new List<string>();
        while (source.MoveNext())
        {
            rows.Add(string.Join(',', Enumerable.Range(0, source.Count).Select(c => source.Text(c).ToString())));
        }

        return rows;
    }

    private static string Cell(string text) =>
        text switch
        {
            "" => "<c/>",
            ['@', .. string days] => $"<c s='1'><v>{days}</v></c>",
            _ when NumberReader.Guess(text) is not null => $"<c><v>{text}</v></c>",
            _ => $"<c t='inlineStr'><is><t>{text}</t></is></c>",
        };

    /// <summary>Saves comma-separated rows as a workbook. A number after an @ gets the format.</summary>
    private string Book(string rows, string merges = "", string format = "h:mm", bool from1904 = false)
    {
        string data = rows.EachLine((line, _) => $"<row>{string.Concat(line.Split(',').Select(Cell))}</row>");
        string[] ranges = merges.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string merged = string.Concat(ranges.Select(range => $"<mergeCell ref='{range}'/>"));
        var parts = new Dictionary<string, string>
        {
            ["xl/workbook.xml"] =
                $"<workbook xmlns='{Main}' xmlns:r='{Links}'><workbookPr date1904='{(from1904 ? 1 : 0)}'/>"
                + "<sheets><sheet name='data' sheetId='1' r:id='rId1'/></sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] =
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + "<Relationship Id='rId1' Target='worksheets/sheet1.xml'/></Relationships>",
            ["xl/styles.xml"] =
                $"<styleSheet xmlns='{Main}'><numFmts><numFmt numFmtId='164' formatCode='{format}'/></numFmts><cellXfs>"
                + "<xf numFmtId='0' xfId='0'/><xf numFmtId='164' xfId='0' applyNumberFormat='1'/>"
                + "</cellXfs></styleSheet>",
            ["xl/worksheets/sheet1.xml"] =
                $"<worksheet xmlns='{Main}'><sheetData>{data}</sheetData><mergeCells>{merged}</mergeCells></worksheet>",
        };
        using ZipArchive archive = ZipFile.Open(At("book.xlsx"), ZipArchiveMode.Create);
        foreach ((string name, string xml) in parts)
        {
            using var writer = new StreamWriter(archive.CreateEntry(name).Open());
            writer.Write(xml);
        }

        return At("book.xlsx");
    }
}
