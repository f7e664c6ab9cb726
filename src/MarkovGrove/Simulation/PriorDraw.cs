namespace MarkovGrove;

/// <summary>One draw of a study from the paper's prior, with the periodic la10 transform where the length allows it.</summary>
/// <remarks>The father has no proper prior, so it is zero in the truth.</remarks>
internal static class PriorDraw
{
    public static SimulatedStudy Of(Design design, int curves, int length, Hyperparameters given, RandomStream random)
    {
        var transform = WaveletTransform.For(
            length,
            Wavelet.La10,
            int.IsPow2(length) ? Boundary.Periodic : Boundary.Interval
        );
        TreeShape tree = transform.Tree;
        ModelMatrix model = new Layout(design, Coding.Treatment, curves).Model;
        Hyperparameters hyper = HyperparameterChecks.For(
            given,
            "",
            [.. design.Terms.Select(term => term.Name)],
            tree.Levels
        );
        double Sigma(int level) =>
            (hyper.Sigma0ByLevel?[level] ?? hyper.Sigma0)
            * (double.IsFinite(hyper.Nu) ? Math.Sqrt(hyper.Nu / random.Gamma(hyper.Nu + 1)) : 1);
        double[] sigmas =
        [
            Sigma(0),
            .. Enumerable
                .Range(0, tree.Levels)
                .SelectMany(level => Enumerable.Range(0, tree.Size(level)).Select(_ => Sigma(level))),
        ];
        var coefficients = new Matrix(model.Rows.Columns, length);
        for (int block = 0; block <= design.Terms.Count; block++)
        {
            (double scale, double floor, double eta, double gamma) =
                block == 0
                    ? (hyper.Tau, 0, hyper.EtaRho, hyper.GammaRho)
                    : (
                        hyper.Upsilon[design.Terms[block - 1].Name],
                        hyper.UpsilonFloor,
                        hyper.EtaKappa,
                        hyper.GammaKappa
                    );
            bool[] on = new bool[tree.Nodes];
            for (int level = 0, node = 0; level < tree.Levels; level++)
            {
                for (int position = 0; position < tree.Size(level); position++, node++)
                {
                    on[node] =
                        random.Uniform()
                        < (
                            level > 0 && on[tree.Start(level - 1) + tree.Parent(level, position)]
                                ? gamma
                                : Chains.Birth(eta, level)
                        );
                    for (
                        int column = model.BlockStarts[block];
                        on[node] && column < model.BlockStarts[block + 1];
                        column++
                    )
                        coefficients[column, node + 1] =
                            sigmas[node + 1]
                            * Math.Sqrt(floor + ((scale - floor) * Math.Pow(2, -hyper.Alpha * level)))
                            * random.Normal();
                }
            }
        }

        Matrix truth = model.Rows.Times(coefficients),
            noisy = truth.Copy();
        for (int i = 0; i < noisy.Data.Length; i++)
            noisy.Data[i] += sigmas[i % length] * random.Normal();
        return new(new(transform.Inverse(noisy, Work.Serial)), new(transform.Inverse(truth, Work.Serial)), design);
    }
}
