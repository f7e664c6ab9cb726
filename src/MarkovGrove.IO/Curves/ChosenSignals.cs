namespace MarkovGrove.IO;

/// <summary>The labels that were chosen to name the signals of an observation.</summary>
internal static class ChosenSignals
{
    /// <summary>The labels, none of which the formula or the subject may use; empty if none were chosen.</summary>
    /// <param name="signals">One label, or several parted by commas.</param>
    /// <param name="formula">The formula.</param>
    /// <param name="subject">The column of subjects.</param>
    public static string[] Labels(string? signals, string formula, string? subject)
    {
        string[] labels = signals?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        string option = Spelling.Name("Signals");
        foreach (string label in labels)
        {
            InputException.Require(
                label.Length > 0,
                $"{option} is {Words.Quote(signals!)}. Give a label, or several parted by commas."
            );
            InputException.Require(
                !DesignTable.IsAmong(label, PoolingGuard.LabelsIn(formula)),
                $"{Words.Quote(label)} names the signals, so it cannot be in the formula too. "
                    + $"Take it out of the formula, or leave out {option} to compare its levels."
            );
            InputException.Require(
                subject is null || !DesignTable.IsAmong(label, [subject]),
                $"{Words.Quote(label)} names the signals, so it cannot name the subjects too. "
                    + $"Give {option} another label."
            );
        }

        return labels;
    }

    public static string AsOption(IEnumerable<string> labels) => Spelling.Setting("Signals", string.Join(',', labels));

    /// <summary>Gathers the curves that were read into observations.</summary>
    public static SignalSet Gather(
        LabelledCurves read,
        string signals,
        string formula,
        string? subject,
        ReadOptions options
    )
    {
        subject ??= Formula.Parse(formula, name => name).RandomFactors(subject: null).FirstOrDefault()?.Column;
        SignalSet gathered = SignalSet.Of(read.Curves, read.Labels, signals, subject, options.DropIncomplete);
        foreach (string label in PoolingGuard.LabelsIn(formula).Append(subject).OfType<string>())
        {
            InputException.Require(
                DesignTable.IsAmong(label, gathered.Table.Names) || !DesignTable.IsAmong(label, read.Labels.Names),
                $"{Words.Quote(label)} differs between the signals of one observation, so it cannot be in the model. "
                    + "Give all of an observation's curves the same value."
            );
        }

        return gathered;
    }
}
