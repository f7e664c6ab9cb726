namespace MarkovGrove;

/// <summary>What one of a scan's candidates is scored on.</summary>
/// <param name="Points">The region's points, without weights, which all its candidates share.</param>
/// <param name="Nodes">Its coefficients, likewise.</param>
/// <param name="Whitened">The candidate's own whitened cells.</param>
/// <param name="Nuisance">The directions that its null model fits, as rows.</param>
/// <param name="Weights">What each row of the points and nodes is multiplied by.</param>
internal sealed record PackedParts(
    PackedResponses Points,
    PackedResponses Nodes,
    PackedResponses Whitened,
    Matrix Nuisance,
    double[] Weights
);

/// <summary>A scan's back end for one tested column: a sparse product in single precision.</summary>
/// <remarks>
/// The null model and the weights move from the responses to the designs, which is what lets candidates share the
/// responses, and keep their zeros.
/// </remarks>
internal static class SingleScorer
{
    public static IScorer For(PackedParts parts, Statistics statistics, TestSettings settings) =>
        Simd.Bits switch
        {
            512 => new Kernel<Singles512>(parts, statistics, settings),
            256 => new Kernel<Singles256>(parts, statistics, settings),
            _ => new Kernel<Singles128>(parts, statistics, settings),
        };

    private sealed unsafe class Kernel<TV>(PackedParts parts, Statistics statistics, TestSettings settings)
        : ScoreKernel<TV>(statistics, columns: 1, settings)
        where TV : unmanaged, ISingles<TV>
    {
        private const int Batch = Resampler.Batch;
        private const int Alignment = 64;

        // It has room for the designs to begin on a cache line.
        private readonly float[] room = new float[(parts.Weights.Length * Batch) + Alignment];

        protected override int Project(Part part, Matrix designs, TV* estimates)
        {
            // Later parts find the null model already taken out.
            if (part == Part.Points)
            {
                designs.SubtractProduct(parts.Nuisance.Transposed(), parts.Nuisance.Times(designs));
            }

            PackedResponses responses = part switch
            {
                Part.Points => parts.Points,
                Part.Whitened => parts.Whitened,
                _ => parts.Nodes,
            };
            fixed (float* start = room)
            {
                float* weighted = (float*)(((nint)start + Alignment - 1) & -Alignment);
                for (int row = 0; row < designs.Rows; row++)
                {
                    double weight = part == Part.Whitened ? 1 : parts.Weights[row];
                    ReadOnlySpan<double> own = designs.Row(row);
                    for (int lane = 0; lane < own.Length; lane++)
                    {
                        weighted[(row * Batch) + lane] = (float)(weight * own[lane]);
                    }
                }

                responses.Project<TV>(weighted, (float*)estimates);
            }

            return responses.Count;
        }
    }
}
