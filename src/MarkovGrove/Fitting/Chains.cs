namespace MarkovGrove;

/// <summary>The transition probabilities of a chain, and the prior probability that it is never on.</summary>
internal static class Chains
{
    private const int BisectionSteps = 60;

    /// <summary>P(on, given that the parent is off): the paper's min(eta 2^-j, 1).</summary>
    public static double Birth(double eta, int level) => Math.Min(eta / (1 << level), 1);

    /// <summary>P(on, given that the parent is on): in the paper, gamma.</summary>
    public static double Stay(Transition transition, double eta, double gamma, int level) =>
        transition switch
        {
            Transition.Markov => gamma,
            Transition.Additive => Math.Min(gamma + (eta / (1 << level)), 1),
            _ => Birth(eta, level),
        };

    /// <summary>The log prior probability that the chain is off at every node.</summary>
    public static double LogNull(double eta, TreeShape tree)
    {
        double sum = 0;
        for (int level = 0; level < tree.Levels; level++)
        {
            sum += tree.Size(level) * Math.Log(1 - Birth(eta, level));
        }

        return sum;
    }

    /// <summary>The terms' eta: as the options give it, or else solved from their prior null.</summary>
    public static double EtaKappa(AnovaOptions options, TreeShape tree) =>
        options.EtaKappa ?? EtaFor(options.PriorNull, tree);

    /// <summary>The eta at which the chain is off everywhere with the given probability.</summary>
    public static double EtaFor(double priorNull, TreeShape tree)
    {
        double wanted = Math.Log(priorNull);
        double low = 0;
        double high = 1;
        for (int step = 0; step < BisectionSteps; step++)
        {
            double middle = (low + high) / 2;
            if (LogNull(middle, tree) > wanted)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return (low + high) / 2;
    }
}
