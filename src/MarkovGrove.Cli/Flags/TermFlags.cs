namespace MarkovGrove.Cli;

/// <summary>The flags about a formula's terms.</summary>
internal sealed class TermFlags(Command command, string permutationsHelp)
{
    private readonly DesignFlags design = new(
        command,
        "Columns joined by +, : and *; num(x) for a covariate; 1 for no terms"
    );

    private readonly Option<string> signals = command.Value(
        "--signals",
        "LABEL",
        "Test several signals at once: curves that differ only in this label, or in A,B, are one observation"
    );

    private readonly Option<string> alternative = command.Alternative();

    private readonly Option<string> variances = command.Value(
        "--variances",
        "unequal|equal",
        "equal is the exact permutation test, which assumes equal spread [default: unequal; paper: equal]"
    );

    private readonly Option<string> coding = command.Value(
        "--coding",
        "sum|treatment",
        "How factors are coded [default: sum; paper: treatment]"
    );

    private readonly Option<string> priorNull = command.Value(
        "--prior-null",
        "P",
        "Prior probability that a term has no effect on shape [default: 0.5]"
    );

    private readonly Option<string> etaKappa = command.Value(
        "--eta-kappa",
        "ETA",
        "Set the terms' eta in place of --prior-null"
    );

    private readonly Option<string> gammaKappa = command.Value(
        "--gamma-kappa",
        "P",
        "Probability that an effect goes on to a finer node [default: 0.4]"
    );

    private readonly Option<bool> fitKappa = command.Switch("--fit-kappa", "Estimate the terms' eta and gamma");

    private readonly Option<string> permutations = command.Value("--permutations", "N", permutationsHelp);

    public string Formula(Invocation run) => design.Formula(run);

    public string? Subject(Invocation run) => design.Subject(run);

    public string? Signals(Invocation run) => run.Text(signals);

    /// <summary>The model's options with those about the terms added.</summary>
    public AnovaOptions AddTo(AnovaOptions options, Invocation run)
    {
        RequirePriorSetOnce(run, hasHyperparameters: options.Hyperparameters is not null);
        return options with
        {
            Alternative = run.Choice<Alternative>(alternative) ?? options.Alternative,
            Variances = run.Choice<Variances>(variances),
            Coding = run.Choice<Coding>(coding),
            PriorNull = run.Number(priorNull) ?? options.PriorNull,
            EtaKappa = run.Number(etaKappa),
            GammaKappa = run.Number(gammaKappa) ?? options.GammaKappa,
            FitKappa = run.Has(fitKappa),
            Permutations = run.Whole(permutations),
        };
    }

    private void RequirePriorSetOnce(Invocation run, bool hasHyperparameters)
    {
        if (run.Has(priorNull) && run.Has(etaKappa))
        {
            throw new InputException(
                $"{priorNull.Spelled()} and {etaKappa.Spelled()} set the same thing. Give only one."
            );
        }

        if (hasHyperparameters && (run.Has(priorNull) || run.Has(etaKappa) || run.Has(gammaKappa)))
        {
            throw new InputException(
                $"{Spelling.Name(nameof(Hyperparameters))} already sets etaKappa and gammaKappa. "
                    + $"Leave out {priorNull.Spelled()}, {etaKappa.Spelled()} and {gammaKappa.Spelled()}, "
                    + "or change the file."
            );
        }
    }
}
