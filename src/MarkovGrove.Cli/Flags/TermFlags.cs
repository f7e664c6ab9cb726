namespace MarkovGrove.Cli;

/// <summary>The flags about a formula's terms.</summary>
internal sealed class TermFlags(Command command, string permutationsHelp)
{
    private readonly Option<string> formula = command.Value(
            "--formula",
            "FORMULA",
            "Columns joined by +, : and *; num(x) for a covariate; 1 for no terms",
            required: true
        ),
        subject = command.Value("--subject", "COLUMN", "Repeated measures: whose each curve is"),
        variances = command.Value(
            "--variances",
            "unequal|equal",
            "equal is the exact permutation test, which assumes equal spread [default: unequal; paper: equal]"
        ),
        coding = command.Value("--coding", "sum|treatment", "How factors are coded [default: sum; paper: treatment]"),
        priorNull = command.Value(
            "--prior-null",
            "P",
            "Prior probability that a term has no effect on shape [default: 0.5]"
        ),
        etaKappa = command.Value("--eta-kappa", "ETA", "Set the terms' eta in place of --prior-null"),
        gammaKappa = command.Value(
            "--gamma-kappa",
            "P",
            "Probability that an effect goes on to a finer node [default: 0.4]"
        );

    private readonly Option<bool> fitKappa = command.Switch("--fit-kappa", "Estimate the terms' eta and gamma");

    public Option<string> Permutations { get; } = command.Value("--permutations", "N", permutationsHelp);

    public string Formula(Invocation run) => run.Text(formula)!;

    public string? Subject(Invocation run) => run.Text(subject);

    public AnovaOptions Read(Invocation run, AnovaOptions options)
    {
        InputException.Require(
            run.Text(priorNull) is null || run.Text(etaKappa) is null,
            "--prior-null and --eta-kappa set the same thing. Give only one."
        );
        InputException.Require(
            options.Hyperparameters is null
                || (run.Text(priorNull) ?? run.Text(etaKappa) ?? run.Text(gammaKappa)) is null,
            "--hyper already sets etaKappa and gammaKappa. Leave out --prior-null, --eta-kappa and --gamma-kappa, or change the file."
        );
        return options with
        {
            Variances = run.Choice<Variances>(variances),
            Coding = run.Choice<Coding>(coding),
            PriorNull = run.Number(priorNull) ?? options.PriorNull,
            EtaKappa = run.Number(etaKappa),
            GammaKappa = run.Number(gammaKappa) ?? options.GammaKappa,
            FitKappa = run.Has(fitKappa),
            Permutations = run.Whole(Permutations),
        };
    }
}
