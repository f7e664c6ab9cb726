namespace MarkovGrove.IO;

/// <summary>Stops a fit from taking different signals, such as knee and hip, for repeats of one.</summary>
internal static class PoolingGuard
{
    private const int MostChoicesShown = 12;

    /// <summary>The labels that a formula tells apart.</summary>
    public static string[] LabelsIn(string formula) => ReadRequest.LabelsFor(formula, subject: null, new ReadOptions());

    /// <summary>Refuses curves that differ in a label of signals which the model does not know of.</summary>
    /// <param name="curves">The curves that were kept.</param>
    /// <param name="modelled">The labels that the model tells apart.</param>
    /// <param name="ofSignals">Those of them that were chosen to name the signals.</param>
    public static void Require(LabelledCurves curves, IReadOnlyList<string> modelled, string[] ofSignals)
    {
        string[] pooled =
        [
            .. curves.SignalLabels.Where(label =>
                !DesignTable.IsAmong(label, modelled) && curves.Labels[label].Distinct().Skip(1).Any()
            ),
        ];
        if (pooled.Length == 0)
        {
            return;
        }

        string Choices(string label) =>
            $"{label} ({Words.QuotedList(curves.Labels[label].Distinct(), MostChoicesShown)})";

        // The first curve's own values are sure to occur together.
        string ChoiceOfFirst(string label) => new Condition(label, Keeps: true, curves.Labels[label][0]).AsOption;

        string together = ChosenSignals.AsOption([.. ofSignals, .. pooled]);
        throw new InputException(
            $"The curves differ in {string.Join(" and ", pooled.Select(Choices))}, and would be pooled. "
                + $"Choose one, as with {string.Join(' ', pooled.Select(ChoiceOfFirst))}, "
                + $"test them together with {together}, or put {string.Join(" and ", pooled)} in the formula."
        );
    }
}
