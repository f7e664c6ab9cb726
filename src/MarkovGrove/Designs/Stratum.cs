namespace MarkovGrove;

/// <summary>Rows with independent errors of one kind, and the terms that are judged against them.</summary>
/// <remarks>Without subjects there is one stratum, whose rows are the curves.</remarks>
/// <param name="Name">
/// Empty for the stratum with the baseline; otherwise what varies within its subjects, or the <see cref="MeanTerm"/>.
/// </param>
/// <param name="Terms">Its terms, as indices into the design's.</param>
/// <param name="Columns">Its columns, as indices into the model matrix. Those only adjusted for come last.</param>
/// <param name="BlockStarts">The first of its own columns in each block, then the end of the blocks.</param>
/// <param name="Rows">Its design matrix.</param>
/// <param name="Curves">For each row, a curve with its labels; within subjects, any curve of that subject.</param>
/// <param name="Subjects">The rows of each subject; empty without subjects.</param>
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

    /// <summary>The columns that the grove models: all but those that are only adjusted for.</summary>
    public int[] ModelledColumns => Columns[..BlockStarts[^1]];

    public int ResidualFreedom => Rows.Rows - Rows.Columns;

    /// <summary>The rows that vary together: a subject's, or else each row alone.</summary>
    public IEnumerable<int[]> Clusters =>
        Subjects.Length == 0 ? Enumerable.Range(0, Rows.Rows).Chunk(1) : Subjects.Select(subject => subject.Rows);

    /// <summary>The stratum of the intercept, with a row for each row of the model matrix.</summary>
    public static Stratum WithBaseline(int[] terms, int[] adjusted, ModelMatrix model, int[] curves)
    {
        int[][] blocks =
        [
            [ModelMatrix.Intercept],
            .. terms.Select(model.ColumnsOf),
        ];
        int[] columns = [.. blocks.SelectMany(block => block), .. adjusted];
        int[] starts = ModelMatrix.StartsOf(blocks.Select(block => block.Length));
        return new Stratum(Name: "", terms, columns, starts, model.Rows.SelectColumns(columns), curves, Subjects: []);
    }

    /// <summary>A stratum whose rows are subjects' contrasts.</summary>
    public static Stratum WithinSubjects(
        string name,
        int[] terms,
        int[] adjusted,
        ModelMatrix model,
        SubjectRows[] subjects
    )
    {
        int[] columns = [.. terms.SelectMany(model.ColumnsOf), .. adjusted];
        int[] starts = ModelMatrix.StartsOf(terms.Select(term => model.ColumnsOf(term).Length));
        return new Stratum(name, terms, columns, starts, model.Rows, Curves: [], Subjects: []).Over(subjects, model);
    }

    /// <summary>The same terms, judged on the given rows of the subjects.</summary>
    public Stratum Over(SubjectRows[] subjects, ModelMatrix model) =>
        this with
        {
            Rows = SubjectRows.ContrastsOf(model.Rows.SelectColumns(Columns), subjects),
            Curves = [.. subjects.SelectMany(subject => subject.Rows.Select(_ => subject.FirstCurve))],
            Subjects = subjects,
        };

    /// <summary>The factorisation of the modelled columns, once those that are adjusted for are taken out.</summary>
    public LeastSquares Modelled()
    {
        int count = BlockStarts[^1];
        Matrix modelled = Rows.SelectColumns(Vectors.Range(0, count));
        if (count < Columns.Length)
        {
            LeastSquares.Of(Rows.SelectColumns(Vectors.Range(count, Columns.Length - count))).Sweep(modelled);
        }

        return LeastSquares.Of(modelled);
    }

    /// <summary>The directions among the rows in which one of its terms is tested, as orthonormal rows.</summary>
    public Matrix DirectionsOf(int term, LeastSquares regression)
    {
        Matrix onBasis = regression.InverseTriangle.SelectRows(ColumnsOf(term));
        return LeastSquares.Of(onBasis.Transposed()).Basis.Times(regression.Basis);
    }

    /// <summary>The stratum's own columns that belong to one of its terms.</summary>
    public int[] ColumnsOf(int term)
    {
        int block = FirstTermBlock + Array.IndexOf(Terms, term);
        return Vectors.Range(BlockStarts[block], BlockStarts[block + 1] - BlockStarts[block]);
    }
}

/// <summary>One subject's rows in a stratum: their mean, or their contrasts.</summary>
/// <param name="Rows">The rows of the stratum.</param>
/// <param name="Cells">The subject's cells, as rows of the model matrix.</param>
/// <param name="FirstCurve">One of the subject's curves.</param>
/// <param name="Contrasts">For each row, its weights on the cells. Unless weighted, contrasts are orthonormal.</param>
/// <param name="Responses">For each row, what the subject's own departure in each effect adds to it.</param>
/// <param name="Slots">
/// Lists of positions in <paramref name="Cells"/> that a permutation may exchange as wholes; empty if only the
/// subject's sign may flip.
/// </param>
/// <param name="Pattern">Equal for subjects who were measured under the same conditions.</param>
internal sealed record SubjectRows(
    int[] Rows,
    int[] Cells,
    int FirstCurve,
    Matrix Contrasts,
    Matrix Responses,
    int[][] Slots,
    CellKey Pattern
)
{
    /// <summary>The rows of a stratum, from a row for each cell.</summary>
    public static Matrix ContrastsOf(Matrix cells, SubjectRows[] subjects)
    {
        var noRows = new Matrix(0, cells.Columns);
        Matrix RowsOf(SubjectRows subject) => subject.Contrasts.Times(cells.SelectRows(subject.Cells));
        return Matrix.Stack([noRows, .. subjects.Select(RowsOf)]);
    }
}
