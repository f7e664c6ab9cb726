namespace MarkovGrove.Bench;

/// <summary>
/// Null studies of trials, in which subjects, their responses, items and trials each draw a noise curve.
/// </summary>
internal static class MixedDesigns
{
    private const double TrialSpread = 0.7;

    public static NullDesign[] All() =>
        [
            .. ((double[])[0, 1, 3]).SelectMany(gap => ((double[])[0.2, 1]).Select(range => Speeds(gap, range))),
            Speeds(gap: 3, range: 1, term: "num(x)"),
            .. ((IEnumerable<(int, int)>)[(12, 12), (20, 16), (40, 60)]).SelectMany(size =>
                (NullDesign[])
                    [
                        Crossed(size, items: 0.5, responses: 0.5),
                        Crossed(size, items: 0.5, responses: 0),
                        Crossed(size, items: 0, responses: 0.5),
                        Crossed(size, items: 0, responses: 0),
                    ]
            ),
            Crossed((24, 6), items: 0.5, responses: 0.5),
            Crossed((24, 4), items: 0.5, responses: 0.5),
            Counterbalanced("cond", "24 x 16, each item under both conditions"),
            Counterbalanced("group", "24 x 16, groups of subjects who differ by item"),
            Sessions("group"),
            Sessions("cond"),
            UnequalTrials("group"),
            UnequalTrials("cond"),
        ];

    /// <summary>Two groups of 15 who differ in a covariate of five trials each. Only that changes the curves.</summary>
    /// <param name="gap">The groups' difference, in standard deviations of the covariate between subjects.</param>
    /// <param name="range">Its standard deviation within subjects.</param>
    /// <param name="term">The null term. If it is the slope within subjects, only their means have one.</param>
    public static NullDesign Speeds(double gap, double range, string term = "group")
    {
        NullStudy Make(NoiseSource noise, RandomStream random)
        {
            var study = new Trialwise(noise, random, Enumerable.Repeat(5, 30), (subject, _) => (subject / 15, 0, 0));
            double[] means = [.. Enumerable.Range(0, 30).Select(subject => (subject / 15 * gap) + random.Normal())];
            double[] within = [.. study.Subjects.Select(_ => range * random.Normal())];
            double[] x = [.. within.Select((own, curve) => own + means[study.Subjects[curve]])];
            double[] meanOf = [.. study.Subjects.Select(subject => x[(5 * subject)..((5 * subject) + 5)].Average())];
            study.Add(_ => 0, curve => term == "group" ? x[curve] : meanOf[curve]);
            study.Add(curve => study.Subjects[curve], curve => 0.5 * (x[curve] - meanOf[curve]));
            study.Table.Add("x", x);
            return study.With("group + num(x)", term);
        }

        string name = $"groups {gap} SD apart in a covariate, whose SD within subjects is {range}";
        return new NullDesign(term == "group" ? name : "the same: the slope within subjects", Make);
    }

    /// <summary>Every subject gets every item once, and half of the items are in each condition.</summary>
    public static NullDesign Crossed((int Subjects, int Items) size, double items, double responses)
    {
        NullStudy Make(NoiseSource noise, RandomStream random)
        {
            var study = new Trialwise(noise, random, Enumerable.Repeat(size.Items, size.Subjects), (_, trial) =>
                (0, trial % 2, trial)
            );
            study.Add(curve => study.Items[curve], _ => items);
            study.Add(curve => study.Subjects[curve], curve => responses * study.Sides[curve]);
            return study.With("cond + (1 | item)", "cond");
        }

        string varying = (items > 0, responses > 0) switch
        {
            (true, true) => "items and responses vary",
            (true, false) => "items vary",
            (false, true) => "responses vary",
            _ => "neither varies",
        };
        return new NullDesign($"{size.Subjects} subjects x {size.Items} items: {varying}", Make);
    }

    /// <summary>Half of the subjects get an item under each condition. Items have responses of their own.</summary>
    private static NullDesign Counterbalanced(string term, string name)
    {
        NullStudy Make(NoiseSource noise, RandomStream random)
        {
            var study = new Trialwise(noise, random, Enumerable.Repeat(16, 24), (subject, trial) =>
                (subject / 12, (subject + trial) % 2, trial)
            );
            study.Add(curve => study.Items[curve], _ => 0.5);
            study.Add(curve => study.Items[curve], curve => 0.5 * study.Sides[curve]);
            study.Add(curve => study.Items[curve], curve => study.Subjects[curve] < 12 ? -0.7 : 0.7);
            study.Add(curve => study.Subjects[curve], curve => 0.5 * study.Sides[curve]);
            return study.With("group + cond + (1 | item)", term);
        }

        return new NullDesign(name, Make);
    }

    /// <summary>Sixteen subjects with four sessions of 2 to 20 trials, two under each condition.</summary>
    private static NullDesign Sessions(string term)
    {
        NullStudy Make(NoiseSource noise, RandomStream random)
        {
            int[] OfSubject(int subject) =>
                [.. Enumerable.Range(0, 4).SelectMany(session => Enumerable.Repeat(session, 2 + random.Below(19)))];
            int[][] sessions = [.. Enumerable.Range(0, 16).Select(OfSubject)];
            (int, int, int) Labels(int subject, int trial) =>
                (subject / 8, sessions[subject][trial] % 2, (4 * subject) + sessions[subject][trial]);
            var study = new Trialwise(noise, random, sessions.Select(own => own.Length), Labels);
            study.Add(curve => study.Items[curve], _ => 0.7);
            study.Add(curve => study.Subjects[curve], curve => 0.3 * study.Sides[curve]);
            return study.With("group + cond + (1 | item)", term);
        }

        return new NullDesign($"sessions nested in subjects: {term}", Make);
    }

    /// <summary>Twenty subjects with 4 to 400 noisy trials. The first group has the fewest.</summary>
    private static NullDesign UnequalTrials(string term)
    {
        NullStudy Make(NoiseSource noise, RandomStream random)
        {
            IEnumerable<int> counts = Enumerable
                .Range(0, 20)
                .Select(subject => (int)Math.Round(4 * Math.Pow(100, subject / 19.0)));
            var study = new Trialwise(noise, random, counts, (subject, trial) => (subject / 10, trial % 2, 0));
            study.Add(curve => curve, _ => 2);
            study.Add(curve => study.Subjects[curve], curve => 0.3 * study.Sides[curve]);
            return study.With("group + cond", term);
        }

        return new NullDesign($"4 to 400 trials a subject: {term}", Make);
    }

    /// <summary>
    /// A study that is built up effect by effect. It starts with the subjects' own curves and the trials'.
    /// </summary>
    private sealed class Trialwise
    {
        private readonly NoiseSource noise;
        private readonly RandomStream random;
        private readonly Matrix curves;

        public Trialwise(
            NoiseSource noise,
            RandomStream random,
            IEnumerable<int> trials,
            Func<int, int, (int Group, int Condition, int Item)> labelsOf
        )
        {
            // All of a study's curves come from one pool.
            (int Subject, int Trial)[] rows =
            [
                .. trials.SelectMany((count, subject) => Enumerable.Range(0, count).Select(trial => (subject, trial))),
            ];
            (int Group, int Condition, int Item)[] labels = Array.ConvertAll(rows, row =>
                labelsOf(row.Subject, row.Trial)
            );
            this.noise = noise.InOnePool(random);
            this.random = random;
            Subjects = Array.ConvertAll(rows, row => row.Subject);
            Items = Array.ConvertAll(labels, own => own.Item);
            Sides = Array.ConvertAll(labels, own => (2.0 * own.Condition) - 1);
            Table = new DesignTable()
                .Add("subject", Subjects.Select(subject => $"s{subject}"))
                .Add("group", labels.Select(own => $"g{own.Group}"))
                .Add("cond", labels.Select(own => $"c{own.Condition}"))
                .Add("item", Items.Select(item => $"i{item}"));
            curves = this.noise.Draw(rows.Length, random);
            Vectors.Scale(curves.Data, TrialSpread);
            Add(curve => Subjects[curve], _ => 1);
        }

        public int[] Subjects { get; }

        public int[] Items { get; }

        /// <summary>Each curve's condition, as -1 or 1.</summary>
        public double[] Sides { get; }

        public DesignTable Table { get; }

        /// <summary>
        /// Draws a curve for each level of a factor, and adds a multiple of it to each of that level's.
        /// </summary>
        public void Add(Func<int, int> levelOf, Func<int, double> multipleOf)
        {
            int[] all = Vectors.Range(0, curves.Rows);
            Matrix effects = noise.Draw(all.Max(levelOf) + 1, random);
            Array.ForEach(all, curve =>
                Vectors.AddScaled(curves.Row(curve), multipleOf(curve), effects.Row(levelOf(curve)))
            );
        }

        public NullStudy With(string formula, string term) =>
            new(new CurveSet(curves), new Design(formula, Table, "subject"), term);
    }
}
