using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>One thread's source of posterior draws of whole curves, a panel at a time.</summary>
/// <remarks>A panel depends only on the seed and its number, so it can be made again in place of being kept.</remarks>
internal sealed unsafe class CurveDraws(FittedModel model, bool shrunkOnly) : IDisposable
{
    private const int Lanes = Simd.Widest;

    // A panel for each column of the model, and one of scratch.
    private readonly Panels columns = new(model.Curves.Length, model.Layout.Model.Rows.Columns + 1);
    private readonly int[] states = new int[model.Transform.Tree.Nodes * Lanes];
    private readonly int[] order = [.. model.Strata.SelectMany(fit => fit.Stratum.Columns)];
    private readonly Matrix[] estimates = [.. model.Strata.Select(fit => fit.Estimates())];
    private readonly bool[][] skipped =
    [
        .. model.Strata.Select(fit =>
            shrunkOnly && fit.Unshrunk is { } unshrunk
                ? [.. fit.Statistics.Silent.Select((silent, i) => silent || unshrunk[i])]
                : fit.Statistics.Silent
        ),
    ];

    /// <summary>Draws every column's coefficients, as departures from their estimates.</summary>
    public void Draw(int panel)
    {
        var random = new RandomStream(model.Options.Seed, "posterior", panel);
        for (int s = 0, first = 0; s < model.Strata.Length; first += model.Strata[s++].Statistics.Columns)
        {
            StratumFit fit = model.Strata[s];
            for (int column = 0; column < fit.Statistics.Columns; column++)
                columns.Span(first + column).Clear();
            fit.Posterior.Sampler!.DrawStates(random, states);
            fit.Posterior.Sampler.DrawCoefficients(random, states, skipped[s], columns, first);
            for (int lane = 0; lane < Lanes && (!shrunkOnly || fit.Unshrunk is null); lane++)
            {
                double[] father = fit.Father.Draw(random);
                for (int column = 0; column < father.Length; column++)
                    columns[first + column][lane] = father[column] - estimates[s][column, 0];
            }

            for (int column = 0; column < fit.Statistics.Columns; column++)
                Centre(columns[first + column], estimates[s].Row(column), skipped[s]);
        }
    }

    /// <summary>Writes one curve's departures from its estimate, without the father; and the father's constant part for each lane.</summary>
    public void Combine(ReadOnlySpan<double> weights, double* shape, Span<double> offsets)
    {
        var target = new Span<double>(shape, columns.Size);
        target.Clear();
        for (int i = 0; i < order.Length; i++)
        {
            if (weights[order[i]] != 0)
                Vectors.AddScaled(target, weights[order[i]], columns.Span(i));
        }

        for (int lane = 0; lane < Lanes; lane++)
            (offsets[lane], shape[lane]) = (shape[lane] / model.Transform.FatherOfOne, 0);
        model.Transform.TransformPanel(shape, columns[order.Length], forward: false);
    }

    public void Dispose() => columns.Dispose();

    [MethodImpl(Simd.Kernel)]
    private static void Centre(double* panel, ReadOnlySpan<double> estimate, bool[] skipped)
    {
        for (int i = 1; i < estimate.Length; i++)
        {
            double value = skipped[i] ? 0 : estimate[i];
            for (int lane = 0; lane < Lanes; lane++)
                panel[(i * Lanes) + lane] -= value;
        }
    }
}
