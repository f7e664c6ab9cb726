namespace MarkovGrove;

/// <summary>Rows with independent errors of one kind, and the terms that are judged against them.</summary>
/// <remarks>Without subjects there is one stratum, whose rows are the curves.</remarks>
/// <param name="Name">Empty for the stratum with the baseline; otherwise the variables that vary within its subjects.</param>
/// <param name="Terms">Its terms, as indices into the design's.</param>
/// <param name="Columns">Its columns, as indices into the model matrix.</param>
/// <param name="BlockStarts">The first of its own columns in each block, then their number.</param>
/// <param name="Rows">Its design matrix.</param>
/// <param name="Curves">For each row, a curve that has the row's labels; within subjects, just any curve of that subject.</param>
/// <param name="Subjects">Within subjects, the rows of each; otherwise empty.</param>
internal sealed record Stratum(
    string Name,
    int[] Terms,
    int[] Columns,
    int[] BlockStarts,
    Matrix Rows,
    int[] Curves,
    SubjectRows[] Subjects
)
{
    public bool HasBaseline => Name.Length == 0;

    /// <summary>The number of blocks before the first term's.</summary>
    public int FirstTermBlock => HasBaseline ? 1 : 0;

    public int ResidualFreedom => Rows.Rows - Rows.Columns;

    /// <summary>The rows that vary together: a subject's, or else each row alone.</summary>
    public IEnumerable<int[]> Clusters =>
        HasBaseline
            ? Enumerable.Range(0, Rows.Rows).Select(row => (int[])[row])
            : Subjects.Select(subject => subject.Rows);

    /// <summary>The stratum's own columns that belong to one of its terms.</summary>
    public int[] ColumnsOf(int term)
    {
        int block = FirstTermBlock + Array.IndexOf(Terms, term);
        return Vectors.Range(BlockStarts[block], BlockStarts[block + 1] - BlockStarts[block]);
    }

    public static Stratum Of(
        string name,
        int[] terms,
        ModelMatrix model,
        Func<Matrix, Matrix> toRows,
        int[] curves,
        SubjectRows[] subjects
    )
    {
        List<int[]> blocks = [.. terms.Select(model.ColumnsOf)];
        if (name.Length == 0)
            blocks.Insert(0, [0]);
        int[] columns = [.. blocks.SelectMany(block => block)],
            starts = [.. Enumerable.Range(0, blocks.Count + 1).Select(b => blocks.Take(b).Sum(block => block.Length))];
        return new(name, terms, columns, starts, toRows(model.Rows.SelectColumns(columns)), curves, subjects);
    }
}

/// <summary>One subject's rows in a within-subject stratum.</summary>
/// <param name="Rows">The rows of the stratum.</param>
/// <param name="Cells">The subject's cells, as rows of the model matrix.</param>
/// <param name="Contrasts">For each row, its orthonormal weights on the cells.</param>
/// <param name="Slots">Lists of positions in <paramref name="Cells"/> that may change places as wholes under the null; empty if only the subject's sign may flip.</param>
/// <param name="Pattern">Equal for subjects who were measured under the same conditions.</param>
internal sealed record SubjectRows(int[] Rows, int[] Cells, Matrix Contrasts, int[][] Slots, string Pattern);
