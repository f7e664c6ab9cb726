using System.Text.RegularExpressions;

namespace MarkovGrove;

/// <summary>Notices that what is averaged as one subject's trials differs in a label, as hip and knee do.</summary>
internal static partial class AveragedLabelsCheck
{
    private const int MostLevelsNamed = 3;

    public static IEnumerable<string> Warnings(Design design, SubjectCells cells)
    {
        IEnumerable<string> unused = design
            .Table.Names.Except(design.Variables.Select(variable => variable.Name))
            .Where(name => name != design.Subject!.Name);
        foreach (string name in unused)
        {
            IReadOnlyList<string> labels = design.Table[name];
            bool changes = cells.CurvesOfCell.Any(trials => trials.Any(trial => labels[trial] != labels[trials[0]]));
            if (changes && !CountsTrials(name, labels) && IsSharedBySubjects(labels, design.Subject!))
            {
                string levels = Words.QuotedList(labels.Distinct(), MostLevelsNamed);
                string together = Scanner.Setting("Signals", name);
                string scanEach = Scanner.Setting("By", name);
                yield return $"{Words.Quote(name)} changes within subjects ({levels}), and those curves were averaged "
                    + $"as trials. Add it to the formula, test with {together}, or scan with {scanEach}.";
            }
        }
    }

    // A word such as trial or rep, but not within another, as run is in trunk.
    [GeneratedRegex(
        @"(?<![a-z])(trial|rep(eat|etition|licate|lication)?|run|stride|step|cycle|epoch|sweep|take|attempt)s?"
            + "(_?(id|no|nr|num|number))?(?![a-z])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TrialWord();

    public static bool CountsTrials(string name, IReadOnlyList<string> labels) =>
        TrialWord().IsMatch(name) || labels.All(label => TrialWord().IsMatch(label) && label.Any(char.IsAsciiDigit));

    /// <summary>Whether most labels recur in other subjects. File names and measurements of a trial do not.</summary>
    private static bool IsSharedBySubjects(IReadOnlyList<string> labels, Variable subject)
    {
        int[] subjectsOfLabel =
        [
            .. Enumerable
                .Range(0, labels.Count)
                .GroupBy(curve => labels[curve], subject.Level)
                .Select(subjects => subjects.Distinct().Count()),
        ];
        return 2 * subjectsOfLabel.Count(count => count > 1) > subjectsOfLabel.Length;
    }
}
