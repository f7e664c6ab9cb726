namespace MarkovGrove;

/// <summary>What the joint test says of one row of a region.</summary>
/// <param name="PValue">The p-value over all signals.</param>
/// <param name="Leader">The signal that shows most by itself.</param>
/// <param name="Stretches">Where, and in which signals.</param>
internal sealed record JointFinding(double PValue, int Leader, Stretch[] Stretches);

/// <summary>Tests the terms or the candidates of one region over all its signals at once.</summary>
internal sealed class JointRegionTester(
    string name,
    SignalSet signals,
    ScanQuestion question,
    ModelSettings settings,
    Work work
)
{
    /// <summary>What the tests so far had to assume.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>The signals' studies without any term. Their order of units is therefore no candidate's own.</summary>
    public SignalStudies Plain { get; } =
        SignalStudies.Of(
            signals.Curves,
            Layout.Of(new Design("1", signals.Table, question.Subject), settings.Coding, signals.Curves[0].Count),
            question.Options,
            work
        );

    public JointFinding[] TestTerms(Layout layout)
    {
        SignalStudies studies = SignalStudies.Of(signals.Curves, layout, question.Options, work);
        JointFinding Test(int term) => Run([() => Prepare(studies, term)], mayEnumerate: true, about: null)[0];
        return [.. Enumerable.Range(0, layout.Design.Terms.Count).Select(Test)];
    }

    public JointFinding[] TestCandidates(IReadOnlyList<FittedCandidate> fitted)
    {
        PreparedTest[]? shuffled =
            settings.Variances == Variances.Equal
                ? Permutations.PrepareAll(
                    StudiesOf(fitted[0]).Tested[0],
                    fitted[0].Term,
                    FittedCandidate.ValuesByUnit(fitted),
                    work
                )
                : null;
        Prepared PrepareOne(int c)
        {
            Prepared alone = Prepare(StudiesOf(fitted[c]), fitted[c].Term);
            return shuffled is null ? alone : alone.By(shuffled[c].Resampler);
        }

        Func<Prepared>[] tests = [.. fitted.Select((_, c) => (Func<Prepared>)(() => PrepareOne(c)))];
        return Run(tests, mayEnumerate: shuffled is not null || fitted.Count == 1, RegionTester.AnyCandidate);
    }

    private static Prepared Prepare(SignalStudies studies, int term)
    {
        TestChoice choice = JointQuestion.ChoiceFor(studies, term);
        return new Prepared(studies, term, choice, JointQuestion.OfTerm(term, choice.Resampling));
    }

    private static int LeaderOf(SignalStudies studies, JointResamples joint) =>
        studies.Distinct.Zip(joint.Own).MaxBy(signal => signal.Second.Scores[0]).First;

    private SignalStudies StudiesOf(FittedCandidate candidate)
    {
        SignalStudies studies = SignalStudies.Of(signals.Curves, candidate.Layout, question.Options, work);
        int[] order = Plain.Own[0].UnitOrder;
        return studies with { Own = [.. studies.Own.Select(study => study.InSharedOrder(order))] };
    }

    /// <summary>Judges tests against the best of them. Each is made when needed, since all would fill memory.</summary>
    private JointFinding[] Run(Func<Prepared>[] tests, bool mayEnumerate, string? about)
    {
        int[] leaders = new int[tests.Length];
        var assumptions = new string?[tests.Length];
        PermutationResult[] Stage(ResampleBudget budget, string stream)
        {
            var best = new BestCandidate();
            for (int t = 0; t < tests.Length; t++)
            {
                Prepared test = tests[t]();
                JointResamples joint = JointResamples.Of(test.Studies, test.Question, budget, stream, work);
                best.Add(SignalScore.Of(joint), joint.Own[0].Resamples);
                leaders[t] = LeaderOf(test.Studies, joint);
                assumptions[t] = test.Assumption(about);
            }

            return best.Results();
        }

        double[] pValues = StagedTest.PValues(Stage, settings, mayEnumerate, name);
        Warnings.AddRange(assumptions.OfType<string>());
        JointFinding FindingOf(double pValue, int t) =>
            pValue <= TermTest.Level ? Locate(tests[t](), pValue) : new JointFinding(pValue, leaders[t], Stretches: []);
        return [.. pValues.Select(FindingOf)];
    }

    /// <summary>The signals and stretches of a test whose p-value is known, from resamples of their own.</summary>
    private JointFinding Locate(Prepared test, double pValue)
    {
        var budget = new ResampleBudget(RegionTester.ResamplesForStretches(settings));
        JointQuestion own = JointQuestion.OfTerm(test.Term, test.Choice.Resampling);
        JointResamples joint = JointResamples.Of(test.Studies, own, budget, TermTest.Stream, work);
        PermutationResult rough = SignalScore.Judge(joint);
        var result = new PermutationResult(pValue, rough.SmallestPValue, rough.IsExhaustive, [], rough.Resampling);
        JointTest found = JointTest.Of(test.Studies, signals.Names, test.Term, test.Choice, joint, result, work);
        Stretch[] stretches = [.. found.Signals.SelectMany(signal => signal.Stretches), .. found.Joint.Stretches];
        return new JointFinding(pValue, LeaderOf(test.Studies, joint), stretches);
    }

    /// <summary>A term that is ready to be resampled in every signal.</summary>
    private sealed record Prepared(SignalStudies Studies, int Term, TestChoice Choice, JointQuestion Question)
    {
        /// <summary>The same test by other arrangements of its design.</summary>
        public Prepared By(IResampler resampler)
        {
            PreparedTest Rearranged(TestedStudy study, Work work) =>
                Question.Prepare(study, work) with
                {
                    Resampler = resampler,
                };
            return this with { Question = Question with { Prepare = Rearranged } };
        }

        /// <summary>The warning of what the test assumes, if any. It is about the term, unless that is given.</summary>
        public string? Assumption(string? about)
        {
            string? Of(TestedStudy study) => TestWarnings.Assumption(study, Term, Choice);
            string? assumption = Studies.Tested.Select(Of).OfType<string>().FirstOrDefault();
            string subject = about ?? Studies.Own[0].Layout.Design.Terms[Term].Name;
            return assumption is null ? null : $"{subject}: {assumption}";
        }
    }
}
