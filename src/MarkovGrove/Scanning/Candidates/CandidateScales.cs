namespace MarkovGrove;

/// <summary>
/// What one candidate's squared scores are multiplied by to become shares: its part of a <see cref="NullModel"/>. Zero
/// stands for a response on which all curves agree.
/// </summary>
/// <param name="Nodes">For each node, under the prior on its noise; for the father, plainly.</param>
/// <param name="Powers">For each level, the power of what is left unexplained in a node's likelihood.</param>
/// <param name="Filters">For each matched filter.</param>
/// <param name="Cells">For each scale, cell and shape in turn, that of the window which ends in the cell.</param>
internal sealed record CandidateScales(float[] Nodes, float[] Powers, float[] Filters, float[] Cells)
{
    // Candidates are measured this many at a time.
    private const int Panel = 32;

    // A window's score is a sum of its points', and in single precision is lost below this share of their squares.
    private const double LeastShareOfPoints = 1e-10;
    private const double LeastSingle = 1e-24;

    /// <summary>The scales of each candidate. Those that are shuffled have no weights, and so have the same.</summary>
    public static CandidateScales[] Of(WeightedCandidate[] candidates, SharedNull shared, Work work)
    {
        WeightedCandidate? firstShuffled = candidates.FirstOrDefault(candidate => candidate.Shuffles is not null);
        WeightedCandidate[] standIns = Array.ConvertAll(candidates, own => own.Shuffles is null ? own : firstShuffled!);
        var scales = new Dictionary<WeightedCandidate, CandidateScales>();
        foreach (WeightedCandidate[] panel in standIns.Distinct().Chunk(Panel))
        {
            work.ThrowIfCancelled();
            var squares = new WeightedSquares(panel);
            double[][] ofNodes = squares.Of(shared.Coefficients.Residuals);
            double[][] ofFilters = squares.Of(shared.Filters.Residuals);
            float[][] windows = OfWindows(squares, panel.Length, shared);
            foreach ((int c, WeightedCandidate candidate) in panel.Index())
            {
                scales[candidate] = From(ofNodes[c], ofFilters[c], windows[c], shared);
            }
        }

        return Array.ConvertAll(standIns, standIn => scales[standIn]);
    }

    /// <summary>Where a scale's cells begin in <see cref="Cells"/>.</summary>
    public static int StartOf(int scale, int length)
    {
        int cells = 0;
        for (int finer = 0; finer < scale; finer++)
        {
            cells += length >> finer;
        }

        return cells * Windows.Shapes;
    }

    private static CandidateScales From(double[] ofNodes, double[] ofFilters, float[] windows, SharedNull shared)
    {
        SharedResponses coefficients = shared.Coefficients;
        (double Shape, double Rate)[] prior = NoisePriors.Matching(
            ofNodes,
            coefficients.Silent,
            shared.Tree,
            shared.Freedom
        );
        for (int level = 0; level < prior.Length; level++)
        {
            Vectors.Scale(ofNodes.AsSpan(shared.Tree.Columns(level)), factor: 1, shift: 2 * prior[level].Rate);
        }

        float[] powers = Array.ConvertAll(prior, level => (float)(level.Shape + (shared.Freedom / 2.0)));
        return new CandidateScales(
            Precisions(ofNodes, coefficients),
            powers,
            Precisions(ofFilters, shared.Filters),
            windows
        );
    }

    private static float[] Precisions(double[] squares, SharedResponses responses)
    {
        float[] precisions = new float[squares.Length];
        for (int i = 0; i < precisions.Length; i++)
        {
            precisions[i] = responses.Silent[i] ? 0 : (float)(responses.Squares[i] / squares[i]);
        }

        return precisions;
    }

    private static float[][] OfWindows(WeightedSquares squares, int candidates, SharedNull shared)
    {
        int length = shared.Points.Residuals.Columns;
        int size = StartOf(Windows.Scales(length), length);
        float[][] precisions = [.. Enumerable.Range(0, candidates).Select(_ => new float[size])];
        Matrix cells = shared.Points.Residuals;
        Matrix pointSquares = Matrix.RowVector(shared.Points.Squares);
        foreach (WindowFamily family in shared.Families)
        {
            if (cells.Columns > length >> family.Scale)
            {
                cells = Windows.PairSums(cells);
                pointSquares = Windows.PairSums(pointSquares);
            }

            int lastCell = Windows.Weights(family.Shape).Length - 1;
            int start = StartOf(family.Scale, length) + (lastCell * Windows.Shapes) + (int)family.Shape;
            for (int first = 0; first < family.Count; first += WeightedSquares.Chunk)
            {
                Windows.Write(squares.Responses, cells, family, first);
                squares.Measure();
                double[] varies = Varying(squares.Plain, pointSquares.Data, family, first, shared.Rounding);
                for (int c = 0; c < candidates; c++)
                {
                    Span<float> target = precisions[c].AsSpan(start + (first * Windows.Shapes));
                    WriteReciprocals(target, squares[c], varies);
                }
            }
        }

        return precisions;
    }

    /// <summary>For each window of a chunk, 1 if it varies by more than rounding, and otherwise 0.</summary>
    private static double[] Varying(
        ReadOnlySpan<double> squares,
        double[] squaresOfCells,
        WindowFamily family,
        int first,
        double rounding
    )
    {
        int cells = family.Width / family.CellWidth;
        double least = Math.Max(LeastSingle, family.RoundingSquares(rounding));
        double[] varies = new double[Math.Min(WeightedSquares.Chunk, family.Count - first)];
        for (int i = 0; i < varies.Length; i++)
        {
            double ofPoints = Vectors.Sum(squaresOfCells.AsSpan(first + i, cells));
            varies[i] = squares[i] > Math.Max(least, LeastShareOfPoints * ofPoints) ? 1 : 0;
        }

        return varies;
    }

    private static void WriteReciprocals(Span<float> target, ReadOnlySpan<double> squares, double[] varies)
    {
        for (int i = 0; i < varies.Length; i++)
        {
            target[i * Windows.Shapes] = (float)varies[i] / (float)(squares[i] + 1e-30);
        }
    }
}
