namespace MarkovGrove.Cli;

/// <summary><c>mgrove simulate</c>: curves with their truth.</summary>
internal sealed class SimulateCommand : Verb
{
    private const string Scenarios = "blocks, bumps, doppler, heavisine, global, local, three-factors, gait or prior";

    private readonly Argument<string> scenario;
    private readonly Option<string> length,
        rsnr,
        replicates,
        effectSize,
        baseline,
        effect,
        hyper,
        seed,
        folder;

    public SimulateCommand()
        : base(
            "simulate",
            "Write simulated curves to curves.csv, and their means to truth.csv.",
            "global --baseline doppler --effect bumps --rsnr 2 --out study"
        )
    {
        scenario = Command.Operand<string>("SCENARIO", Scenarios);
        length = Command.Value("--length", "T", "Points on each curve [default: 1024; gait: 101]");
        rsnr = Command.Value("--rsnr", "R", "The signal's standard deviation over the noise's");
        replicates = Command.Value("--replicates", "N", "Curves in each cell of the design");
        effectSize = Command.Value("--effect-size", "SIZE", "The size of the effects; 0 for null data");
        baseline = Command.Value("--baseline", "SIGNAL", "global and local: the first group's mean [default: doppler]");
        effect = Command.Value("--effect", "SIGNAL", "global: the shape of the difference [default: bumps]");
        hyper = Command.Value("--hyper", "FILE", "prior: the hyperparameters, with an upsilon for 'group'");
        seed = Command.Value("--seed", "N", "The same seed gives the same curves [default: 1]");
        folder = Command.Value("--out", "DIR", "The folder to write [default: the scenario's name with -data]");
    }

    public override void Run(Invocation run)
    {
        string name = run.Parsed.GetRequiredValue(scenario).ToLowerInvariant();
        var options = new SimulationOptions
        {
            Length = run.Whole(length),
            Rsnr = run.Number(rsnr),
            Replicates = run.Whole(replicates),
            EffectSize = run.Number(effectSize),
            Seed = run.Long(seed) ?? 1,
        };
        TestSignal mean = run.Choice<TestSignal>(baseline) ?? TestSignal.Doppler;
        SimulatedStudy study = name switch
        {
            "blocks" or "bumps" or "doppler" or "heavisine" => Simulator.Signal(
                OptionNames.Parse<TestSignal>(name, "SCENARIO"),
                options
            ),
            "global" => Simulator.GlobalEffect(mean, run.Choice<TestSignal>(effect) ?? TestSignal.Bumps, options),
            "local" => Simulator.LocalEffect(mean, options),
            "three-factors" => Simulator.ThreeFactors(options),
            "gait" => Simulator.Gait(options),
            "prior" => Simulator.FromPrior(run.Text(hyper) is { } file ? HyperparameterFile.Read(file) : null, options),
            _ => throw new InputException($"There is no scenario {Words.Quote(name)}. Give {Scenarios}."),
        };

        string path = run.Text(folder) ?? $"{name}-data",
            curves = Path.Combine(path, SimulationStore.Curves);
        SimulationStore.Save(
            study,
            path,
            Provenance.None with
            {
                Command = [Command.Name, name, .. run.FlagsExcept(folder)],
            }
        );
        run.Screen.Line($"Wrote {StudyText.Size(study.Curves)}, to {curves}, and their truth beside it. Try:");
        run.Screen.Line(
            $"  {Shell.Line(study.Design.Variables.Count == 0 ? ["denoise", curves] : ["fit", curves, "--formula", study.Design.Formula])}"
        );
    }
}
