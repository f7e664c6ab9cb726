using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using ExcelDataReader;

namespace MarkovGrove.IO;

/// <summary>
/// Where a sheet holds values. The decoder's own extent includes cells that are only formatted, and one of those in a
/// far corner makes it billions of cells.
/// </summary>
internal sealed class FilledCells
{
    private readonly HashSet<int> rows = [];
    private readonly HashSet<int> columns = [];

    /// <summary>The first column with a value, from 0.</summary>
    public int FirstColumn { get; private set; } = int.MaxValue;

    /// <summary>The number of columns up to the last with a value.</summary>
    public int Width { get; private set; }

    /// <summary>The number of rows up to the last with a value.</summary>
    public int Height { get; private set; }

    /// <summary>Scans the sheets of an .xlsx file, by name, at a cost that depends only on the cells stored.</summary>
    public static Dictionary<string, FilledCells> OfSheets(ZipArchive archive)
    {
        var sheets = new Dictionary<string, FilledCells>();
        XElement[] links = Elements(archive, "xl/_rels/workbook.xml.rels", "Relationship");
        foreach (XElement sheet in Elements(archive, "xl/workbook.xml", "sheet"))
        {
            string? id = sheet.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
            XElement? link = links.FirstOrDefault(link => link.Attribute("Id")?.Value == id);
            string target = link?.Attribute("Target")?.Value ?? "";
            ZipArchiveEntry? part = Find(archive, target.StartsWith('/') ? target[1..] : $"xl/{target}");
            if (part is not null && sheet.Attribute("name") is { } name)
            {
                sheets[name.Value] = Scan(part);
            }
        }

        return sheets;
    }

    /// <summary>Reads the current sheet to its end. That is quick for .xls, whose sheets are small.</summary>
    public static FilledCells ByReading(IExcelDataReader reader)
    {
        var filled = new FilledCells();
        for (int row = 0; reader.Read(); row++)
        {
            for (int column = 0; column < reader.FieldCount; column++)
            {
                if (!reader.IsDBNull(column))
                {
                    filled.Add(row, column);
                }
            }
        }

        return filled;
    }

    public bool HasRow(int row) => rows.Contains(row);

    public bool HasColumn(int column) => columns.Contains(column);

    private static ZipArchiveEntry? Find(ZipArchive archive, string path) =>
        archive.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)
        );

    private static XmlReader Open(ZipArchiveEntry part) =>
        XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });

    private static XElement[] Elements(ZipArchive archive, string path, string name)
    {
        if (Find(archive, path) is not { } part)
        {
            return [];
        }

        using XmlReader xml = Open(part);
        return [.. XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name)];
    }

    // A row or a cell that gives no reference follows the one before it.
    private static FilledCells Scan(ZipArchiveEntry sheet)
    {
        var filled = new FilledCells();
        using XmlReader xml = Open(sheet);
        int row = -1;
        int column = -1;
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "row":
                    row = int.TryParse(xml.GetAttribute("r"), out int number) ? number - 1 : row + 1;
                    column = -1;
                    break;
                case "c":
                    column = ColumnOf(xml.GetAttribute("r")) ?? column + 1;
                    break;
                case "v" or "is" when !xml.IsEmptyElement && column >= 0:
                    filled.Add(row, column);
                    break;
            }
        }

        return filled;
    }

    /// <summary>The column, from 0, of a reference such as AB12.</summary>
    private static int? ColumnOf(ReadOnlySpan<char> reference)
    {
        int number = 0;
        for (int at = 0; at < reference.Length && char.IsAsciiLetter(reference[at]); at++)
        {
            number = (26 * number) + (char.ToUpperInvariant(reference[at]) - 'A' + 1);
        }

        return number > 0 ? number - 1 : null;
    }

    private void Add(int row, int column)
    {
        rows.Add(row);
        columns.Add(column);
        FirstColumn = Math.Min(FirstColumn, column);
        Width = Math.Max(Width, column + 1);
        Height = Math.Max(Height, row + 1);
    }
}
