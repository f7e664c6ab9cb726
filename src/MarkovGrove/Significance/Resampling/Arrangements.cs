namespace MarkovGrove;

/// <summary>The relabellings of a stratum that leave the data's distribution alone when a term has no effect.</summary>
/// <remarks>An arrangement is an order of the slots of each block.</remarks>
internal sealed record Arrangements(ExchangeBlock[] Blocks)
{
    /// <summary>The number of different arrangements; infinite when it overflows.</summary>
    public double Count { get; } = Math.Round(Math.Exp(Blocks.Sum(block => block.LogCount)));

    /// <summary>Shuffles of whole rows.</summary>
    /// <param name="labels">Equal for rows of the design that are the same.</param>
    /// <param name="cells">The rows that change places, in an order that does not depend on the file's.</param>
    public static Arrangements OfRows(CellKey[] labels, IEnumerable<IEnumerable<int>> cells) =>
        new([.. cells.Select(rows => ExchangeBlock.OfUnits([.. rows.Chunk(1)], labels))]);

    /// <summary>Shuffles of conditions within each subject; where its cells do not allow that, flips.</summary>
    public static Arrangements OfConditions(IEnumerable<SubjectRows> subjects)
    {
        static ExchangeBlock Within(SubjectRows subject) =>
            subject.Slots.Length > 0 ? ExchangeBlock.OfConditions(subject) : ExchangeBlock.OfFlip(subject);
        return new Arrangements([.. subjects.Select(Within)]);
    }

    /// <summary>
    /// Shuffles of whole subjects among those with the same conditions, for asking whether groups differ in a
    /// within-subject effect. That effect is there under the null, so conditions may not be shuffled.
    /// </summary>
    public static Arrangements OfSubjects(IEnumerable<SubjectRows> subjects, CellKey[] labels)
    {
        var blocks = new List<ExchangeBlock>();
        foreach (IGrouping<CellKey, SubjectRows> alike in subjects.GroupBy(subject => subject.Pattern))
        {
            bool spansGroups = alike.DistinctBy(subject => labels[subject.Rows[0]]).Count() > 1;
            if (spansGroups)
            {
                blocks.Add(ExchangeBlock.OfUnits([.. alike.Select(subject => subject.Rows)], labels));
            }
            else
            {
                blocks.AddRange(alike.Select(ExchangeBlock.OfFlip));
            }
        }

        return new Arrangements([.. blocks]);
    }

    /// <summary>Whether a rearranged design only renames the tested levels.</summary>
    /// <param name="tested">The tested directions as observed, as orthonormal columns.</param>
    /// <param name="designs">A batch of designs.</param>
    /// <param name="first">The design's first tested column there.</param>
    /// <param name="lanes">How far apart its columns are.</param>
    /// <param name="keepsSign">Whether a direction differs from its opposite.</param>
    public static bool SpansTheSame(Matrix tested, Matrix designs, int first, int lanes, bool keepsSign = false)
    {
        for (int moved = first; moved < designs.Columns; moved += lanes)
        {
            double inside = 0;
            for (int observed = 0; observed < tested.Columns; observed++)
            {
                double product = 0;
                for (int row = 0; row < designs.Rows; row++)
                {
                    product += designs[row, moved] * tested[row, observed];
                }

                inside += product * (keepsSign ? Math.Abs(product) : product);
            }

            if (inside < 1 - 1e-9)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Every arrangement, the observed one first.</summary>
    public List<int[][]> All() => [.. TermCells.Combinations(Blocks.Select(block => block.Orders()))];

    public int[][] Observed() => [.. Blocks.Select(block => Vectors.Range(0, block.Slots.Length))];

    public int[][] Random(RandomStream random)
    {
        int[][] orders = Observed();
        foreach (int[] order in orders)
        {
            random.Shuffle<int>(order);
        }

        return orders;
    }

    /// <summary>For each row, the one that an arrangement of <see cref="OfRows"/> brings there.</summary>
    public int[] Sources(int[][] orders, int rows)
    {
        int[] sources = new int[rows];
        for (int b = 0; b < Blocks.Length; b++)
        {
            int[] own = Blocks[b].Rows;
            for (int i = 0; i < own.Length; i++)
            {
                sources[own[i]] = own[orders[b][i]];
            }
        }

        return sources;
    }

    /// <summary>Writes a rearranged design into one lane of a batch of designs.</summary>
    public void Apply(int[][] orders, Matrix design, Matrix batch, int lane, int lanes)
    {
        for (int b = 0; b < Blocks.Length; b++)
        {
            ExchangeBlock block = Blocks[b];
            Matrix? mixed = block.Rotation(orders[b])?.Times(design.SelectRows(block.Rows));
            for (int i = 0; i < block.Rows.Length; i++)
            {
                ReadOnlySpan<double> source = mixed is null ? design.Row(block.SourceOf(i, orders[b])) : mixed.Row(i);
                Span<double> target = batch.Row(block.Rows[i]);
                for (int column = 0; column < source.Length; column++)
                {
                    target[(column * lanes) + lane] = source[column];
                }
            }
        }
    }
}
