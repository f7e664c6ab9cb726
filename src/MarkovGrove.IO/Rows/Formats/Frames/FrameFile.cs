using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>
/// The bytes of a frame: a signature, a line of JSON that describes the columns, and then each column's numbers. Every
/// platform of .NET is little-endian, as frames are.
/// </summary>
internal static class FrameFile
{
    public static ReadOnlySpan<byte> Signature => "mgrove-frame "u8;

    private static ReadOnlySpan<byte> FirstLine => "mgrove-frame 1\n"u8;

    public static void Write(Stream stream, IReadOnlyList<FrameColumn> columns)
    {
        stream.Write(FirstLine);
        var style = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(stream, style))
        {
            json.WriteStartObject();
            json.WriteNumber("rows", columns.Count == 0 ? 0 : columns[0].Values.Length);
            json.WriteStartArray("columns");
            foreach (FrameColumn column in columns)
            {
                Describe(json, column);
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
        foreach (FrameColumn column in columns)
        {
            stream.Write(MemoryMarshal.AsBytes(column.Values.AsSpan()));
        }
    }

    /// <summary>Reads a stream that can seek. Nothing is allocated for values that the file does not hold.</summary>
    public static FrameColumn[] Read(Stream stream)
    {
        Span<byte> first = stackalloc byte[FirstLine.Length];
        stream.ReadAtLeast(first, first.Length, throwOnEndOfStream: false);
        InputException.Require(
            first.SequenceEqual(FirstLine),
            "The frame is not of version 1, which this release reads. Use a tool and a package of one release."
        );

        (int rows, FrameColumn[] described) = ParseHeader(ReadLine(stream));
        Limits.RequireValues((double)rows * described.Length);
        long expected = (long)rows * described.Length * sizeof(double);
        long found = stream.Length - stream.Position;
        if (found != expected)
        {
            throw Damaged($"it has {Words.Count(found, "byte")} of values, and its header calls for {expected}");
        }

        return Array.ConvertAll(described, column => WithValues(column, stream, rows));
    }

    private static void Describe(Utf8JsonWriter json, FrameColumn column)
    {
        json.WriteStartObject();
        json.WriteString("name", column.Name);
        if (column.Levels is { } levels)
        {
            json.WriteStartArray("levels");
            foreach (string level in levels)
            {
                json.WriteStringValue(level);
            }

            json.WriteEndArray();
        }

        if (column.IsOrdered)
        {
            json.WriteBoolean("ordered", value: true);
        }

        if (column.Type is { } type)
        {
            json.WriteString("type", type);
        }

        json.WriteEndObject();
    }

    private static byte[] ReadLine(Stream stream)
    {
        using var line = new MemoryStream();
        Span<byte> block = stackalloc byte[4096];
        while (line.Length <= Limits.LineLength && stream.Read(block) is > 0 and int count)
        {
            int end = block[..count].IndexOf((byte)'\n');
            line.Write(block[..(end < 0 ? count : end)]);
            if (end >= 0)
            {
                stream.Position -= count - end - 1;
                return line.ToArray();
            }
        }

        throw Damaged($"its header does not end within the file, or within {Words.Count(Limits.LineLength, "byte")}");
    }

    private static (int Rows, FrameColumn[] Columns) ParseHeader(byte[] line)
    {
        try
        {
            JsonElement header = JsonElement.Parse(line);
            int rows = header.GetProperty("rows").GetInt32();
            JsonElement columns = header.GetProperty("columns");
            InputException.Require(
                columns.GetArrayLength() is > 0 and <= Limits.Columns,
                $"The table has {Words.Count(columns.GetArrayLength(), "column")}. Give from 1 to {Limits.Columns}."
            );
            InputException.Require(rows > 0, "The table has no rows. Give one that has some.");
            return (rows, [.. columns.EnumerateArray().Select(ParseColumn)]);
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw Damaged("its header is not JSON that gives the rows, and a name for each column");
        }
    }

    private static FrameColumn ParseColumn(JsonElement column)
    {
        string name = TextOf(column.GetProperty("name"));
        if (!column.TryGetProperty("levels", out JsonElement listed) || listed.ValueKind == JsonValueKind.Null)
        {
            string? type = column.TryGetProperty("type", out JsonElement given) ? given.GetString() : null;
            return new FrameColumn(name, Values: []) { Type = type };
        }

        bool isOrdered = column.TryGetProperty("ordered", out JsonElement ordered) && ordered.GetBoolean();
        string[] levels = [.. listed.EnumerateArray().Select(TextOf)];
        return new FrameColumn(name, Values: []) { Levels = levels, IsOrdered = isOrdered };
    }

    private static string TextOf(JsonElement element)
    {
        string text = element.GetString() ?? throw Damaged("a name or a level is null");
        if (text.Length > Limits.CellLength)
        {
            string limit = Words.Count(Limits.CellLength, "character");
            throw new InputException($"The text {Words.Quote(text)} is longer than the limit of {limit}. Shorten it.");
        }

        return text;
    }

    private static FrameColumn WithValues(FrameColumn column, Stream stream, int rows)
    {
        const int ValuesPerRead = 1 << 20;
        double[] values = GC.AllocateUninitializedArray<double>(rows);
        for (int start = 0; start < rows; start += ValuesPerRead)
        {
            stream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan(start, Math.Min(ValuesPerRead, rows - start))));
        }

        if (column.Levels is { Count: int levels })
        {
            bool IsStray(double value) =>
                !double.IsNaN(value) && !(double.IsInteger(value) && value >= 0 && value < levels);
            if (Array.FindIndex(values, IsStray) is >= 0 and int row)
            {
                throw Damaged($"row {row + 1} of column {Words.Quote(column.Name)} is none of its levels");
            }
        }

        return column with
        {
            Values = values,
        };
    }

    private static InputException Damaged(string evidence) =>
        new InputException($"The frame is damaged: {evidence}. Write it again.");
}
