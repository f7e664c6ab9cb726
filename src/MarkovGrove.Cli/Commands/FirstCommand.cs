namespace MarkovGrove.Cli;

/// <summary>Proposes a first analysis of a study. It runs, but only the user knows the real question.</summary>
internal static class FirstCommand
{
    private const int MostFactors = 3;
    private const int MostLevels = 8;

    /// <summary>The arguments, which keep the flags with which the file was read.</summary>
    public static string[] For(Study study, string file, IEnumerable<string> readingFlags)
    {
        List<string> flags = [.. readingFlags];
        if (AsObservations(study) is { } together)
        {
            return Fit(file, [.. flags, "--signals", together.Label], together.Table, together.Curves[0].Count);
        }

        int[] chosen = Vectors.Range(0, study.Curves.Count);
        foreach (string label in study.Content.SignalLabels)
        {
            IReadOnlyList<string> signals = study.Table[label];
            string first = signals[chosen[0]];
            if (chosen.Any(curve => signals[curve] != first))
            {
                flags.AddRange("--where", $"{label}={first}");
                chosen = [.. chosen.Where(curve => signals[curve] == first)];
            }
        }

        return chosen.Length == 1
            ? ["denoise", file, .. flags]
            : Fit(file, [.. flags], study.Table.Select(chosen), chosen.Length);
    }

    private static string[] Fit(string file, string[] flags, DesignTable labels, int curves)
    {
        string? subject = labels.Names.FirstOrDefault(name => HoldsRepeatedPeople(labels, name));
        string[] ofSubject = subject is null ? [] : ["--subject", subject];
        return ["fit", file, .. flags, "--formula", Formula(labels, subject, curves), .. ofSubject];
    }

    /// <summary>The signals that the reader found, if there are several and they make complete observations.</summary>
    private static SignalSet? AsObservations(Study study)
    {
        string[] varying = [.. study.Content.SignalLabels.Where(label => study.Table[label].Distinct().Skip(1).Any())];
        if (varying.Length == 0)
        {
            return null;
        }

        try
        {
            SignalSet signals = SignalSet.Of(study.Curves, study.Table, string.Join(',', varying));
            return signals.Curves[0].Count > 1 ? signals : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static bool HoldsRepeatedPeople(DesignTable labels, string name)
    {
        int people = labels[name].Distinct().Count();
        return ColumnWords.NamePeople(name) && people > 1 && people < labels.Count && IsFilled(labels, name);
    }

    private static bool IsFilled(DesignTable labels, string name)
    {
        ExactLabels? exact = labels.ExactOf(name);
        return !labels[name].Any(label => Cells.IsMissingLabel(label, exact));
    }

    /// <summary>The first few labels that part the curves into groups, as far as they can be fitted together.</summary>
    private static string Formula(DesignTable labels, string? subject, int curves)
    {
        var factors = new List<string>();
        foreach (string name in labels.Names.Where(name => name != subject && IsGrouping(labels, name)))
        {
            string[] more = [.. factors, Scanner.Written(name)];
            if (more.Length <= MostFactors && CanBeFitted(string.Join(" + ", more), labels, subject, curves))
            {
                factors.Add(more[^1]);
            }
        }

        return factors.Count > 0 ? string.Join(" + ", factors) : "1";
    }

    private static bool IsGrouping(DesignTable labels, string name)
    {
        int[] sizes = [.. labels[name].CountBy(label => label).Select(level => level.Value)];
        bool hasReplicates = sizes.Length is > 1 and <= MostLevels && sizes.Min() > 1;
        return hasReplicates && IsFilled(labels, name) && !UnusedLabelsCheck.CountsTrials(name, labels[name]);
    }

    private static bool CanBeFitted(string formula, DesignTable labels, string? subject, int curves)
    {
        try
        {
            return Layout.Of(new Design(formula, labels, subject), Coding.Sum, curves).Strata[0].ResidualFreedom > 0;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
