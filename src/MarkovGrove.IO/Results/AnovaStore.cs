using System.IO.Compression;
using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Writes and reopens the folder of a fit.</summary>
internal static class AnovaStore
{
    public const string Kind = "fit";

    public static string[] Files { get; } = [.. ResultTables.OfAnova, StateArchive.FileName];

    /// <summary>Adds the result's files, commits the folder, and returns summary.json.</summary>
    public static byte[] Commit(OutputFolder folder, AnovaResult result, Provenance provenance, Work work)
    {
        ResultTables.Write(folder, result, work);
        folder.Add(StateArchive.FileName, stream => WriteState(stream, result));
        work.ThrowIfCancelled();
        return folder.Commit(Kind, json => WriteSummary(json, result, provenance), provenance.Version);
    }

    public static AnovaResult Read(JsonElement summary, StateArchive state)
    {
        CurveSet curves = state.ReadCurves(summary, out JsonElement labels);
        var table = new DesignTable { LabelCase = OptionNames.Parse<LabelCase>(labels.Text("labelCase"), "labelCase") };
        foreach (JsonElement column in labels.Items("design"))
            table.Add(column.Text("name"), column.Strings("labels"));
        JsonElement stored = summary.Field("options");
        Hyperparameters hyper = HyperparameterFile.From(summary.Field("hyperparameters"));
        AnovaOptions options = OptionsJson.ReadAnova(stored, hyper);
        JsonElement[] terms = [.. summary.Items("terms")];
        Matrix pmap = state.Read("pmap", terms.Length + 1, curves.Length - 1),
            called = state.Read("called", terms.Length, curves.Length - 1),
            nodes = state.Read("nodes", curves.Length - 1, 4);
        var result = new AnovaResult(
            curves,
            new(stored.Text("formula"), table, stored.Optional("subject")?.GetString()),
            options,
            hyper
        )
        {
            LogMarginalLikelihood = summary.Number("logMarginalLikelihood"),
            Converged = summary.Field("converged").GetBoolean(),
            Warnings = summary.Strings("warnings"),
            BaselinePmap = pmap.Row(0).ToArray(),
            Nodes =
            [
                .. Enumerable
                    .Range(0, nodes.Rows)
                    .Select(i => new Node((int)nodes[i, 0], (int)nodes[i, 1], nodes[i, 2], nodes[i, 3])),
            ],
            Terms =
            [
                .. terms.Select(
                    (term, t) =>
                        new TermResult(
                            term.Text("name"),
                            term.Number("logBayesFactor"),
                            term.Optional("logPjnp")?.GetDouble() ?? double.NegativeInfinity,
                            term.Number("priorNull"),
                            term.Number("offsetProbability"),
                            pmap.Row(t + 1).ToArray(),
                            [.. Enumerable.Range(0, called.Columns).Where(node => called[t, node] == 1)],
                            ReadPermutation(term, state, t)
                        )
                        {
                            Stretches = StretchJson.Read(term),
                            VarianceRatio = term.Optional("varianceRatio")?.GetDouble(),
                        }
                ),
            ],
            Effects = ReadCurves(state, labels, "effects", curves, options.Draws > 0),
            Means = ReadCurves(state, labels, "means", curves, options.Draws > 0),
        };

        // Format 1 has neither stretches nor tests of contrasts, but its curves and seed are all that they need.
        if (summary.Number("formatVersion") == 1)
            result.CompleteTests();
        else
            result.Contrasts = [.. summary.Items("contrasts").Select(ReadContrast)];
        return result;
    }

    private static void WriteSummary(Utf8JsonWriter json, AnovaResult result, Provenance provenance)
    {
        json.WriteNumber("curves", result.Curves.Count);
        json.WriteNumber("locations", result.Curves.Length);
        json.WriteNumber("logMarginalLikelihood", result.LogMarginalLikelihood);
        json.WriteBoolean("converged", result.Converged);
        json.Objects("terms", result.Terms, term =>
        {
            json.WriteString("name", term.Name);
            json.Number("pValue", term.PValue);
            json.Number("pjap", term.Pjap);
            json.Number("logPjnp", term.LogPjnp);
            json.Number("logBayesFactor", term.LogBayesFactor);
            json.Number("priorNull", term.PriorNull);
            json.Number("offsetProbability", term.OffsetProbability);
            json.Number("calledNodes", term.CalledNodes.Count);
            json.Number("expectedFalsePositives", term.ExpectedFalsePositives);
            json.Number("arrangements", term.Permutation?.Scores.Count);
            json.Number("smallestPValue", term.Permutation?.SmallestPValue);
            json.WriteBoolean("exhaustive", term.Permutation?.IsExhaustive ?? false);
            json.WriteString("test", term.Permutation is { } test ? OptionNames.Of(test.Resampling) : null);
            json.Number("varianceRatio", term.VarianceRatio);
            StretchJson.Write(json, term.Stretches);
        });
        json.Objects("contrasts", result.Contrasts, contrast =>
        {
            json.WriteString("name", contrast.Name);
            json.WriteString("term", contrast.Term);
            json.Number("pValue", contrast.PValue);
            json.Number("adjustedPValue", contrast.AdjustedPValue);
        });
        json.Strings("warnings", result.Warnings);
        HyperparameterFile.Write(json, "hyperparameters", result.Hyperparameters);
        json.Objects(
            "factors",
            result
                .Design.Variables.Append(result.Design.Subject)
                .OfType<Variable>()
                .Where(variable => !variable.IsNumeric),
            factor =>
            {
                json.WriteString("name", factor.Name);
                json.Object("counts", () =>
                {
                    for (int level = 0; level < factor.Levels.Count; level++)
                        json.WriteNumber(factor.Levels[level], factor.Counts[level]);
                });
            }
        );
        OptionsJson.Write(json, result.Design.Formula, result.Design.Subject?.Name, result.Options);
        provenance.Write(json);
    }

    private static void WriteState(Stream stream, AnovaResult result)
    {
        using var state = new StateArchive(stream, ZipArchiveMode.Create);
        (string Name, IReadOnlyList<EffectCurve> Curves)[] estimates =
        [
            ("effects", result.Effects),
            ("means", result.Means),
        ];
        DesignTable table = result.Design.Table;
        state.Write(result.Curves, json =>
        {
            json.WriteString("labelCase", OptionNames.Of(table.LabelCase));
            json.Objects("design", table.Names, name =>
            {
                json.WriteString("name", name);
                json.Strings("labels", table[name]);
            });
            foreach ((string name, IReadOnlyList<EffectCurve> curves) in estimates)
            {
                json.Objects(name, curves, curve =>
                {
                    json.WriteString("name", curve.Name);
                    json.WriteString("term", curve.Term);
                });
            }
        });

        int length = result.Curves.Length;
        Matrix nodes = new(length - 1, 4),
            called = new(result.Terms.Count, length - 1);
        for (int i = 0; i < nodes.Rows; i++)
        {
            Node node = result.Nodes[i];
            (nodes[i, 0], nodes[i, 1], nodes[i, 2], nodes[i, 3]) = (node.Level, node.Position, node.From, node.To);
        }

        for (int t = 0; t < called.Rows; t++)
        {
            foreach (int node in result.Terms[t].CalledNodes)
                called[t, node] = 1;
            if (result.Terms[t].Permutation is { } test)
                state.Write($"scores{t + 1}", [test.Scores], test.Scores.Count);
        }

        state.Write("nodes", nodes);
        state.Write("called", called);
        state.Write("pmap", [result.BaselinePmap, .. result.Terms.Select(term => term.Pmap)], length - 1);
        foreach ((string name, IReadOnlyList<EffectCurve> curves) in estimates)
            state.Write(name, curves.SelectMany(Rows), length);
    }

    private static IEnumerable<IReadOnlyList<double>> Rows(EffectCurve curve) =>
        [
            curve.Mean,
            curve.ShapeMean,
            .. new[] { curve.Pointwise, curve.Simultaneous, curve.ShapePointwise }
                .OfType<Band>()
                .SelectMany(band => new[] { band.Lower, band.Upper }),
        ];

    private static EffectCurve[] ReadCurves(
        StateArchive state,
        JsonElement labels,
        string name,
        CurveSet curves,
        bool hasBands
    )
    {
        JsonElement[] names = [.. labels.Items(name)];
        int each = hasBands ? 8 : 2;
        Matrix rows = state.Read(name, each * names.Length, curves.Length);
        return
        [
            .. names.Select(
                (curve, c) =>
                {
                    double[] Row(int i) => rows.Row((each * c) + i).ToArray();
                    Band? Edges(int i) => hasBands ? new(Row(i), Row(i + 1)) : null;
                    return new EffectCurve(
                        curve.Text("name"),
                        curve.Optional("term")?.GetString(),
                        curves.Locations,
                        Row(0),
                        Row(1),
                        Edges(2),
                        Edges(4),
                        Edges(6)
                    );
                }
            ),
        ];
    }

    private static ContrastTest ReadContrast(JsonElement contrast) =>
        new(
            contrast.Text("name"),
            contrast.Optional("term")?.GetString(),
            contrast.Optional("pValue")?.GetDouble(),
            contrast.Optional("adjustedPValue")?.GetDouble()
        );

    private static PermutationResult? ReadPermutation(JsonElement term, StateArchive state, int t) =>
        term.Optional("pValue") is { } p
            ? new(
                p.GetDouble(),
                term.Number("smallestPValue"),
                term.Field("exhaustive").GetBoolean(),
                state.Read($"scores{t + 1}", 1, term.Field("arrangements").GetInt32()).Data,
                term.Optional("test") is { } test
                    ? OptionNames.Parse<Resampling>(test.GetString()!, "test")
                    : Resampling.Permutations
            )
            : null;
}
