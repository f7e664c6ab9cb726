using MathNet.Numerics;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace MarkovGrove.Tests;

/// <summary>The passes against a sum over every assignment of states, with each node's density from its full n x n covariance.</summary>
public sealed class EnumerationTests
{
    private const int Curves = 7;

    [Theory]
    [InlineData(4, Transition.Markov, 4)]
    [InlineData(5, Transition.Additive, 4)]
    [InlineData(6, Transition.Independent, 0.5)]
    [InlineData(7, Transition.Markov, double.PositiveInfinity)]
    [InlineData(8, Transition.Additive, 300)]
    public void PassesEqualTheSumOverAllStates(int length, Transition transition, double nu)
    {
        var random = new RandomStream(length, "tiny");
        CurveSet curves = Synthetic.Curves(Curves, i =>
            Synthetic.White(length, random).Plus(Synthetic.Bump(length, i % 3, 0.3, 0.2))
        );
        Hyperparameters hyper = Synthetic.Hyper("a") with { Nu = nu };
        AnovaResult result = FunctionalAnova.Fit(
            curves,
            new("a", Synthetic.Table(Curves, ("a", i => i % 3))),
            Synthetic.QuickPaper with
            {
                Boundary = Boundary.Interval,
                Wavelet = Wavelet.Db2,
                Transition = transition,
                Hyperparameters = hyper,
            }
        );

        Matrix coefficients = result.Model.Transform.Forward(curves.Values, Work.Serial);
        Node[] nodes = [.. result.Nodes];
        double[][] densities =
        [
            .. nodes.Select(
                (node, k) =>
                    Enumerable
                        .Range(0, 4)
                        .Select(state => Density(coefficients.Column(k + 1), state, node.Level, hyper))
                        .ToArray()
            ),
        ];
        int[] parents =
        [
            .. nodes.Select(node =>
                Array.FindLastIndex(nodes, other =>
                    other.Level == node.Level - 1 && other.Position <= node.Position / 2
                )
            ),
        ];
        double total = 0,
            allOff = 0;
        double[] baseline = new double[nodes.Length],
            term = new double[nodes.Length];
        for (int assignment = 0; assignment < 1 << (2 * nodes.Length); assignment++)
        {
            int State(int k) => k < 0 ? 0 : assignment >> (2 * k) & 3;
            double weight = 1;
            for (int k = 0; k < nodes.Length; k++)
            {
                weight *=
                    densities[k][State(k)]
                    * Step(
                        State(parents[k]) & 1,
                        State(k) & 1,
                        hyper.EtaRho,
                        hyper.GammaRho,
                        nodes[k].Level,
                        transition
                    )
                    * Step(
                        State(parents[k]) >> 1,
                        State(k) >> 1,
                        hyper.EtaKappa,
                        hyper.GammaKappa,
                        nodes[k].Level,
                        transition
                    );
            }

            total += weight;
            allOff += (assignment & 0x2AAAAAAA) == 0 ? weight : 0;
            for (int k = 0; k < nodes.Length; k++)
                (baseline[k], term[k]) = (
                    baseline[k] + (weight * (State(k) & 1)),
                    term[k] + (weight * (State(k) >> 1))
                );
        }

        Assert.Equal(Math.Log(total), result.LogMarginalLikelihood, 1e-9);
        Assert.Equal(Math.Log(allOff / total), result.Terms[0].LogPjnp, 1e-9);
        Check.Close(baseline.Select(weight => weight / total), result.BaselinePmap, 1e-10);
        Check.Close(term.Select(weight => weight / total), result.Terms[0].Pmap, 1e-10);
    }

    private static double Step(int parent, int child, double eta, double gamma, int level, Transition transition)
    {
        double fresh = eta * Math.Pow(2, -level),
            on = Math.Min(
                1,
                parent == 0 || transition == Transition.Independent ? fresh
                    : transition == Transition.Markov ? gamma
                    : gamma + fresh
            );
        return child == 1 ? on : 1 - on;
    }

    private static double Density(double[] d, int state, int level, Hyperparameters hyper)
    {
        Dense covariance = Dense.Build.Dense(Curves, Curves, (i, j) =>
            (i == j ? 1 : 0)
            + (
                Math.Pow(2, -hyper.Alpha * level)
                * (((state & 1) * hyper.Tau) + (state >= 2 && i % 3 == j % 3 && i % 3 > 0 ? hyper.Upsilon["a"] : 0))
            )
        );
        var values = MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Dense(d);
        double form = values * covariance.Solve(values) / 2,
            variance = hyper.Sigma0 * hyper.Sigma0,
            half = Curves / 2.0,
            shape = hyper.Nu + 1,
            rate = hyper.Nu * variance;
        double log = double.IsFinite(shape)
            ? (shape * Math.Log(rate))
                + SpecialFunctions.GammaLn(shape + half)
                - SpecialFunctions.GammaLn(shape)
                - ((shape + half) * Math.Log(rate + form))
            : -(half * Math.Log(variance)) - (form / variance);
        return Math.Exp(log - (half * Math.Log(2 * Math.PI))) / Math.Sqrt(covariance.Determinant());
    }
}
