namespace MarkovGrove.Cli;

/// <summary><c>mgrove simulate</c>: curves with their truth.</summary>
internal sealed class SimulateCommand : Verb
{
    private const string Scenarios = "blocks, bumps, doppler, heavisine, global, local, three-factors, gait or prior";

    private readonly Option<string> length;
    private readonly Option<string> rsnr;
    private readonly Option<string> replicates;
    private readonly Option<string> effectSize;
    private readonly Option<string> baseline;
    private readonly Option<string> effect;
    private readonly Option<string> hyper;
    private readonly Option<string> seed;
    private readonly Option<string> output;

    public SimulateCommand()
        : base(
            name: "simulate",
            description: "Write simulated curves to curves.csv, and their means to truth.csv.",
            example: "global --baseline doppler --effect bumps --rsnr 2 --out study"
        )
    {
        Command.Operand<string>("SCENARIO", Scenarios);
        length = Command.Value("--length", "T", "Points on each curve [default: 1024; gait: 101]");
        rsnr = Command.Value("--rsnr", "R", "The signal's standard deviation over the noise's");
        replicates = Command.Value("--replicates", "N", "Curves in each cell of the design");
        effectSize = Command.Value("--effect-size", "SIZE", "The size of the effects; 0 for null data");
        baseline = Command.Value("--baseline", "SIGNAL", "global and local: the first group's mean [default: doppler]");
        effect = Command.Value("--effect", "SIGNAL", "global: the shape of the difference [default: bumps]");
        hyper = Command.Value("--hyper", "FILE", "prior: the hyperparameters, with an upsilon for 'group'");
        seed = Command.Value("--seed", "N", "The same seed gives the same curves [default: 1]");
        output = Command.Value("--out", "DIR", "The folder to write [default: the scenario's name with -data]");
    }

    public override void Run(Invocation run)
    {
        string scenario = run.Operand.ToLowerInvariant();
        SimulatedStudy study = Simulate(run, scenario, Options(run));

        Reply? reply = run.Screen.Reply;
        string path = run.Text(output) ?? reply?.OwnFolder ?? $"{scenario}-data";
        var destination = new Destination(run.Screen, path, WithReport: false, AsJson: false);
        using OutputFolder folder = destination.Open(SimulationStore.Files, inputs: []);
        Provenance provenance = Provenance.Of(RecordedCommand(run, scenario, omitted: [output]));
        byte[] summary = SimulationStore.Commit(folder, study, provenance);
        reply?.Summary = summary;
        if (path == reply?.OwnFolder)
        {
            run.Screen.Line($"Simulated {StudyText.Size(study.Curves)}, and their truth.");
        }
        else
        {
            Print(run.Screen, study, Path.Combine(path, SimulationStore.Curves));
        }
    }

    private SimulationOptions Options(Invocation run) =>
        new SimulationOptions
        {
            Length = run.Whole(length),
            Rsnr = run.Number(rsnr),
            Replicates = run.Whole(replicates),
            EffectSize = run.Number(effectSize),
            Seed = run.Long(seed) ?? 1,
        };

    private SimulatedStudy Simulate(Invocation run, string scenario, SimulationOptions options)
    {
        TestSignal mean = run.Choice<TestSignal>(baseline) ?? TestSignal.Doppler;
        return scenario switch
        {
            "blocks" => Simulator.Signal(TestSignal.Blocks, options),
            "bumps" => Simulator.Signal(TestSignal.Bumps, options),
            "doppler" => Simulator.Signal(TestSignal.Doppler, options),
            "heavisine" => Simulator.Signal(TestSignal.Heavisine, options),
            "global" => Simulator.GlobalEffect(mean, run.Choice<TestSignal>(effect) ?? TestSignal.Bumps, options),
            "local" => Simulator.LocalEffect(mean, options),
            "three-factors" => Simulator.ThreeFactors(options),
            "gait" => Simulator.Gait(options),
            "prior" => Simulator.FromPrior(GivenPrior(run), options),
            _ => throw new InputException($"There is no scenario {Words.Quote(scenario)}. Give {Scenarios}."),
        };
    }

    private Hyperparameters? GivenPrior(Invocation run) =>
        run.Text(hyper) is { } file ? HyperparameterFile.Read(file) : null;

    private static void Print(Screen screen, SimulatedStudy study, string curvesFile)
    {
        bool hasGroups = study.Design.Variables.Count > 0;
        string[] next = hasGroups ? ["fit", curvesFile, "--formula", study.Design.Formula] : ["denoise", curvesFile];
        screen.Line($"Wrote {StudyText.Size(study.Curves)}, to {curvesFile}, and their truth beside it. Try:");
        screen.Line($"  {Spelled.Line(next)}");
    }
}
