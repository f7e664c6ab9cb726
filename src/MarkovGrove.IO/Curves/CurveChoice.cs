namespace MarkovGrove.IO;

/// <summary>The curves that <see cref="ReadOptions.Where"/> keeps, with the design's labels added.</summary>
/// <param name="Study">Those curves.</param>
/// <param name="Places">For each, how many curves came before it in the file.</param>
/// <param name="CurvesInFile">How many there were to choose from.</param>
internal sealed record CurveChoice(RawStudy Study, int[] Places, int CurvesInFile)
{
    /// <summary>
    /// Applies the conditions whose labels one part of an input has, such as a file of a folder. It may leave no
    /// curves, and refuses no value, since another part may have it. The whole must carry on every part's
    /// <see cref="RawStudy.LeftOut"/>, from which <see cref="Of"/> counts the curves and checks the values.
    /// </summary>
    public static RawStudy Narrow(RawStudy study, ReadOptions options)
    {
        Condition[] own = [.. Condition.AllOf(options).Where(condition => condition.IsOnAnyOf(study.Columns))];
        if (own.Length == 0)
        {
            return study;
        }

        int[] kept = Passing(study, [.. own.Select(condition => FilterFor(condition, study, design: null, options))]);
        IEnumerable<int> others = Enumerable.Range(0, study.Curves.Count).Except(kept);
        var leftOut = new LeftOutCurves(study.Columns, [.. others.Select(i => study.Curves[i].Labels)]);
        return study.Only(kept) with { LeftOut = [.. study.LeftOut, leftOut] };
    }

    /// <summary>Chooses by the file's own labels, then joins the design, and then chooses by its labels.</summary>
    /// <param name="raw">The curves.</param>
    /// <param name="request">The conditions and the design.</param>
    /// <param name="isRegion">Whether this is a region of a scan, which may lack a value that another has.</param>
    public static CurveChoice Of(RawStudy raw, ReadRequest request, bool isRegion)
    {
        ReadOptions options = request.Options;
        LabelFilter[] filters = [.. Condition.AllOf(options).Select(c => FilterFor(c, raw, request.Design, options))];
        foreach (LabelFilter filter in isRegion ? [] : filters)
        {
            filter.RequireMatched();
        }

        LabelFilter[] own = [.. filters.Where(filter => filter.Condition.IsOnAnyOf(raw.Columns))];
        LabelFilter[] ofDesign = [.. filters.Except(own)];
        int total = raw.Curves.Count + raw.LeftOut.Sum(part => part.Labels.Count);
        var whole = new CurveChoice(raw, Vectors.Range(0, raw.Curves.Count), total);
        CurveChoice chosen = whole.Keeping(own);
        if (request.Design is { } design)
        {
            // A curve with no row has none of the values that are asked for, and so needs no row.
            bool needsRows = !ofDesign.Any(filter => filter.Condition.Keeps);
            chosen = whole.JoinedBeforeChoice(design, options, own) ?? chosen.Joined(design, options, needsRows);
        }

        return filters.Length == 0 ? chosen : chosen.Keeping(ofDesign).Noted(filters);
    }

    /// <summary>A label's entries among the curves, also those left out already, or else in the design.</summary>
    public static IEnumerable<string> EntriesOf(string label, RawStudy study, DesignFile? design)
    {
        LeftOutCurves[] parts = [new(study.Columns, [.. study.Curves.Select(curve => curve.Labels)]), .. study.LeftOut];
        LeftOutCurves[] having = [.. parts.Where(part => DesignTable.Matches(part.Columns, label).Length > 0)];
        if (having.Length == 0 && design is not null && design.HasColumn(label))
        {
            return design.IdColumns[DesignTable.Find(design.Columns, label)].Entries;
        }

        if (having.Length == 0)
        {
            string[] known = [.. study.Columns.Union(design?.Columns ?? []).Where(name => name.Length > 0)];
            string remedy =
                known.Length > 0
                    ? $"Use one of {Words.QuotedList(known, most: 12)}"
                    : $"The curves have none, so leave it out or give them some with {Spelled.Design}";
            throw new InputException($"There is no label {Words.Quote(label)} for {Spelled.Where}. {remedy}.");
        }

        return having.SelectMany(part =>
        {
            int column = DesignTable.Find(part.Columns, label);
            return part.Labels.Select(labels => labels[column]);
        });
    }

    /// <summary>What is declared of a label, among the curves or else in the design.</summary>
    public static ExactLabels? ExactOf(string label, RawStudy study, DesignFile? design)
    {
        if (DesignTable.Matches(study.Columns, label) is [int own, ..])
        {
            return study.ExactOf(own);
        }

        return design is not null && DesignTable.Matches(design.Columns, label) is [int other, ..]
            ? design.Exact.GetValueOrDefault(design.Columns[other])
            : null;
    }

    private static LabelFilter FilterFor(Condition condition, RawStudy study, DesignFile? design, ReadOptions options)
    {
        string label = condition.Label;
        return LabelFilter.Of(condition, EntriesOf(label, study, design), options, ExactOf(label, study, design));
    }

    private static int[] Passing(RawStudy study, LabelFilter[] filters)
    {
        IEnumerable<int> kept = Enumerable.Range(0, study.Curves.Count);
        foreach (LabelFilter filter in filters)
        {
            int column = DesignTable.Find(study.Columns, filter.Condition.Label);
            kept = kept.Where(curve => filter.Keeps(study.Curves[curve].Labels[column]));
        }

        return [.. kept];
    }

    private CurveChoice Keeping(LabelFilter[] filters)
    {
        if (filters.Length == 0)
        {
            return this;
        }

        int[] kept = Passing(Study, filters);
        if (kept.Length == 0)
        {
            string conditions = string.Join(" and ", filters.Select(filter => Words.Quote(filter.Condition.Text)));
            throw new InputException($"No curve is left by {conditions}. Widen {Spelled.Where}, or leave it out.");
        }

        return new CurveChoice(Study.Only(kept), Array.ConvertAll(kept, i => Places[i]), CurvesInFile);
    }

    /// <summary>
    /// A design that lists every curve is matched as it is without conditions, so that a choice cannot change whose
    /// row is whose. Null if it does not list them all.
    /// </summary>
    private CurveChoice? JoinedBeforeChoice(DesignFile design, ReadOptions options, LabelFilter[] own)
    {
        if (own.Length == 0 || design.Rows.Count != Places.Length)
        {
            return null;
        }

        try
        {
            return Joined(design, options, needsRows: true).Keeping(own);
        }
        catch (InputException) when (Passing(Study, own).Length < Places.Length)
        {
            // The fault may lie with a curve that is not wanted. If not, the kept curves meet it again.
            return null;
        }
    }

    private CurveChoice Joined(DesignFile design, ReadOptions options, bool needsRows)
    {
        (RawStudy joined, int[] kept) = DesignJoin.Of(Study, design, options, needsRows);
        return new CurveChoice(joined, Array.ConvertAll(kept, i => Places[i]), CurvesInFile);
    }

    private CurveChoice Noted(LabelFilter[] filters)
    {
        string conditions = Words.Printable(string.Join(" and ", filters.Select(filter => filter.Condition.Text)));
        string note = $"Kept {Places.Length} of {Words.Count(CurvesInFile, "curve")}, where {conditions}.";
        return this with { Study = Study with { Notes = [.. Study.Notes, note] } };
    }
}
