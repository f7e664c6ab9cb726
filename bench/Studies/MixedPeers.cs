namespace MarkovGrove.Bench;

/// <summary>Studies of trials beside lme4 at every point, and beside fastFMM.</summary>
internal static class MixedPeers
{
    private const string Lme4 = "lme4";
    private const string FastFmm = "fastFMM";

    /// <summary>How far the estimates of the real studies lie from lme4's, in its standard errors.</summary>
    public static void Agreement()
    {
        (string Name, Study Study, string Formula)[] studies =
        [
            ("walking-speed", RealStudies.Speeds, "num(speed) + (1 | subject)"),
            ("lick", RealStudies.Lick, "num(lick_rate_050) + (1 | id)"),
            ("mouse-tracking", RealStudies.Mouse, "condition + (1 | subject) + (1 | item)"),
            ("foot-gyro", RealStudies.Gyro, "sex + num(stride_time) + (1 | subject/trial)"),
        ];
        Measure.Header("study", "term", "as reported", "before shrinkage", "MarkovGrove", "lme4");
        foreach ((string name, Study study, string formula) in studies.Where(own => Settings.IsChosen(own.Name)))
        {
            var design = new Design(formula, study.Table);
            AnovaResult Fit() => FunctionalAnova.Fit(study.Curves, design, new AnovaOptions { Threads = 1 });
            string time = Measure.Time(Measure.Warm(() => Fit()));
            Layout layout = Layout.Of(design, Coding.Sum, study.Curves.Count);
            PlainFit plain = PlainFit.Of(study.Curves, layout, Variances.Unequal);
            List<Estimand> contrasts = StandardContrasts.All(layout, custom: [], isMinimal: true);
            PeerFit[] peers = Run(Lme4, [(study.Curves, design)])?[0] ?? [];
            foreach ((EffectCurve own, Estimand contrast, PeerFit peer) in Fit().Effects.Zip(contrasts, peers))
            {
                string unshrunk = peer.DistanceOf(plain.Estimate(contrast).Mean);
                Measure.Row(name, own.Term, peer.DistanceOf(own.Mean), unshrunk, time, Measure.Time(peer.Seconds));
            }
        }
    }

    /// <summary>Errors, power and time for a slope within 30 subjects, on the same simulated studies.</summary>
    public static void Contest()
    {
        NoiseSource[] noises = MixedErrors.Noises();
        NullDesign design = MixedDesigns.Speeds(gap: 1, range: 1, term: "num(x)");
        NullStudy[] nulls = Splits.Repeat(Settings.Runs(40), "peers", (random, run) =>
            design.Make(noises[run % noises.Length], random)
        );
        NullStudy[] effects = Splits.Repeat(nulls.Length, "effects", (random, run) =>
            MixedErrors.WithEffect(nulls[run], random)
        );
        NullStudy[] studies = [.. nulls, .. effects];
        int term = nulls[0].Design.Terms.Index().First(own => own.Item.Name == nulls[0].Term).Index;

        AnovaResult Fit(NullStudy study) =>
            FunctionalAnova.Fit(study.Curves, study.Design, new AnovaOptions { Threads = 1 });
        double ownTime = Vectors.Median([
            .. nulls.Take(noises.Length).Select(study => Measure.Warm(() => Fit(study), seconds: 0.3)),
        ]);
        void Row(string name, bool[] found, double seconds) =>
            Measure.Row(
                name,
                Measure.Percent(found[..nulls.Length]),
                Measure.Percent(found[nulls.Length..]),
                Measure.Time(seconds),
                seconds / ownTime
            );

        Measure.Header("method", "false findings", "effects found", "a fit", "times MarkovGrove's");
        Row("MarkovGrove", [.. studies.Select(study => Fit(study).Terms[term].PValue <= TermTest.Level)], ownTime);
        foreach (
            (string peer, string name) in ((string, string)[])
                [(Lme4, "lme4 at every point, Bonferroni"), (FastFmm, "fastFMM, joint bands")]
        )
        {
            if (Run(peer, [.. studies.Select(study => (study.Curves, study.Design))]) is { } fits)
            {
                Row(
                    name,
                    [.. fits.Select(fit => fit[term].Finds)],
                    Vectors.Median([.. fits.Select(fit => fit[term].Seconds)])
                );
            }
        }
    }

    /// <summary>A peer's fit of each variable in each study, all of one formula; null if it is not installed.</summary>
    private static PeerFit[][]? Run(string peer, (CurveSet Curves, Design Design)[] studies)
    {
        Design first = studies[0].Design;
        IEnumerable<int> all = Enumerable.Range(0, first.Variables.Count);
        string Sum(IEnumerable<int> variables) => string.Join(" + ", variables.Select(v => $"v{v}").Prepend("1"));
        string responses = Sum(all.Where(v => first.Variables[v].VariesWithin(first.Subject!)));
        string model = $"{Sum(all)} + ({responses} | subject){(first.Item is null ? "" : " + (1 | item)")}";
        string[] files =
        [
            .. studies.Select((study, i) => Scratch.Csv($"mixed-{i}.csv", study.Curves, Coded(study.Design))),
        ];
        return Peers.R("mixed.R", [peer, model, .. files])?.Select(PeerFit.Of).Chunk(first.Variables.Count).ToArray();
    }

    /// <summary>The design's variables as numbers, with covariates split as the design has them.</summary>
    private static DesignTable Coded(Design design)
    {
        var table = new DesignTable().Add("subject", design.Subject!.Values.Select(level => $"s{level}"));
        table = design.Item is null ? table : table.Add("item", design.Item.Values.Select(level => $"i{level}"));
        foreach ((int v, Variable variable) in design.Variables.Index())
        {
            double mean = variable.Values.Average();
            table.Add($"v{v}", variable.Values.Select(value => value - mean));
        }

        return table;
    }

    private sealed record PeerFit(double Seconds, double Critical, double[] Estimates, double[] Errors)
    {
        public bool Finds => Estimates.Zip(Errors).Any(point => Math.Abs(point.First) > Critical * point.Second);

        /// <summary>The median and largest distance of other estimates, and the share within 0.5.</summary>
        public string DistanceOf(IReadOnlyList<double> others)
        {
            IEnumerable<double> all = others.Select((other, t) => Math.Abs(other - Estimates[t]) / Errors[t]);
            double[] distances = [.. all.Where(double.IsFinite)];
            string close = Measure.Percent(distances.Select(distance => distance <= 0.5));
            return $"{Vectors.Median([.. distances]):0.00} / {distances.Max():0.00} / {close}";
        }

        public static PeerFit Of(double[] line) =>
            new(line[0], line[1], line[2..((line.Length / 2) + 1)], line[((line.Length / 2) + 1)..]);
    }
}
