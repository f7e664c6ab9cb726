using MathNet.Numerics;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace MarkovGrove.Tests;

/// <summary>The passes against a sum over every assignment of states.</summary>
/// <remarks>Each node's density comes from its full n x n covariance.</remarks>
public sealed class EnumerationTests
{
    private const int Curves = 7;
    private const int Baseline = 0;
    private const int Term = 1;
    private const int States = 4;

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
            new Design("a", Synthetic.Table(Curves, ("a", i => i % 3))),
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
        Sums sums = SumOverAssignments(nodes, coefficients, hyper, transition);

        Assert.Equal(Math.Log(sums.Total), result.LogMarginalLikelihood, 1e-9);
        Assert.Equal(Math.Log(sums.TermOffEverywhere / sums.Total), result.Terms[0].LogPjnp, 1e-9);
        Check.Close(sums.BaselineOn.Select(weight => weight / sums.Total), result.BaselinePmap, 1e-10);
        Check.Close(sums.TermOn.Select(weight => weight / sums.Total), result.Terms[0].Pmap, 1e-10);
    }

    private static Sums SumOverAssignments(
        Node[] nodes,
        Matrix coefficients,
        Hyperparameters hyper,
        Transition transition
    )
    {
        int[] parents = [.. nodes.Select(node => ParentOf(node, nodes))];
        var densities = new Matrix(nodes.Length, States);
        for (int k = 0; k < nodes.Length; k++)
        {
            for (int state = 0; state < States; state++)
            {
                densities[k, state] = Density(coefficients.Column(TreeShape.Column(k)), state, nodes[k].Level, hyper);
            }
        }

        double total = 0;
        double termOffEverywhere = 0;
        double[] baselineOn = new double[nodes.Length];
        double[] termOn = new double[nodes.Length];
        for (int assignment = 0; assignment < 1 << (2 * nodes.Length); assignment++)
        {
            // Each node has two bits of the assignment, and the root's missing parent is off.
            int State(int k) => k < 0 ? 0 : assignment >> (2 * k) & 3;
            double weight = 1;
            for (int k = 0; k < nodes.Length; k++)
            {
                int parent = State(parents[k]);
                int level = nodes[k].Level;
                double rho = ChanceOn(IsOn(parent, Baseline), hyper.EtaRho, hyper.GammaRho, level, transition);
                double kappa = ChanceOn(IsOn(parent, Term), hyper.EtaKappa, hyper.GammaKappa, level, transition);
                weight *= densities[k, State(k)];
                weight *= IsOn(State(k), Baseline) ? rho : 1 - rho;
                weight *= IsOn(State(k), Term) ? kappa : 1 - kappa;
            }

            bool isTermOnAnywhere = false;
            for (int k = 0; k < nodes.Length; k++)
            {
                baselineOn[k] += IsOn(State(k), Baseline) ? weight : 0;
                termOn[k] += IsOn(State(k), Term) ? weight : 0;
                isTermOnAnywhere |= IsOn(State(k), Term);
            }

            total += weight;
            termOffEverywhere += isTermOnAnywhere ? 0 : weight;
        }

        return new Sums(total, termOffEverywhere, baselineOn, termOn);
    }

    private static bool IsOn(int state, int block) => (state >> block & 1) == 1;

    private static int ParentOf(Node node, Node[] nodes) =>
        Array.FindLastIndex(nodes, other => other.Level == node.Level - 1 && other.Position <= node.Position / 2);

    private static double ChanceOn(bool isParentOn, double eta, double gamma, int level, Transition transition)
    {
        double fresh = eta * Math.Pow(2, -level);
        if (!isParentOn || transition == Transition.Independent)
        {
            return Math.Min(1, fresh);
        }

        return Math.Min(1, transition == Transition.Markov ? gamma : gamma + fresh);
    }

    private static double Density(double[] d, int state, int level, Hyperparameters hyper)
    {
        double Covariance(int i, int j)
        {
            bool shareAnEffect = i % 3 == j % 3 && i % 3 > 0;
            double noise = i == j ? 1 : 0;
            double baseline = IsOn(state, Baseline) ? hyper.Tau : 0;
            double effect = IsOn(state, Term) && shareAnEffect ? hyper.Upsilon["a"] : 0;
            return noise + (Math.Pow(2, -hyper.Alpha * level) * (baseline + effect));
        }

        Dense covariance = Dense.Build.Dense(Curves, Curves, Covariance);
        var values = MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Dense(d);
        double form = values * covariance.Solve(values) / 2;
        double variance = hyper.Sigma0 * hyper.Sigma0;
        double half = Curves / 2.0;
        double shape = hyper.Nu + 1;
        double rate = hyper.Nu * variance;
        double log = double.IsFinite(shape)
            ? (shape * Math.Log(rate))
                + SpecialFunctions.GammaLn(shape + half)
                - SpecialFunctions.GammaLn(shape)
                - ((shape + half) * Math.Log(rate + form))
            : -(half * Math.Log(variance)) - (form / variance);
        return Math.Exp(log - (half * Math.Log(2 * Math.PI))) / Math.Sqrt(covariance.Determinant());
    }

    /// <summary>Joint probabilities of the data and some event; the last two have one for each node.</summary>
    private sealed record Sums(double Total, double TermOffEverywhere, double[] BaselineOn, double[] TermOn);
}
