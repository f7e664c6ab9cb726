using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>One thread's workspace for the test statistics of a batch of arrangements, which lie across the SIMD lanes.</summary>
/// <remarks>
/// The tree here has one chain: the other terms are projected out, and the tested columns are orthonormal with a
/// fixed prior scale. Its Bayes factor then needs just the explained and the total sum of squares at each node.
/// </remarks>
internal sealed unsafe class ShuffleStatistics : IDisposable
{
    public const int Batch = 32;

    /// <summary>The statistics: the tree's log Bayes factor, and the share explained of the father, of the best point, and of the best matched filter.</summary>
    public const int Shape = 0, Offset = 1, Peak = 2, Broad = 3, Count = 4;

    // Responses are projected this many at a time, so that their scores stay in cache.
    private const int Chunk = 64;

    private readonly NullModel model;
    private readonly TestedDesign design;
    private readonly (double Birth, double Stay)[] chain;
    private readonly Arena arena = new();
    private readonly double* scores, totals, logRatios;
    private readonly int width;

    public ShuffleStatistics(NullModel model, TestedDesign design, (double Birth, double Stay)[] chain)
    {
        (this.model, this.design, this.chain) = (model, design, chain);
        width = design.Basis.Columns * Batch;
        Designs = new(design.Basis.Rows, width);
        scores = arena.Take<double>(Chunk * width);
        totals = arena.Take<double>(design.Candidates * Count * Batch);

        // For each candidate and parent node, the log of its children's messages given on, over those given off.
        logRatios = arena.Take<double>((long)design.Candidates * (model.Tree.Start(model.Tree.Levels - 1) + 1) * Batch);
    }

    /// <summary>The rearranged designs: column j of arrangement i is column j * Batch + i.</summary>
    public Matrix Designs { get; }

    public double this[int candidate, int statistic, int arrangement] => totals[(((candidate * Count) + statistic) * Batch) + arrangement];

    public void Compute()
    {
        if (Simd.Bits == 512) Compute<Lanes512>();
        else if (Simd.Bits == 256) Compute<Lanes256>();
        else Compute<Lanes128>();
    }

    public void Dispose() => arena.Dispose();

    private void Compute<TV>()
        where TV : unmanaged, ILanes<TV>
    {
        TreeShape tree = model.Tree;
        int length = tree.Nodes + 1;
        new Span<double>(totals, design.Candidates * Count * Batch).Clear();
        for (int level = tree.Levels - 1; level >= 0; level--)
        {
            for (int position = 0; position < tree.Size(level); position += Chunk)
            {
                int count = Project(tree.Start(level) + 1 + position, tree.Size(level) - position);
                for (int candidate = 0; candidate < design.Candidates; candidate++) Ascend<TV>(candidate, level, position, count);
            }
        }

        for (int first = length; first < 2 * length; first += Chunk) Shares<TV>(first, Project(first, (2 * length) - first), Peak);
        Shares<TV>(2 * length, Project(2 * length, model.Responses.Rows - (2 * length)), Broad);
        Shares<TV>(0, Project(0, 1), Offset);
    }

    private int Project(int first, int most)
    {
        int count = Math.Min(Chunk, most);
        new Span<double>(scores, count * width).Clear();
        fixed (double* responses = model.Responses.Row(first), designs = Designs.Data) MatrixKernels.AddProduct(scores, 1, responses, designs, count, Designs.Rows, width);
        return count;
    }

    [MethodImpl(Simd.Inline)]
    private static TV Squares<TV>(double* column, nint count)
        where TV : unmanaged, ILanes<TV>
    {
        TV sum = default;
        for (nint j = 0; j < count; j++, column += Batch) sum = TV.MultiplyAdd(*(TV*)column, *(TV*)column, sum);
        return sum;
    }

    [MethodImpl(Simd.Kernel)]
    private void Ascend<TV>(int candidate, int level, int position, int count)
        where TV : unmanaged, ILanes<TV>
    {
        TreeShape tree = model.Tree;
        int others = design.OtherColumns, tested = design.TestedColumns, inner = tree.Start(tree.Levels - 1), node = tree.Start(level) + position;
        double g = design.PriorScale, occam = -0.5 * tested * Math.Log(1 + g), power = model.Shape[level] + (model.Freedom / 2.0);
        (double birth, double stay) = chain[level];
        double* ratios = logRatios + ((long)candidate * (inner + 1) * Batch), total = totals + (((candidate * Count) + Shape) * Batch);
        for (int i = 0; i < count; i++, node++)
        {
            double* row = scores + (i * width), own = ratios + ((long)node * Batch);
            double* parent = ratios + ((long)(level == 0 ? inner : tree.Start(level - 1) + tree.Parent(level, position + i)) * Batch);
            double squares = model.Squares[node + 1] + (2 * model.Rate[level]), active = model.Silent[node + 1] ? 0 : 1;
            for (int lane = 0; lane < Batch; lane += TV.Count)
            {
                TV explained = TV.Of(g / (1 + g)) * Squares<TV>(row + ((others + (candidate * tested)) * Batch) + lane, tested);
                TV left = TV.Max(TV.Of(1) - (explained / (TV.Of(squares) - Squares<TV>(row + lane, others))), TV.Of(1e-12));
                TV ratio = TV.Of(active) * TV.MultiplyAdd(TV.Of(-power), Simd.Log(left), TV.Of(occam));
                if (node < inner)
                {
                    ratio += *(TV*)(own + lane);
                    *(TV*)(own + lane) = default;
                }

                // Beyond 200 the state is as good as certain, and the rest of the ratio passes through unchanged.
                TV excess = TV.Max(ratio - TV.Of(200), default), odds = Simd.Exp(TV.Max(ratio - excess, TV.Of(-200)));
                TV givenOff = Simd.Log(TV.MultiplyAdd(TV.Of(birth), odds, TV.Of(1 - birth)));
                *(TV*)(total + lane) += givenOff + excess;
                *(TV*)(parent + lane) += Simd.Log(TV.MultiplyAdd(TV.Of(stay), odds, TV.Of(1 - stay))) - givenOff;
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void Shares<TV>(int first, int count, int statistic)
        where TV : unmanaged, ILanes<TV>
    {
        int others = design.OtherColumns, tested = design.TestedColumns;
        for (int i = 0; i < count; i++)
        {
            double squares = model.Squares[first + i];
            for (int lane = 0; lane < Batch && !model.Silent[first + i]; lane += TV.Count)
            {
                double* row = scores + (i * width) + lane, total = totals + lane;
                TV scale = TV.Of(1) / TV.Max(TV.Of(squares) - Squares<TV>(row, others), TV.Of(1e-6 * squares));
                for (int candidate = 0; candidate < design.Candidates; candidate++, total += Count * Batch)
                {
                    TV share = scale * Squares<TV>(row + ((others + (candidate * tested)) * Batch), tested);
                    var largest = (TV*)(total + (statistic * Batch));
                    *largest = TV.Max(*largest, share);
                }
            }
        }
    }
}

/// <summary>Orthonormal columns to shuffle: those of the other terms, less the intercept, then those of each candidate for the tested term.</summary>
internal sealed record TestedDesign(Matrix Basis, int OtherColumns, int TestedColumns)
{
    public int Candidates => (Basis.Columns - OtherColumns) / TestedColumns;

    /// <summary>Zellner's g. The ranking of shuffles hardly depends on it, so it is set and not fitted.</summary>
    public double PriorScale => Math.Max(4, Basis.Rows / 2.0);
}
