using System.Runtime.CompilerServices;

namespace MarkovGrove.IO;

/// <summary>The times of a long file. Each distinct text has a code, in the order in which they first appear.</summary>
internal sealed class TimeColumn(Table table, int column)
{
    private readonly Dictionary<string, int> codes = [];
    private readonly List<string> texts = [];
    private readonly List<long> firstLines = [];

    public string Name => table.Columns[column];

    /// <summary>The text of each code.</summary>
    public IReadOnlyList<string> Texts => texts;

    /// <summary>The code of the current row's time. In a sorted file it is the expected one, with no look-up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CurrentCode(int expected)
    {
        ReadOnlySpan<char> text = table.Text(column);
        return expected < texts.Count && text.SequenceEqual(texts[expected]) ? expected : FindOrAdd(text);
    }

    /// <summary>The location of each code.</summary>
    public TimeAxis ReadAxis(DateOrder? order) =>
        TimeAxis.Read(texts, table.Numbers, order, out int unread)
        ?? throw new InputException(
            $"At {table.PlaceOf(firstLines[unread])}, column {Words.Quote(Name)} holds {Words.Quote(texts[unread])}, "
                + "which is not a number, date or clock time like the others. Correct it, or remove the row."
        );

    private int FindOrAdd(ReadOnlySpan<char> text)
    {
        if (codes.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out int known))
        {
            return known;
        }

        int code = texts.Count;
        texts.Add(table.Label(column));
        firstLines.Add(table.Line);
        codes[texts[code]] = code;
        return code;
    }
}
