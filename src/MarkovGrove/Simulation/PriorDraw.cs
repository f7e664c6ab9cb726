namespace MarkovGrove;

/// <summary>
/// One draw of a study from the paper's prior, with the periodic la10 transform if the length allows.
/// </summary>
/// <remarks>The father has no proper prior, so it is zero in the truth.</remarks>
internal static class PriorDraw
{
    public static SimulatedStudy Of(Design design, int curves, int length, Hyperparameters given, RandomStream random)
    {
        Boundary boundary = int.IsPow2(length) ? Boundary.Periodic : Boundary.Interval;
        var transform = WaveletTransform.For(length, Wavelet.La10, boundary);
        TreeShape tree = transform.Tree;
        ModelMatrix model = Layout.Of(design, Coding.Treatment, curves).Model;
        string[] terms = [.. design.Terms.Select(term => term.Name)];
        Hyperparameters hyper = HyperparameterChecks.For(given, stratum: "", terms, tree.Levels);

        double[] sigmas = DrawSigmas(hyper, tree, random);
        BlockPrior[] priors = [BlockPrior.OfBaseline(hyper), .. terms.Select(term => BlockPrior.OfTerm(hyper, term))];
        var blocks = new Matrix[priors.Length];
        for (int block = 0; block < blocks.Length; block++)
        {
            int columns = model.BlockStarts[block + 1] - model.BlockStarts[block];
            blocks[block] = DrawBlock(priors[block], columns, tree, sigmas, random);
        }

        Matrix truth = model.Rows.Times(Matrix.Stack(blocks));
        Matrix noisy = WithNoise(truth, sigmas, random);
        CurveSet CurvesOf(Matrix coefficients) => new(transform.Inverse(coefficients, Work.Serial));
        return new SimulatedStudy(CurvesOf(noisy), CurvesOf(truth), design);
    }

    /// <summary>Each coefficient's noise deviation, whose square is Inv-Gamma(nu + 1, nu sigma0^2).</summary>
    private static double[] DrawSigmas(Hyperparameters hyper, TreeShape tree, RandomStream random)
    {
        double DrawSigma(int level)
        {
            double sigma0 = hyper.Sigma0ByLevel?[level] ?? hyper.Sigma0;
            return double.IsFinite(hyper.Nu) ? sigma0 * Math.Sqrt(hyper.Nu / random.Gamma(hyper.Nu + 1)) : sigma0;
        }

        double[] sigmas = new double[TreeShape.Column(tree.Nodes)];
        sigmas[TreeShape.Father] = DrawSigma(level: 0);
        for (int level = 0; level < tree.Levels; level++)
        {
            foreach (ref double sigma in sigmas.AsSpan(tree.Columns(level)))
            {
                sigma = DrawSigma(level);
            }
        }

        return sigmas;
    }

    /// <summary>A block's states down the tree, and where it is on, a coefficient for each of its columns.</summary>
    private static Matrix DrawBlock(BlockPrior prior, int columns, TreeShape tree, double[] sigmas, RandomStream random)
    {
        var coefficients = new Matrix(columns, sigmas.Length);
        bool[] isOn = new bool[tree.Nodes];
        for (int level = 0; level < tree.Levels; level++)
        {
            double deviation = Math.Sqrt(prior.ScaleAt(level));
            for (int position = 0; position < tree.Size(level); position++)
            {
                int node = tree.Start(level) + position;
                bool isParentOn = level > 0 && isOn[tree.Start(level - 1) + tree.Parent(level, position)];
                isOn[node] = random.Uniform() < (isParentOn ? prior.Gamma : Chains.Birth(prior.Eta, level));
                if (!isOn[node])
                {
                    continue;
                }

                int coefficient = TreeShape.Column(node);
                for (int column = 0; column < columns; column++)
                {
                    coefficients[column, coefficient] = sigmas[coefficient] * deviation * random.Normal();
                }
            }
        }

        return coefficients;
    }

    private static Matrix WithNoise(Matrix truth, double[] sigmas, RandomStream random)
    {
        Matrix noisy = truth.Copy();
        for (int curve = 0; curve < noisy.Rows; curve++)
        {
            for (int coefficient = 0; coefficient < noisy.Columns; coefficient++)
            {
                noisy[curve, coefficient] += sigmas[coefficient] * random.Normal();
            }
        }

        return noisy;
    }

    private sealed record BlockPrior(double Scale, double Floor, double Alpha, double Eta, double Gamma)
    {
        public static BlockPrior OfBaseline(Hyperparameters hyper) =>
            new BlockPrior(hyper.Tau, Floor: 0, hyper.Alpha, hyper.EtaRho, hyper.GammaRho);

        public static BlockPrior OfTerm(Hyperparameters hyper, string term) =>
            new BlockPrior(hyper.Upsilon[term], hyper.UpsilonFloor, hyper.Alpha, hyper.EtaKappa, hyper.GammaKappa);

        public double ScaleAt(int level) => Floor + ((Scale - Floor) * Math.Pow(2, -Alpha * level));
    }
}
