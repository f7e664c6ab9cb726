namespace MarkovGrove;

/// <summary>The usual back end: a dense product in double precision.</summary>
internal static class DoubleScorer
{
    public static IScorer For(Matrix[] responses, Statistics statistics, int columns, TestSettings settings) =>
        Simd.Bits switch
        {
            512 => new Kernel<Lanes512>(responses, statistics, columns, settings),
            256 => new Kernel<Lanes256>(responses, statistics, columns, settings),
            _ => new Kernel<Lanes128>(responses, statistics, columns, settings),
        };

    private sealed unsafe class Kernel<TV>(
        Matrix[] responses,
        Statistics statistics,
        int columns,
        TestSettings settings
    ) : ScoreKernel<TV>(statistics, columns, settings)
        where TV : unmanaged, ILanes<TV>
    {
        protected override int Project(Part part, Matrix designs, TV* estimates)
        {
            Matrix own = responses[(int)part];
            fixed (double* left = own.Data)
            fixed (double* right = designs.Data)
            {
                WideProduct.Write<TV>((double*)estimates, left, right, own.Rows, own.Columns, designs.Columns);
            }

            return own.Rows;
        }
    }
}
