namespace MarkovGrove;

/// <summary>The relabellings of a stratum that leave the data's distribution unchanged when a term has no effect.</summary>
/// <remarks>They act on the design, a few short rows, and leave the long curves where they are.</remarks>
internal sealed class Arrangements
{
    // Shuffling only among curves that agree on the other factors is exact, and is used when it leaves this many ways.
    private const double EnoughWhenRestricted = 1000;

    private readonly Block[] blocks;

    private Arrangements(IEnumerable<Block> blocks)
    {
        this.blocks = [.. blocks];
        Count = Math.Round(Math.Exp(this.blocks.Sum(block => block.LogCount)));
    }

    /// <summary>The number of different arrangements; infinite when it overflows.</summary>
    public double Count { get; }

    /// <summary>Shuffles of whole rows.</summary>
    /// <param name="labels">Equal for rows of the design that are the same.</param>
    /// <param name="others">Equal for rows that agree on the factors that are not being tested.</param>
    /// <param name="order">The rows in an order that does not depend on how the file was sorted.</param>
    public static Arrangements OfRows(string[] labels, string[] others, int[] order)
    {
        Arrangements Within(Func<int, string> group) =>
            new(order.GroupBy(group).Select(rows => Exchange([.. rows.Select(row => (int[])[row])], labels)));
        Arrangements restricted = Within(row => others[row]);
        return restricted.Count >= EnoughWhenRestricted ? restricted : Within(_ => "");
    }

    /// <summary>Shuffles of conditions within each subject, or where a subject's cells do not allow that, flips of its sign.</summary>
    public static Arrangements OfConditions(IEnumerable<SubjectRows> subjects) =>
        new(
            subjects.Select(subject =>
                subject.Slots.Length > 0
                    ? new(subject.Rows, subject.Contrasts, subject.Slots, Vectors.Range(0, subject.Slots.Length))
                    : Flip(subject)
            )
        );

    /// <summary>
    /// Shuffles of whole subjects among those with the same conditions, for asking whether groups differ in a
    /// within-subject effect. That effect is there under the null, so conditions may not be shuffled.
    /// </summary>
    public static Arrangements OfSubjects(IEnumerable<SubjectRows> subjects, string[] labels) =>
        new(
            subjects
                .GroupBy(subject => subject.Pattern)
                .SelectMany(alike =>
                    alike.DistinctBy(subject => labels[subject.Rows[0]]).Count() > 1
                        ? [Exchange([.. alike.Select(subject => subject.Rows)], labels)]
                        : alike.Select(Flip)
                )
        );

    /// <summary>Every arrangement but the observed one, each as an order for each block.</summary>
    public List<int[][]> Others()
    {
        IEnumerable<int[][]> all =
        [
            [],
        ];
        foreach (List<int[]> orders in blocks.Select(block => block.Orders()))
            all = all.SelectMany(head => orders.Select(order => (int[][])[.. head, order]));
        return [.. all.Skip(1)];
    }

    public int[][] Observed() => [.. blocks.Select(block => Vectors.Range(0, block.Slots.Length))];

    public int[][] Random(RandomStream random)
    {
        int[][] orders = Observed();
        foreach (int[] order in orders)
            random.Shuffle<int>(order);
        return orders;
    }

    /// <summary>Writes a rearranged design into every <paramref name="stride"/>th column of the target, from <paramref name="first"/>.</summary>
    public void Apply(int[][] orders, Matrix design, Matrix target, int first, int stride)
    {
        for (int b = 0; b < blocks.Length; b++)
        {
            Block block = blocks[b];
            Matrix? mixed = block.Rotation(orders[b])?.Times(design.SelectRows(block.Rows));
            for (int i = 0, each = block.Slots[0].Length; i < block.Rows.Length; i++)
            {
                ReadOnlySpan<double> source = mixed is null
                    ? design.Row(block.Rows[(orders[b][i / each] * each) + (i % each)])
                    : mixed.Row(i);
                Span<double> row = target.Row(block.Rows[i]);
                for (int j = 0; j < source.Length; j++)
                    row[first + (j * stride)] = source[j];
            }
        }
    }

    /// <summary>Units, all with the same number of rows, that change places as wholes.</summary>
    private static Block Exchange(int[][] units, string[] labels)
    {
        var ids = new Dictionary<string, int>();
        return new(
            [.. units.SelectMany(rows => rows)],
            null,
            units,
            [.. units.Select(rows => ids.TryAdd(labels[rows[0]], ids.Count) ? ids.Count - 1 : ids[labels[rows[0]]])]
        );
    }

    /// <summary>A flip is the exchange of a subject's rows with their own negatives.</summary>
    private static Block Flip(SubjectRows subject)
    {
        int count = subject.Rows.Length;
        var mirrored = new Matrix(count, 2 * count);
        for (int i = 0; i < count; i++)
            (mirrored[i, i], mirrored[i, count + i]) = (Math.Sqrt(0.5), -Math.Sqrt(0.5));
        return new(subject.Rows, mirrored, [Vectors.Range(0, count), Vectors.Range(count, count)], [0, 1]);
    }

    /// <summary>Rows that are rearranged together, by exchanging slots. Exchanging slots of one label changes nothing.</summary>
    private sealed record Block(int[] Rows, Matrix? Contrasts, int[][] Slots, int[] Labels)
    {
        public double LogCount =>
            LogFactorial(Labels.Length) - Labels.CountBy(label => label).Sum(pair => LogFactorial(pair.Value));

        /// <summary>What an order of the slots does to the contrasts; null where the slots are the rows themselves.</summary>
        public Matrix? Rotation(int[] order)
        {
            if (Contrasts is null)
                return null;
            var moved = new Matrix(Contrasts.Columns, Contrasts.Rows);
            for (int slot = 0; slot < Slots.Length; slot++)
            {
                for (int i = 0; i < Slots[slot].Length; i++)
                {
                    for (int row = 0; row < Contrasts.Rows; row++)
                        moved[Slots[slot][i], row] = Contrasts[row, Slots[order[slot]][i]];
                }
            }

            return Contrasts.Times(moved);
        }

        /// <summary>One order for each different sequence of labels, the observed one first.</summary>
        public List<int[]> Orders()
        {
            var orders = new List<int[]>();
            int[] order = Vectors.Range(0, Labels.Length);
            void Extend(int at)
            {
                if (at == order.Length)
                    orders.Add([.. order]);
                var tried = new HashSet<int>();
                for (int i = at; i < order.Length; i++)
                {
                    if (!tried.Add(Labels[order[i]]))
                        continue;
                    (order[at], order[i]) = (order[i], order[at]);
                    Extend(at + 1);
                    (order[at], order[i]) = (order[i], order[at]);
                }
            }

            // The recursion is as deep as the block is long, and a long block can be enumerated only if it is all one label.
            if (LogCount < 1e-6)
                orders.Add(order);
            else
                Extend(0);
            return orders;
        }

        private static double LogFactorial(int n) => Enumerable.Range(1, n).Sum(k => Math.Log(k));
    }
}
