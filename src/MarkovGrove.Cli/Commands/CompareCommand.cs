namespace MarkovGrove.Cli;

/// <summary><c>mgrove compare</c>: each individual against a norm.</summary>
internal sealed class CompareCommand : Verb
{
    private const int MostPrinted = 10;

    private readonly Option<string> norm;
    private readonly Option<string> subject;
    private readonly Option<string> signals;
    private readonly Option<string[]> newWhere;
    private readonly Option<string[]> normWhere;
    private readonly Option<string> normDesign;
    private readonly OutputFlags output;
    private readonly AxisFlags axes;
    private readonly InputFlags input;
    private readonly Option<string> threads;

    public CompareCommand()
        : base(
            name: "compare",
            description: "Test whether each curve is outside a norm, and where. The reading flags apply to both files.",
            example: "patients.csv --norm controls.csv --subject subject"
        )
    {
        Command.CurvesFile();
        norm = Command.Value("--norm", "FILE", "The curves of the norm: 19 individuals or more", required: true);
        subject = Command.Value("--subject", "COLUMN", "Whose each curve is; a person's trials are averaged");
        signals = Command.Value("--signals", "LABEL", "One p-value over the curves that differ only in this label");
        newWhere = Command.Values("--new-where", "LABEL=A,B", "As --where, but not for the norm");
        normWhere = Command.Values("--norm-where", "LABEL=A,B", "As --where, but for the norm only");
        normDesign = Command.Value("--norm-design", "FILE", "The labels of the norm's curves [default: --design]");
        output = new OutputFlags(Command, needsFolder: false);
        axes = new AxisFlags(Command);
        input = new InputFlags(Command);
        threads = Command.Threads();
    }

    /// <summary>Writes a comparison's folder, and returns what there is to say.</summary>
    public static Committed Commit(
        OutputFolder folder,
        NormResult result,
        Provenance provenance,
        bool withReport,
        Work work
    )
    {
        byte[] summary = NormReport.Commit(folder, result, provenance, withReport, work);
        folder.TableWritten?.Invoke(NormTables.Individuals(result));
        return new Committed(summary, result.Warnings, screen => Print(screen, result));
    }

    public override void Run(Invocation run)
    {
        string file = run.Operand;
        string normFile = run.Text(norm)!;
        Destination destination = output.Read(run, file);
        ReadOptions layout = input.Read(run);
        ReadOptions normLayout = layout with { DesignFile = run.Text(normDesign) ?? layout.DesignFile };
        Work work = run.WorkOn(run.Whole(threads));
        RequireComparable(file, normFile, layout);
        string?[] inputFiles = [file, normFile, layout.DesignFile, normLayout.DesignFile];
        using OutputFolder folder = destination.Open(NormStore.Files, inputFiles);

        CohortFile individuals = Read(run, file, layout, newWhere);
        CohortFile members = Read(run, normFile, normLayout, normWhere);
        if (individuals.Skipped.Intersect(members.Skipped).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                $"Neither file has a label {Words.Quote(unknown.Label)}. Correct {Spelled.Where}."
            );
        }

        NormResult result = Compare(run, individuals, members, isResampled: layout.Resample is not null);
        var provenance = new Provenance(
            RecordedCommand(run, file, omitted: [.. output.All, threads]),
            [.. individuals.Notes, .. OfNorm(members.Notes)],
            [.. individuals.Dropped, .. OfNorm(members.Dropped)]
        );
        Committed done = Commit(folder, result, provenance, destination.WithReport, work);

        destination.PrintInput(file, individuals.Study, design: null, individuals.Signals);
        destination.PrintInput(normFile, members.Study, design: null, members.Signals);
        destination.PrintOutcome(done.Summary, done.Warnings, done.Print);
    }

    private void RequireComparable(string file, string normFile, ReadOptions layout)
    {
        InputException.Require(
            file != InputFile.StandardInput || normFile != InputFile.StandardInput,
            $"Standard input can be read only once. Give a file for {norm.Spelled()}."
        );
        InputException.Require(
            layout.LibrarySize is null,
            $"{Spelling.Name(nameof(layout.LibrarySize))} would scale each file to its own mean size. "
                + "Scale both to one size first, and leave it out."
        );
    }

    private static IEnumerable<string> OfNorm(IEnumerable<string> lines) => lines.Select(line => $"Norm: {line}");

    private static CurveSet InPercent(CurveSet curves)
    {
        double[] locations = [.. Enumerable.Range(0, curves.Length).Select(at => 100.0 * at / (curves.Length - 1))];
        return new CurveSet(curves.Values, locations, curves.Names).WithLabels("percent of curve", curves.ValueLabel);
    }

    private static void Print(Screen screen, NormResult result)
    {
        foreach (int individual in NormText.Ranked(result).Take(MostPrinted))
        {
            screen.Line();
            Summaries.PrintFinding(screen, NormText.Of(result, individual));
        }

        screen.Line();
        if (result.Compared.Count > MostPrinted)
        {
            screen.Line($"The other {result.Compared.Count - MostPrinted} are in {screen.Table("compared")}.");
        }

        screen.Line(NormText.Overview(result));
    }

    private CohortFile Read(Invocation run, string path, ReadOptions layout, Option<string[]> own) =>
        CohortFile.Read(path, layout, run.All(own), run.Text(subject), run.Text(signals), run.Cancellation);

    private NormResult Compare(Invocation run, CohortFile individuals, CohortFile members, bool isResampled)
    {
        Cohort compared = individuals.Cohort;
        Cohort ofNorm = members.Cohort;
        List<string> warnings = [.. individuals.Study.Warnings, .. OfNorm(members.Study.Warnings)];
        if (isResampled && !NormChecks.ShareGrid(compared.Curves[0], ofNorm.Curves[0]))
        {
            compared.Curves = [.. compared.Curves.Select(InPercent)];
            ofNorm.Curves = [.. ofNorm.Curves.Select(InPercent)];
            warnings.Add("The files have different locations, so curves were matched from start (0) to end (100).");
        }

        compared.Curves = [.. compared.Curves.Select(curves => axes.Labelled(run, curves))];
        InputFile.Reading(run.Text(norm)!, () => NormChecks.RequireUsable(ofNorm));
        NormResult result = InputFile.Reading(run.Operand, () =>
            NormComparison.Compare(compared, ofNorm, run.Whole(threads), run.Screen, run.Cancellation)
        );
        result.Warnings = [.. warnings, .. result.Warnings];
        return result;
    }
}
