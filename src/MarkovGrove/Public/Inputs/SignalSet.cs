namespace MarkovGrove;

/// <summary>Several signals that were measured together: each has one curve for every observation.</summary>
public sealed class SignalSet
{
    internal const int MostSignals = 1024;

    /// <summary>Takes signals whose curves are in the same order of observations.</summary>
    /// <param name="names">The name of each signal.</param>
    /// <param name="curves">The curves of each, all at the same locations.</param>
    /// <param name="table">The labels of each observation.</param>
    /// <param name="label">What the signals are, such as <c>muscle</c>.</param>
    public SignalSet(
        IEnumerable<string> names,
        IEnumerable<CurveSet> curves,
        DesignTable table,
        string label = "signal"
    )
    {
        Names = [.. names];
        Curves = [.. curves];
        Table = table;
        Label = label;
        InputException.Require(
            Names.Count == Curves.Count && Names.Count > 0 && Names.Distinct().Count() == Names.Count,
            "Give at least one signal, and a name of its own for each."
        );
        RequireFewEnough(Names.Count, label);
        for (int signal = 1; signal < Names.Count; signal++)
        {
            bool isAlike =
                Curves[signal].Count == Curves[0].Count && Curves[signal].Locations.SequenceEqual(Curves[0].Locations);
            InputException.Require(
                isAlike,
                $"Signal {Words.Quote(Names[signal])} has other locations or another number of curves than "
                    + $"{Words.Quote(Names[0])}. Give each a curve for every observation, on one grid."
            );
        }
    }

    /// <summary>The names of the signals.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>For each signal, a curve for each observation.</summary>
    public IReadOnlyList<CurveSet> Curves { get; internal set; }

    /// <summary>The labels of each observation, from which to make a <see cref="Design"/>.</summary>
    public DesignTable Table { get; }

    /// <summary>What the signals are.</summary>
    public string Label { get; }

    /// <summary>The observations that were left out, each with the signals that it lacks.</summary>
    public IReadOnlyList<string> Dropped { get; internal init; } = [];

    /// <summary>For each observation, one of its rows in the table that <see cref="Of"/> was given.</summary>
    internal int[] SourceRows { get; init; } = [];

    /// <summary>
    /// Whether the signals have names. The only signal of a plain fit has none, and results do not speak of it.
    /// </summary>
    internal bool AreNamed { get; private init; } = true;

    /// <summary>The names, if there are any.</summary>
    internal IReadOnlyList<string>? NamesIfAny => AreNamed ? Names : null;

    /// <summary>Gathers curves that differ only in one label into observations.</summary>
    /// <param name="curves">The curves of all signals.</param>
    /// <param name="table">Their labels.</param>
    /// <param name="label">The label that names the signals; or several, parted by commas, that do so together.</param>
    /// <param name="subject">
    /// The column of subjects. Their trials are averaged, and so need no label that tells them apart.
    /// </param>
    /// <param name="dropIncomplete">Leaves out an observation that lacks a signal, in place of refusing it.</param>
    /// <exception cref="InputException">An observation lacks a signal, or has one twice.</exception>
    public static SignalSet Of(
        CurveSet curves,
        DesignTable table,
        string label,
        string? subject = null,
        bool dropIncomplete = false
    ) => Observations.Gather(curves, table, label, mayRepeat: subject is not null, dropIncomplete);

    /// <summary>Plain curves, as the case of one signal.</summary>
    internal static SignalSet Only(CurveSet curves, DesignTable table) =>
        new([""], [curves], table) { AreNamed = false };

    internal static void RequireFewEnough(int signals, string label) =>
        InputException.Require(
            signals <= MostSignals,
            $"{Words.Quote(label)} has {Words.Count(signals, "level")}, and the limit is "
                + $"{Words.Count(MostSignals, "signal")}. Choose fewer, or scan them one by one."
        );
}
