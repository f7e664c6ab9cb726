using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>Scores a batch of arrangements, which lie across the SIMD lanes, in either precision.</summary>
/// <remarks>
/// Windows are sums of points, so their estimates are sums of the points' and need no matrix product. A back end
/// supplies just that product.
/// </remarks>
internal abstract unsafe class ScoreKernel<TV> : IScorer
    where TV : unmanaged, IReals<TV>
{
    // Below minus this log a term is lost in any sum. Beyond plus this a node is as good as certain to be on.
    private const double LogRange = 60;

    private readonly Arena arena = new();
    private readonly Statistics statistics;
    private readonly (double Birth, double Stay)[] chain;
    private readonly TreeShape tree;
    private readonly int columns;

    // For each point and tested column, a batch of estimates; later, of their sums over the cell that begins there.
    private readonly TV* cells;

    // A batch for each window of a family, and then for its largest share.
    private readonly TV* shares;
    private readonly TV* largest;

    // For each node, the log of its children's messages given on, over those given off.
    private readonly TV* fromChildren;

    // The log of the sum of weighted Bayes factors so far, and a batch of scratch.
    private readonly TV* total;
    private readonly TV* clearestWindow;
    private readonly TV* sums;

    protected ScoreKernel(Statistics statistics, int columns, TestSettings settings)
    {
        this.statistics = statistics;
        this.columns = columns;
        chain = settings.Chain;
        tree = settings.Domain.Transform.Tree;
        int length = settings.Domain.Length;
        int reach = Math.Max(length, statistics.Families.Max(ReachOf));
        cells = arena.Take<TV>((long)reach * columns * Vectors);
        shares = arena.Take<TV>((long)length * Vectors);
        fromChildren = arena.Take<TV>((tree.Start(tree.Levels - 1) + 1L) * Vectors);
        largest = arena.Take<TV>(Vectors);
        total = arena.Take<TV>(Vectors);
        clearestWindow = arena.Take<TV>(Vectors);
        sums = arena.Take<TV>(Vectors);
    }

    /// <summary>The vectors that a batch takes.</summary>
    protected static int Vectors => Resampler.Batch / TV.Count;

    private static bool IsSingle => sizeof(TV) == TV.Count * sizeof(float);

    public void Score(Matrix designs, bool startsWithObserved, Span<double> scores, Span<double> clearest)
    {
        new Span<TV>(total, Vectors).Fill(TV.Of(-1e30));
        new Span<TV>(clearestWindow, Vectors).Fill(TV.Of(-1e30));
        AddWindows(Part.Points, designs, startsWithObserved);
        AddWindows(Part.Whitened, designs, startsWithObserved);
        AddTree(designs, startsWithObserved);
        for (int lane = 0; lane < scores.Length; lane++)
        {
            scores[lane] = IsSingle ? ((float*)total)[lane] : ((double*)total)[lane];
            clearest[lane] = IsSingle ? ((float*)clearestWindow)[lane] : ((double*)clearestWindow)[lane];
        }
    }

    public void Dispose() => arena.Dispose();

    /// <summary>Writes a part's responses times the designs, and returns how many responses it has.</summary>
    protected abstract int Project(Part part, Matrix designs, TV* estimates);

    private static int ReachOf(ScoredFamily[] families) =>
        WindowFamily.Reach(families.Select(family => family.Windows));

    [MethodImpl(Simd.Inline)]
    private static void SetFirstLane(TV* vector, double value)
    {
        if (IsSingle)
        {
            *(float*)vector = (float)value;
        }
        else
        {
            *(double*)vector = value;
        }
    }

    /// <summary>The exponential of a value that is at most about zero.</summary>
    [MethodImpl(Simd.Inline)]
    private static TV Decay(TV log) => TV.Exp(TV.Max(log, TV.Of(-LogRange)));

    [MethodImpl(Simd.Inline)]
    private static TV LogOfSum(TV a, TV b) => TV.Max(a, b) + TV.Log(TV.Of(1) + Decay(TV.Min(a - b, b - a)));

    /// <summary>A log Bayes factor without its price, given minus the shrinkage and minus the power.</summary>
    [MethodImpl(Simd.Inline)]
    private static TV LogGain(TV share, TV lessShrinkage, TV lessPower) =>
        lessPower * TV.Log(TV.MultiplyAdd(lessShrinkage, share, TV.Of(1)));

    private void AddWindows(Part part, Matrix designs, bool startsWithObserved)
    {
        ScoredFamily[] families = statistics.Families[(int)part];
        if (families.Length == 0)
        {
            return;
        }

        // On a cycle the first points come again after the last.
        int width = columns * Vectors;
        int length = Project(part, designs, cells);
        int reach = Math.Max(length, ReachOf(families));
        new Span<TV>(cells, (reach - length) * width).CopyTo(new Span<TV>(cells + (length * width), reach * width));

        int cellWidth = 1;
        foreach (ScoredFamily family in families)
        {
            for (; cellWidth < family.Windows.CellWidth; cellWidth *= 2)
            {
                DoubleCells(next: cellWidth * width, count: (reach - cellWidth) * width);
            }

            WriteShares(family, startsWithObserved);
            AddFamily(family, canPlace: part == Part.Points);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void DoubleCells(nint next, nint count)
    {
        for (TV* cell = cells, end = cells + count; cell < end; cell++)
        {
            *cell += cell[next];
        }
    }

    /// <summary>Writes the share that each arrangement explains of each window, and the largest of them.</summary>
    [MethodImpl(Simd.Kernel)]
    private void WriteShares(ScoredFamily family, bool startsWithObserved)
    {
        // A shape of fewer than four cells reads its first again, with no weight.
        Span<double> weights = stackalloc double[4];
        weights.Clear();
        family.Windows.CellWeights.CopyTo(weights);
        (TV first, TV second) = (TV.Of(weights[0]), TV.Of(weights[1]));
        (TV third, TV fourth) = (TV.Of(weights[2]), TV.Of(weights[3]));
        nint width = columns * Vectors;
        nint step = family.Windows.CellWidth * width;
        nint toSecond = weights[1] == 0 ? 0 : step;
        nint toThird = weights[2] == 0 ? 0 : 2 * step;
        nint toFourth = weights[3] == 0 ? 0 : 3 * step;

        TV least = TV.Of(statistics.IsOneSided ? 0 : double.NegativeInfinity);
        int[] starts = family.Windows.Starts;
        TV* top = largest;
        new Span<TV>(top, Vectors).Clear();
        for (int window = 0; window < starts.Length; window++)
        {
            TV precision = TV.Of(family.Precisions[window]);
            TV* own = shares + ((nint)window * Vectors);
            TV* begin = cells + (starts[window] * width);
            for (int v = 0; v < Vectors; v++)
            {
                TV squares = default;
                for (TV* cell = begin + v; cell < begin + width; cell += Vectors)
                {
                    TV left = TV.MultiplyAdd(first, cell[0], second * cell[toSecond]);
                    TV right = TV.MultiplyAdd(third, cell[toThird], fourth * cell[toFourth]);
                    TV estimate = TV.Max(left + right, least);
                    squares = TV.MultiplyAdd(estimate, estimate, squares);
                }

                own[v] = TV.Min(squares * precision, TV.Of(1));
                top[v] = TV.Max(top[v], own[v]);
            }
        }

        if (startsWithObserved)
        {
            for (int window = 0; window < starts.Length; window++)
            {
                SetFirstLane(shares + ((nint)window * Vectors), family.Observed[window]);
            }

            SetFirstLane(top, family.Observed.Max());
        }
    }

    /// <summary>Adds a family's Bayes factors to the total. They are summed as shares of the largest.</summary>
    [MethodImpl(Simd.Kernel)]
    private void AddFamily(ScoredFamily family, bool canPlace)
    {
        BayesFactor factor = statistics.Factor;
        TV lessShrinkage = TV.Of(-factor.Shrinkage);
        TV lessPower = TV.Of(-factor.Power);
        TV* top = largest;
        TV* sum = sums;
        for (int v = 0; v < Vectors; v++)
        {
            top[v] = LogGain(top[v], lessShrinkage, lessPower);
            sum[v] = default;
        }

        for (TV* own = shares, end = shares + ((nint)family.Windows.Count * Vectors); own < end; own += Vectors)
        {
            for (int v = 0; v < Vectors; v++)
            {
                sum[v] += Decay(LogGain(own[v], lessShrinkage, lessPower) - top[v]);
            }
        }

        TV logWeight = TV.Of(factor.LogPrice + Math.Log(family.Weight));
        TV logPlaceWeight = TV.Of(canPlace ? factor.LogPrice + family.LogPlaceWeight : -1e30);
        for (int v = 0; v < Vectors; v++)
        {
            total[v] = LogOfSum(total[v], top[v] + TV.Log(sum[v]) + logWeight);
            clearestWindow[v] = TV.Max(clearestWindow[v], top[v] + logPlaceWeight);
        }
    }

    /// <summary>Adds the tree's Bayes factor, by the grove's upward pass with one chain.</summary>
    private void AddTree(Matrix designs, bool startsWithObserved)
    {
        ScoredFamily[] levels = statistics.Families[(int)Part.Nodes];
        if (levels.Length == 0 || statistics.TreeWeight == 0)
        {
            return;
        }

        Project(Part.Nodes, designs, cells);
        new Span<TV>(sums, Vectors).Clear();
        new Span<TV>(fromChildren, (tree.Start(tree.Levels - 1) + 1) * Vectors).Clear();
        for (int level = tree.Levels - 1; level >= 0; level--)
        {
            ScoredFamily nodes = levels[^(level + 1)];
            WriteShares(nodes, startsWithObserved);
            PassMessages(level, nodes.Precisions);
        }

        for (int v = 0; v < Vectors; v++)
        {
            TV tempered = sums[v] * TV.Of(1 / statistics.Redundancy);
            total[v] = LogOfSum(total[v], tempered + TV.Of(Math.Log(statistics.TreeWeight)));
        }
    }

    /// <summary>The tree's Bayes factor is the product of all messages given off.</summary>
    [MethodImpl(Simd.Kernel)]
    private void PassMessages(int level, double[] precisions)
    {
        BayesFactor factor = statistics.Factor;
        TV lessShrinkage = TV.Of(-factor.Shrinkage);
        TV lessPower = TV.Of(-factor.Power);
        (TV birth, TV noBirth) = (TV.Of(chain[level].Birth), TV.Of(1 - chain[level].Birth));
        (TV stay, TV noStay) = (TV.Of(chain[level].Stay), TV.Of(1 - chain[level].Stay));

        // The leaves read a spare node that stays zero, and the root writes to it last of all.
        int spare = tree.Start(tree.Levels - 1);
        for (int position = 0; position < precisions.Length; position++)
        {
            int parent = level == 0 ? spare : tree.Start(level - 1) + tree.Parent(level, position);
            TV* toParent = fromChildren + ((nint)parent * Vectors);
            TV* below = fromChildren + ((nint)Math.Min(tree.Start(level) + position, spare) * Vectors);
            TV* own = shares + ((nint)position * Vectors);
            TV price = TV.Of(precisions[position] > 0 ? factor.LogPrice : 0);
            for (int v = 0; v < Vectors; v++)
            {
                TV logOdds = LogGain(own[v], lessShrinkage, lessPower) + price + below[v];
                TV bounded = TV.Min(logOdds, TV.Of(LogRange));
                TV odds = Decay(bounded);
                TV logGivenOff = TV.Log(TV.MultiplyAdd(birth, odds, noBirth));
                toParent[v] += TV.Log(TV.MultiplyAdd(stay, odds, noStay)) - logGivenOff;
                sums[v] += logGivenOff + (logOdds - bounded);
            }
        }
    }
}
