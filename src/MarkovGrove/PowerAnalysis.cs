namespace MarkovGrove;

/// <summary>Asks how many subjects a study needs.</summary>
public static class PowerAnalysis
{
    // With fewer degrees of freedom, a pilot's standard deviation is uncertain by more than a fifth.
    private const int AmpleFreedom = 12;

    /// <summary>Simulates the test of <see cref="FunctionalAnova.Fit"/> on studies that vary as a pilot does.</summary>
    /// <param name="curves">The pilot's curves.</param>
    /// <param name="design">Their design. Without terms, the plan is for two groups that differ by the effect.</param>
    /// <param name="options">The effect, the sizes and the other options.</param>
    /// <param name="progress">Is told how far the work has come.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The pilot or the options cannot be planned from.</exception>
    public static PowerResult Plan(
        CurveSet curves,
        Design design,
        PowerOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new PowerOptions();
        options.Validate();
        InputException.Require(
            design.Terms.Count > 0 || options.Effect is not null,
            "The formula has no terms, so the pilot has no effect of its own. "
                + $"Give the difference between the two planned groups with {Spelling.Name(nameof(options.Effect))}."
        );
        var work = new Work(options.Threads, progress, cancellation);
        List<string> warnings = [];
        Pilot pilot = Pilot.Of(curves, design, options.OfTest(), warnings, work);
        Design outline = PlannedDesign.Outline(pilot);
        int[] terms = ChosenTerms(outline, options);
        warnings.AddRange(PlannedSide.Warnings(pilot, terms, options));

        // Each term as it is known beforehand, without its power.
        TermPower[] known = [.. terms.Select(term => Describe(pilot, term, options, work))];
        var simulation = new PowerSimulation(pilot, terms, Means(pilot, terms, options), options.OfTest());
        PowerPoint[][] bySize = Simulate(simulation, known, options, work);
        TermPower[] powers = [.. known.Select((term, t) => term.With([.. bySize.Select(points => points[t])]))];

        return new PowerResult
        {
            Terms = powers,
            Options = options,
            Formula = outline.Formula,
            Groups = PlannedDesign.Groups(pilot).Length,
            Conditions = pilot.Conditions,
            PilotSubjects = pilot.Subjects.Length,
            Warnings = [.. warnings, .. OddCurves.Warnings(curves, design), .. Warnings(pilot, powers)],
        };
    }

    private static int[] ChosenTerms(Design design, PowerOptions options)
    {
        string[] names = [.. design.Terms.Select(term => term.Name)];
        string choices = $"{Spelling.Name(nameof(options.Term))}: one of {Words.QuotedList(names)}";
        if (options.Term is { } wanted)
        {
            int[] matches = DesignTable.Matches(names, wanted);
            InputException.Require(matches.Length == 1, $"There is no term {Words.Quote(wanted)}. Give {choices}.");
            return matches;
        }

        InputException.Require(
            options.Effect is null || names.Length == 1,
            $"The formula has several terms. Say which has the effect, with {choices}."
        );
        return Vectors.Range(0, names.Length);
    }

    private static TermPower Describe(Pilot pilot, int term, PowerOptions options, Work work)
    {
        Design outline = PlannedDesign.Outline(pilot);
        bool isOwn = options.Effect is null;
        return new TermPower(outline.Terms[term].Name, points: [])
        {
            Contrast = isOwn ? null : GivenEffect.Describe(outline, term),
            PilotPValue = isOwn ? TermTest.PValue(pilot.Study, term, pilot.Study.Settings.Resamples, work) : null,
        };
    }

    private static Func<PlannedDesign, Matrix> Means(Pilot pilot, int[] terms, PowerOptions options)
    {
        if (options.Effect is null)
        {
            Matrix cells = OwnEffect.InCells(pilot, terms);
            return planned => cells.SelectRows(planned.PilotCells);
        }

        Matrix effect = GivenEffect.Coefficients(options.Effect, pilot.Transform);
        return planned => GivenEffect.InCurves(effect, planned.Design, terms.Single());
    }

    private static PowerPoint[][] Simulate(
        PowerSimulation simulation,
        TermPower[] terms,
        PowerOptions options,
        Work work
    )
    {
        if (options.Sizes.Count > 0)
        {
            IEnumerable<int> sizes = options.Sizes.Distinct().Order();
            return [.. sizes.Select(size => simulation.At(size, options.Runs, "Simulating", work))];
        }

        // A term that may be all noise does not draw the search on to huge sizes, unless it is the best there is.
        int[] all = Vectors.Range(0, terms.Length);
        int clearest = all.MinBy(t => terms[t].PilotPValue ?? 0);
        int[] guides = [.. all.Where(t => t == clearest || !terms[t].IsDoubtful)];
        return SizeSearch.Run(simulation, guides, options.Runs, work);
    }

    private static IEnumerable<string> Warnings(Pilot pilot, TermPower[] terms)
    {
        if (terms.Where(term => term.IsDoubtful).Select(term => term.Name).ToArray() is [_, ..] doubtful)
        {
            yield return $"The pilot shows too little of {Words.QuotedList(doubtful)} to plan on (p > 0.05). "
                + $"State the effect that matters with {Spelling.Name(nameof(PowerOptions.Effect))}.";
        }

        if (pilot.Freedom < AmpleFreedom)
        {
            yield return $"A pilot of {pilot.Subjects.Length} shows the noise only roughly; "
                + "the size needed may be half or twice that found.";
        }

        if (pilot.Design is { HasCrossedItems: true, Item: { } item })
        {
            yield return $"Every planned study has the pilot's {item.Levels.Count} levels of {Words.Quote(item.Name)}. "
                + "Where they differ much, more subjects help little, and more of them would help.";
        }

        if (!pilot.HasOwnTrials && !PlannedDesign.Groups(pilot).All(PilotNoise.HasOwnSpread))
        {
            yield return "Some of the pilot's groups are too small to show their own spread, and take that of all.";
        }
    }
}
