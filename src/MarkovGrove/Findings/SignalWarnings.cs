namespace MarkovGrove;

/// <summary>What a reader must know of single signals, in a few lines however many there are.</summary>
internal static class SignalWarnings
{
    private const int MostKinds = 4;
    private const int MostNamed = 3;

    /// <summary>The warnings.</summary>
    /// <param name="signals">The signals.</param>
    /// <param name="own">The warnings of each one's fit.</param>
    /// <param name="standIns">Their <see cref="StandIns"/>, if they were tested.</param>
    public static IEnumerable<string> Of(SignalSet signals, IReadOnlyList<string>[] own, int?[]? standIns) =>
        signals.AreNamed ? OfNamed(signals, own, standIns) : own[0];

    private static IEnumerable<string> OfNamed(SignalSet signals, IReadOnlyList<string>[] own, int?[]? standIns)
    {
        if (signals.Dropped.Count > 0)
        {
            yield return $"{Words.Count(signals.Dropped.Count, "observation")} left out: that with {signals.Dropped[0]}"
                + (signals.Dropped.Count > 1 ? ", and so on." : ".");
        }

        IReadOnlyList<string> OfSignal(int signal) =>
            standIns is null || standIns[signal] == signal ? own[signal]
            : standIns[signal] is { } twin ? [$"A copy of {Words.Quote(signals.Names[twin])}, so it counts once."]
            : ["All curves are the same, so they hold no evidence."];
        IGrouping<string, string>[] kinds =
        [
            .. signals
                .Names.SelectMany((name, signal) => OfSignal(signal).Select(warning => (Name: name, Warning: warning)))
                .GroupBy(pair => pair.Warning, pair => pair.Name)
                .OrderByDescending(names => names.Count()),
        ];
        foreach (IGrouping<string, string> kind in kinds.Take(MostKinds))
        {
            yield return $"In {Words.QuotedList(kind, MostNamed)}: {kind.Key}";
        }

        if (kinds.Length > MostKinds)
        {
            IEnumerable<string> others = kinds.Skip(MostKinds).SelectMany(names => names).Distinct();
            yield return $"More warnings stand with the signals {Words.QuotedList(others, MostNamed)}.";
        }
    }
}
