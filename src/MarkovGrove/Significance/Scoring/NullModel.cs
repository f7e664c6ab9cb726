using System.Numerics;
using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The forms of the curves in which the test looks.</summary>
internal enum Part
{
    /// <summary>The curves themselves, in windows of every shape and width.</summary>
    Points,

    /// <summary>The <see cref="Whitening">whitened</see> curves, in level windows.</summary>
    Whitened,

    /// <summary>The wavelet coefficients. Each level of the tree is a family, the finest first.</summary>
    Nodes,
}

/// <summary>A family of windows, with how much the residuals vary in each.</summary>
/// <param name="Windows">The windows.</param>
/// <param name="Squares">Each one's sum of squares.</param>
/// <param name="Precisions">One over each moderated sum of squares; zero where all curves agree.</param>
/// <param name="Kurtoses">Each one's sum of fourth powers, over its squared sum of squares.</param>
internal sealed record NullFamily(WindowFamily Windows, double[] Squares, double[] Precisions, double[] Kurtoses);

/// <summary>The residuals under the null in every <see cref="Part"/>, with the scale of each window.</summary>
/// <remarks>Nothing here changes under resampling, so the observed arrangement is treated like any other.</remarks>
/// <param name="Responses">For each part, a row for each point, cell or coefficient, and a column for each row.</param>
/// <param name="Families">For each part, its families.</param>
/// <param name="Redundancy">How many nodes say what one does. The tree takes them to be independent.</param>
/// <param name="Rounding">The sum of squares that rounding alone can leave at a point.</param>
internal sealed record NullModel(Matrix[] Responses, NullFamily[][] Families, double Redundancy, double Rounding)
{
    // A sum of squares below this share of the points' has no digits left in single precision.
    private const double LeastShareOfPoints = 1e-13;

    /// <summary>With crossed items, how the observed estimates are judged, and its parts in each form.</summary>
    public (Crossing Rule, Matrix[] Parts)? Crossed { get; private init; }

    public Matrix Points => Responses[(int)Part.Points];

    public Matrix Nodes => Responses[(int)Part.Nodes];

    public static NullModel Of(Hypothesis hypothesis, double roundingVariance, TestSettings settings, Work work)
    {
        Matrix PointsOf(Matrix coefficients) => settings.Domain.Transform.Inverse(coefficients, work).Transposed();
        double freedom = hypothesis.Directions.Freedom;
        NullModel model = Of(
            PointsOf(hypothesis.Residuals),
            hypothesis.Residuals.Transposed(),
            freedom,
            roundingVariance,
            settings
        );
        if (hypothesis.Crossing is not { } crossing)
        {
            return model;
        }

        Matrix parts = PointsOf(crossing.Parts);
        Matrix whitened = Whitening.Like(model.Points, freedom, model.Rounding, settings.Constants)(parts);
        return model with { Crossed = (crossing, [parts, whitened, crossing.Parts.Transposed()]) };
    }

    /// <summary>Measures residuals that have a row for each point, and for each coefficient.</summary>
    public static NullModel Of(
        Matrix points,
        Matrix nodes,
        double freedom,
        double roundingVariance,
        TestSettings settings
    )
    {
        double[] squares = points.RowSquares();
        double rounding = Math.Max(roundingVariance * points.Columns, LeastShareOfPoints * squares.Average());
        TestConstants constants = settings.Constants;
        Domain domain = settings.Domain with { Mask = Array.ConvertAll(squares, sum => sum > rounding) };
        NullFamily[] windows = Measure(points, domain.Windows(), freedom, rounding, constants);

        Func<Matrix, Matrix> whiten = Whitening.Like(points, freedom, rounding, constants);
        Matrix whitened = whiten(points);
        Domain cells = settings.Domain with { Length = whitened.Rows };
        WindowFamily[] ofCells = [.. cells.Windows().Where(family => family.IsLevel)];
        NullFamily[] levels = Measure(whitened, ofCells, freedom, rounding: 1e-20, constants);

        NullFamily[] tree = Measure(nodes, LevelsOf(domain.Transform.Tree), freedom, rounding, constants);
        return new NullModel(
            [points, whitened, nodes],
            [windows, levels, tree],
            RedundancyOf(nodes, tree, freedom),
            rounding
        );
    }

    /// <summary>How much some residuals, with so many degrees of freedom, vary in each window.</summary>
    public static NullFamily[] Measure(
        Matrix responses,
        WindowFamily[] families,
        double freedom,
        double rounding,
        TestConstants constants
    )
    {
        var values = new WindowValues(responses, families);
        NullFamily MeasureFamily(WindowFamily family)
        {
            double[] squares = new double[family.Count];
            double[] kurtoses = new double[family.Count];
            double least = rounding * family.Width;
            for (int window = 0; window < squares.Length; window++)
            {
                (double second, double kurtosis) = Moments(values.In(family, window));
                (squares[window], kurtoses[window]) = second > least ? (second, kurtosis) : (0, 0);
            }

            return new NullFamily(family, squares, Precisions(squares, freedom, constants), kurtoses);
        }

        return Array.ConvertAll(families, MeasureFamily);
    }

    /// <summary>
    /// Each sum of squares gains a share of its neighbours' mean, and is inverted. A mean of the whole family would
    /// swamp the places where curves vary least.
    /// </summary>
    private static double[] Precisions(double[] squares, double freedom, TestConstants constants)
    {
        double[] precisions = new double[squares.Length];
        for (int window = 0; window < squares.Length; window++)
        {
            int first = Math.Max(0, window - constants.Neighbours);
            int end = Math.Min(squares.Length, window + constants.Neighbours + 1);
            double near = Vectors.Sum(squares.AsSpan(first..end)) / (end - first);
            double moderated = squares[window] + (constants.BorrowedFreedom / freedom * near);
            precisions[window] = squares[window] > 0 ? 1 / moderated : 0;
        }

        return precisions;
    }

    /// <summary>The sum of squares, and that of fourth powers over its square, which cannot overflow.</summary>
    [MethodImpl(Simd.Kernel)]
    private static (double Squares, double Kurtosis) Moments(ReadOnlySpan<double> values)
    {
        double squares = Vectors.Dot(values, values);
        double scale = 1 / squares;
        Vector<double> sums = default;
        int row = 0;
        for (; row + Vector<double>.Count <= values.Length; row += Vector<double>.Count)
        {
            var some = new Vector<double>(values[row..]);
            Vector<double> shares = some * some * scale;
            sums += shares * shares;
        }

        double kurtosis = Vector.Sum(sums);
        for (; row < values.Length; row++)
        {
            double share = values[row] * values[row] * scale;
            kurtosis += share * share;
        }

        return (squares, kurtosis);
    }

    private static WindowFamily[] LevelsOf(TreeShape tree)
    {
        WindowFamily NodesOf(int level) =>
            new(WindowShape.Point, CellWidth: 1, Vectors.Range(TreeShape.Column(tree.Start(level)), tree.Size(level)));
        return [.. Enumerable.Range(0, tree.Levels).Reverse().Select(NodesOf)];
    }

    /// <summary>A node's mean sum of squared correlations with all nodes, less what chance gives; at least 1.</summary>
    private static double RedundancyOf(Matrix nodes, NullFamily[] levels, double freedom)
    {
        IEnumerable<int> Varying(NullFamily level) =>
            level.Windows.Starts.Where((_, node) => level.Precisions[node] > 0);
        Matrix varying = nodes.SelectRows([.. levels.SelectMany(Varying)]);
        for (int node = 0; node < varying.Rows; node++)
        {
            Vectors.Scale(varying.Row(node), 1 / Vectors.Norm(varying.Row(node)));
        }

        // The products of the rows have the same sum of squares as those of the nodes, and are often fewer.
        Matrix products =
            varying.Rows < varying.Columns ? varying.Times(varying.Transposed()) : varying.Transposed().Times(varying);
        double total = Vectors.Dot(products.Data, products.Data);
        return Math.Max(1, (total / Math.Max(1, varying.Rows)) - (varying.Rows / freedom));
    }
}
