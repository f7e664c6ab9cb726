namespace MarkovGrove;

/// <summary>Rows that a permutation rearranges together, by exchanging slots.</summary>
/// <param name="Rows">The rows of the stratum.</param>
/// <param name="Contrasts">The rows as weights on what the slots hold; null if the slots hold the rows.</param>
/// <param name="Slots">What changes places as wholes.</param>
/// <param name="Labels">For each slot, a label. Exchanging slots of one label changes nothing.</param>
internal sealed record ExchangeBlock(int[] Rows, Matrix? Contrasts, int[][] Slots, int[] Labels)
{
    /// <summary>The log of the number of different orders.</summary>
    public double LogCount =>
        LogFactorial(Labels.Length) - Labels.CountBy(label => label).Sum(label => LogFactorial(label.Value));

    /// <summary>Units, all with the same number of rows, that change places as wholes.</summary>
    public static ExchangeBlock OfUnits(int[][] units, CellKey[] labelOfRow)
    {
        var numbers = new Dictionary<CellKey, int>();
        foreach (int[] rows in units)
        {
            numbers.TryAdd(labelOfRow[rows[0]], numbers.Count);
        }

        int[] labels = [.. units.Select(rows => numbers[labelOfRow[rows[0]]])];
        return new ExchangeBlock([.. units.SelectMany(rows => rows)], Contrasts: null, units, labels);
    }

    public static ExchangeBlock OfConditions(SubjectRows subject) =>
        new(subject.Rows, subject.Contrasts, subject.Slots, Labels: Vectors.Range(0, subject.Slots.Length));

    /// <summary>A flip is the exchange of a subject's rows with their own negatives.</summary>
    public static ExchangeBlock OfFlip(SubjectRows subject)
    {
        int count = subject.Rows.Length;
        var mirrored = new Matrix(count, 2 * count);
        for (int i = 0; i < count; i++)
        {
            mirrored[i, i] = Math.Sqrt(0.5);
            mirrored[i, count + i] = -Math.Sqrt(0.5);
        }

        int[][] slots = [Vectors.Range(0, count), Vectors.Range(count, count)];
        return new ExchangeBlock(subject.Rows, mirrored, slots, Labels: [0, 1]);
    }

    /// <summary>The row that an order brings to a position, where the slots hold the rows.</summary>
    public int SourceOf(int position, int[] order)
    {
        int rowsInSlot = Slots[0].Length;
        return Rows[(order[position / rowsInSlot] * rowsInSlot) + (position % rowsInSlot)];
    }

    /// <summary>What an order of the slots does to the contrasts; null where the slots hold the rows.</summary>
    public Matrix? Rotation(int[] order)
    {
        if (Contrasts is null)
        {
            return null;
        }

        var moved = new Matrix(Contrasts.Columns, Contrasts.Rows);
        for (int slot = 0; slot < Slots.Length; slot++)
        {
            for (int i = 0; i < Slots[slot].Length; i++)
            {
                for (int row = 0; row < Contrasts.Rows; row++)
                {
                    moved[Slots[slot][i], row] = Contrasts[row, Slots[order[slot]][i]];
                }
            }
        }

        return Contrasts.Times(moved);
    }

    /// <summary>One order for each different sequence of labels, the observed one first.</summary>
    public List<int[]> Orders()
    {
        int[] observed = Vectors.Range(0, Labels.Length);

        // The recursion is as deep as the block is long, and a long block is enumerated only if it is all one label.
        return Labels.All(label => label == Labels[0]) ? [observed] : [.. Completions(observed, settled: 0)];
    }

    private static double LogFactorial(int n) => Enumerable.Range(1, n).Sum(k => Math.Log(k));

    /// <summary>The different orders that agree with one in its first positions.</summary>
    private IEnumerable<int[]> Completions(int[] order, int settled)
    {
        if (settled == order.Length)
        {
            return [order];
        }

        IEnumerable<int[]> WithNext(int position)
        {
            int[] swapped = [.. order];
            swapped[settled] = order[position];
            swapped[position] = order[settled];
            return Completions(swapped, settled + 1);
        }

        IEnumerable<int> open = Enumerable.Range(settled, order.Length - settled);
        return open.DistinctBy(position => Labels[order[position]]).SelectMany(WithNext);
    }
}
