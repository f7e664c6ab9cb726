namespace MarkovGrove.Cli;

/// <summary>One of the two files of a comparison, as it was read.</summary>
/// <param name="Study">Its curves and labels.</param>
/// <param name="Signals">Its observations, if it has several signals.</param>
/// <param name="Cohort">Its individuals.</param>
/// <param name="Skipped">The conditions for both files whose label this one lacks.</param>
internal sealed record CohortFile(Study Study, SignalSet? Signals, Cohort Cohort, Condition[] Skipped)
{
    public IEnumerable<string> Notes =>
        Study.Notes.Concat(Skipped.Select(condition => $"It has no label for {condition.AsOption}."));

    public IEnumerable<string> Dropped =>
        Study.Dropped.Concat(Signals?.Dropped.Select(reason => $"The observation with {reason}") ?? []);

    /// <summary>Reads a file with the shared conditions whose labels it has, and with its own.</summary>
    public static CohortFile Read(
        string path,
        ReadOptions shared,
        string[] own,
        string? subject,
        string? signals,
        CancellationToken cancellation
    )
    {
        Condition[] all = Condition.AllOf(shared);
        List<Condition> applied = [.. all];
        while (true)
        {
            ReadOptions options = shared with { Where = [.. applied.Select(condition => condition.Entry), .. own] };
            try
            {
                CohortFile file = ReadWith(path, options, subject, signals, cancellation);
                return file with { Skipped = [.. all.Except(applied)] };
            }
            catch (InputException error) when (applied.Count > 0 && error.Message.Contains(Spelled.Where))
            {
                // A file's labels are known only once it is read, and the conditions decide whether it can be.
                bool IsLacking(Condition condition) =>
                    error.Message.Contains($"no label {Words.Quote(condition.Label)}");
                if (path == InputFile.StandardInput || applied.RemoveAll(IsLacking) == 0)
                {
                    string ofOne = $"{Spelling.Name("NewWhere")} or {Spelling.Name("NormWhere")}";
                    throw InputFile.Continued(error, $" To choose in one file only, use {ofOne}.");
                }
            }
        }
    }

    private static CohortFile ReadWith(
        string path,
        ReadOptions options,
        string? subject,
        string? signals,
        CancellationToken cancellation
    )
    {
        if (signals is not null)
        {
            SignalStudy read = Study.ReadSignals(path, signals, "1", options, subject, cancellation);
            Cohort observed = InputFile.Reading(path, () => Cohort.OfSignals(read.Signals, subject));
            return new CohortFile(read.Study, read.Signals, observed, Skipped: []);
        }

        Study study = Study.Read(path, "1", options, subject, cancellation);
        if (study.Content.SignalLabels.FirstOrDefault(label => study.Table[label].Distinct().Count() > 1) is { } mixed)
        {
            string one = new Condition(mixed, Keeps: true, study.Table[mixed][0]).AsOption;
            throw InputFile.Named(
                path,
                $"The curves differ in {Words.Quote(mixed)}, and would be pooled. "
                    + $"Choose one, as with {one}, or test them together with {ChosenSignals.AsOption([mixed])}."
            );
        }

        Cohort cohort = InputFile.Reading(path, () => Cohort.Of(study.Curves, study.Table, subject));
        return new CohortFile(study, Signals: null, cohort, Skipped: []);
    }
}
