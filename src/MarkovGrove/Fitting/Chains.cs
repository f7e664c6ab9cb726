namespace MarkovGrove;

/// <summary>How a node's state depends on its parent's.</summary>
public enum Transition
{
    /// <summary>On with probability gamma below a parent that is on, as in the paper.</summary>
    Markov,

    /// <summary>On with probability gamma + eta 2^-j below a parent that is on, as in the R package.</summary>
    Additive,

    /// <summary>The parent makes no difference.</summary>
    Independent,
}

/// <summary>The transition probabilities of a chain, and the prior probability that it is never on.</summary>
internal static class Chains
{
    public static double Birth(double eta, int level) => Math.Min(eta / (1 << level), 1);

    public static double Stay(Transition transition, double eta, double gamma, int level) =>
        transition switch
        {
            Transition.Markov => gamma,
            Transition.Additive => Math.Min(gamma + (eta / (1 << level)), 1),
            _ => Birth(eta, level),
        };

    public static double LogNull(double eta, TreeShape tree)
    {
        double sum = 0;
        for (int level = 0; level < tree.Levels; level++)
            sum += tree.Size(level) * Math.Log(1 - Birth(eta, level));
        return sum;
    }

    /// <summary>The eta at which the chain is off everywhere with the given probability.</summary>
    public static double EtaFor(double priorNull, TreeShape tree)
    {
        double low = 0,
            high = 1,
            wanted = Math.Log(priorNull);
        for (int step = 0; step < 60; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = LogNull(middle, tree) > wanted ? (middle, high) : (low, middle);
        }

        return (low + high) / 2;
    }
}
