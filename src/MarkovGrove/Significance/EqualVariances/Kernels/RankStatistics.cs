using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>
/// One thread's kernel for the statistics of a batch of arrangements, which lie across the SIMD lanes.
/// </summary>
/// <remarks>
/// The tree here has one chain: the other terms are projected out, and the tested columns are orthonormal with a
/// fixed prior scale. Its Bayes factor then needs just the explained and the total sum of squares at each node.
/// </remarks>
internal sealed unsafe class RankStatistics : IDisposable
{
    public const int Batch = 32;

    /// <summary>
    /// The statistics: the tree's log Bayes factor, and the largest share explained of three responses.
    /// </summary>
    public const int Count = 4;

    public const int Tree = 0;
    public const int Father = 1;
    public const int Points = 2;
    public const int Filters = 3;

    // Responses are projected this many at a time, so that their scores stay in cache.
    private const int Chunk = 64;

    private readonly ShuffledModel model;
    private readonly TestedDesign design;
    private readonly (double Birth, double Stay)[] chain;
    private readonly Arena arena = new();
    private readonly int width;
    private readonly double* scores;
    private readonly double* totals;

    // For each parent node, the product of its children's messages given on, over those given off.
    private readonly double* ratios;

    public RankStatistics(ShuffledModel model, TestedDesign design, (double Birth, double Stay)[] chain)
    {
        this.model = model;
        this.design = design;
        this.chain = chain;
        width = design.Basis.Columns * Batch;
        Designs = new Matrix(design.Basis.Rows, width);
        scores = arena.Take<double>(Chunk * width);
        totals = arena.Take<double>(Count * Batch);
        int parents = model.Tree.Start(model.Tree.Levels - 1) + 1;
        ratios = arena.Take<double>((long)parents * Batch);
        new Span<double>(ratios, parents * Batch).Fill(1);
    }

    /// <summary>The rearranged designs: column j of arrangement i is column j * Batch + i.</summary>
    public Matrix Designs { get; }

    /// <summary>A statistic's value in each arrangement of the batch.</summary>
    public ReadOnlySpan<double> this[int statistic] => new(totals + (statistic * Batch), Batch);

    public void Compute()
    {
        if (Simd.Bits == 512)
        {
            Compute<Lanes512>();
        }
        else if (Simd.Bits == 256)
        {
            Compute<Lanes256>();
        }
        else
        {
            Compute<Lanes128>();
        }
    }

    public void Dispose() => arena.Dispose();

    [MethodImpl(Simd.Inline)]
    private static TV Squares<TV>(double* column, nint count)
        where TV : unmanaged, ILanes<TV>
    {
        TV sum = default;
        for (nint j = 0; j < count; j++, column += Batch)
        {
            sum = TV.MultiplyAdd(*(TV*)column, *(TV*)column, sum);
        }

        return sum;
    }

    private void Compute<TV>()
        where TV : unmanaged, ILanes<TV>
    {
        TreeShape tree = model.Tree;
        new Span<double>(totals, Count * Batch).Clear();
        for (int level = tree.Levels - 1; level >= 0; level--)
        {
            for (int position = 0; position < tree.Size(level); position += Chunk)
            {
                int count = Math.Min(Chunk, tree.Size(level) - position);
                Project<TV>(model.Coefficients.Values, TreeShape.Column(tree.Start(level) + position), count, scores);
                Ascend<TV>(level, position, count);
            }
        }

        for (int first = 0; first < model.Points.Values.Rows; first += Chunk)
        {
            int count = Math.Min(Chunk, model.Points.Values.Rows - first);
            LargestShare<TV>(model.Points, first, count, Points);
        }

        LargestShare<TV>(model.Filters, first: 0, model.Filters.Values.Rows, Filters);
        LargestShare<TV>(model.Coefficients, first: 0, count: 1, Father);
    }

    private void Project<TV>(Matrix responses, int first, int count, double* target)
        where TV : unmanaged, ILanes<TV>
    {
        fixed (
            double* rows = responses.Row(first),
                designs = Designs.Data
        )
        {
            WideProduct.Write<TV>(target, rows, designs, count, Designs.Rows, width);
        }
    }

    /// <summary>The upward pass over some nodes of a level, whose scores are at hand.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Ascend<TV>(int level, int position, int count)
        where TV : unmanaged, ILanes<TV>
    {
        TreeShape tree = model.Tree;
        int others = design.OtherColumns;
        int tested = design.TestedColumns;
        int inner = tree.Start(tree.Levels - 1);
        double g = design.PriorScale;
        double occam = -0.5 * tested * Math.Log(1 + g);
        (double noiseShape, double noiseRate) = model.NoisePrior[level];
        double power = noiseShape + (model.Freedom / 2);
        (double birth, double stay) = chain[level];
        double* precisions = stackalloc double[Chunk];
        int* parents = stackalloc int[Chunk];
        int first = tree.Start(level) + position;
        for (int i = 0; i < count; i++)
        {
            bool isSilent = model.Coefficients.Silent[TreeShape.Column(first + i)];
            precisions[i] = isSilent
                ? 0
                : 1 / (model.Coefficients.Squares[TreeShape.Column(first + i)] + (2 * noiseRate));
            parents[i] = level == 0 ? inner : tree.Start(level - 1) + tree.Parent(level, position + i);
        }

        for (int lane = 0; lane < Batch; lane += TV.Count)
        {
            // The Bayes factor is the product of the messages given off. Its powers of two are kept apart.
            TV product = TV.Of(1);
            TV powersOfTwo = default;
            TV logExcess = default;
            for (int i = 0; i < count; i++)
            {
                double* row = scores + (i * width) + lane;
                TV share = TV.Of(precisions[i] * g / (1 + g)) * Squares<TV>(row + (others * Batch), tested);
                if (others > 0)
                {
                    share /= TV.Of(1) - (TV.Of(precisions[i]) * Squares<TV>(row, others));
                }

                TV logLeft = Simd.Log(TV.Max(TV.Of(1) - share, TV.Of(1e-12)));
                TV logRatio = TV.MultiplyAdd(TV.Of(-power), logLeft, TV.Of(precisions[i] > 0 ? occam : 0));

                // Beyond 200 the state is as good as certain, and the rest of the ratio passes through unchanged.
                TV excess = TV.Max(logRatio - TV.Of(200), default);
                TV odds = Simd.Exp(TV.Max(logRatio - excess, TV.Of(-200)));
                if (first + i < inner)
                {
                    var own = (TV*)(ratios + ((long)(first + i) * Batch) + lane);
                    odds *= *own;
                    *own = TV.Of(1);
                }

                TV givenOff = TV.MultiplyAdd(TV.Of(birth), odds, TV.Of(1 - birth));
                TV givenOn = TV.MultiplyAdd(TV.Of(stay), odds, TV.Of(1 - stay));
                *(TV*)(ratios + ((long)parents[i] * Batch) + lane) *= givenOn / givenOff;
                product *= givenOff;
                powersOfTwo += Simd.Exponent(product);
                product *= Simd.InversePowerOfTwo(product);
                logExcess += excess;
            }

            var total = (TV*)(totals + (Tree * Batch) + lane);
            *total += TV.MultiplyAdd(powersOfTwo, TV.Of(Math.Log(2)), Simd.Log(product) + logExcess);
        }

        // The root's message goes to a spare parent, which nothing reads.
        new Span<double>(ratios + ((long)inner * Batch), Batch).Fill(1);
    }

    /// <summary>The largest share that the tested columns explain of any of some responses.</summary>
    [MethodImpl(Simd.Kernel)]
    private void LargestShare<TV>(ScaledResponses responses, int first, int count, int statistic)
        where TV : unmanaged, ILanes<TV>
    {
        Project<TV>(responses.Values, first, count, scores);
        int others = design.OtherColumns;
        for (int i = 0; i < count; i++)
        {
            double squares = responses.Squares[first + i];
            for (int lane = 0; lane < Batch && !responses.Silent[first + i]; lane += TV.Count)
            {
                double* row = scores + (i * width) + lane;
                TV available = TV.Max(TV.Of(squares) - Squares<TV>(row, others), TV.Of(1e-6 * squares));
                TV share = Squares<TV>(row + (others * Batch), design.TestedColumns) / available;
                var largest = (TV*)(totals + (statistic * Batch) + lane);
                *largest = TV.Max(*largest, share);
            }
        }
    }
}
