namespace MarkovGrove.IO;

/// <summary>What follows a row that is unlike those of its table.</summary>
/// <param name="OwnRows">The rows from there that still belong to the table, faulty or not; 0 if it has ended.</param>
/// <param name="NextBody">If it has ended, the index at which other rows of numbers begin.</param>
internal sealed record TableEnd(int OwnRows, int? NextBody = null)
{
    private static readonly TableEnd NotHere = new TableEnd(OwnRows: 1);

    /// <summary>
    /// Judges the first row of the queue. A table ends at an empty line, a line of words or its own header, and only
    /// if its rows do not go on below: so a fault among them never cuts it short.
    /// </summary>
    /// <param name="queue">The rows from the one in question.</param>
    /// <param name="table">The table so far.</param>
    /// <param name="isApart">Whether an empty line comes before the row.</param>
    public static TableEnd Judge(RowQueue queue, TableBlock table, bool isApart)
    {
        TableBody body = table.Body;
        SampleRow first = queue[0];
        if (!MayEndAt(first, table, isApart))
        {
            return NotHere;
        }

        int at = 0;
        for (; queue.Reaches(at); at++)
        {
            SampleRow row = queue[at];
            bool isOwn = !row.IsComment && body.Resembles(row);
            if (isOwn || TableBody.BeginsAt(queue, at))
            {
                bool isNew = row.Shape.HasSeveral && BeginsAnother(queue, at, table, isApart);
                return isNew ? new TableEnd(OwnRows: 0, at) : new TableEnd(OwnRows: isOwn ? at + 1 : Math.Max(1, at));
            }
        }

        return queue.HasEnded && BeginsFooter(first, body, isApart) ? new TableEnd(OwnRows: 0) : new TableEnd(at);
    }

    private static bool MayEndAt(SampleRow row, TableBlock table, bool isApart)
    {
        TableBody body = table.Body;
        if (table.IsRepeatedHeader(row) || IsEndMarker(row))
        {
            return true;
        }

        if (row.IsComment || body.Resembles(row))
        {
            return false;
        }

        bool isWords = row.Shape.Numbers == 0 && row.Cells.Any(Cells.IsText);
        bool isTitle = row.Filled == 1 && !body.LacksAllValues(row);
        return isApart || (isWords && (body.HasAxis || isTitle || RepeatsHead(row, table)));
    }

    private static bool RepeatsHead(SampleRow row, TableBlock table) =>
        table.Head.Exists(own => own.Shape.Numbers == 0 && table.Body.IsSpannedBy(own) && own.HasCellsOf(row));

    private static bool BeginsAnother(RowQueue queue, int at, TableBlock table, bool isApart)
    {
        List<SampleRow> between = [.. queue.Range(0, at).Where(row => !row.IsComment)];
        if (table.IsRepeatedHeader(queue[at]) || between.Exists(row => RepeatsHead(row, table)))
        {
            return true;
        }

        TableBody body = table.Body;
        TableBody next = TableBody.At(queue, at);
        if (!between.Exists(row => row.Cells.Any(Cells.IsText)) || !TableBody.BeginsAt(queue, at))
        {
            return false;
        }

        bool hasNames = between.Exists(row => next.IsSpannedBy(row) && !body.Resembles(row));
        bool startsAgain = body.HasAxis && queue[at].Cell(body.Key) == body.Rows[0].Cell(body.Key);
        if (next.Width == body.Width && next.Key == body.Key)
        {
            bool NamesAxisAgain(SampleRow row) => row.HasText(body.Key) && table.Names(row.Cell(body.Key));
            bool isAfresh = startsAgain || !body.HasAxis || between.Exists(NamesAxisAgain);
            return (hasNames && isApart && isAfresh) || (startsAgain && table.Head.Count == 0);
        }

        // A header of numbers is the first row of its body.
        return body.Resembles(queue[at]) ? hasNames && (isApart || between.Count > 1) : isApart || queue[0].Filled == 1;
    }

    /// <summary>Whether the first of a file's last rows cannot be a row of the table that was cut short.</summary>
    private static bool BeginsFooter(SampleRow row, TableBody body, bool isApart)
    {
        if (IsEndMarker(row))
        {
            return true;
        }

        if (body.HasAxis)
        {
            return !RowShape.BeginsAsNumber(row.Cell(body.Key)) && (isApart || row.Filled == 1);
        }

        return isApart && !body.LacksAllValues(row);
    }

    private static bool IsEndMarker(SampleRow row)
    {
        if (row.Filled > 1)
        {
            return false;
        }

        string cell = row.Last;
        string words = cell.Trim('<', '>', '[', ']', '*', '=', '-', '_', '$', '~', ' ').ToUpperInvariant();
        return words is "END" or "EOF"
            || words.StartsWith("END ", StringComparison.Ordinal)
            || (words.Length == 0 && cell.Length > 2);
    }
}
