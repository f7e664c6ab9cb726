using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The nodes of a stored fit.</summary>
/// <param name="Nodes">Where each lies.</param>
/// <param name="Pmap">A row for the baseline, and then one for each term.</param>
/// <param name="Called">A row for each term, with 1 at the nodes that it calls.</param>
internal sealed record StoredNodes(Node[] Nodes, Matrix Pmap, Matrix Called)
{
    public double[] BaselinePmap() => Pmap.Row(0).ToArray();

    public double[] PmapOf(int term) => Pmap.Row(term + 1).ToArray();

    public int[] CalledBy(int term) => [.. Enumerable.Range(0, Called.Columns).Where(node => Called[term, node] == 1)];
}

/// <summary>The matrices and labels in a fit's state.npz.</summary>
internal static class AnovaState
{
    public const string Effects = "effects";
    public const string Means = "means";

    // A node's row holds its level, position, and first and last location.
    private const int NodeColumns = 4;

    // An estimate's rows are its mean and its shape's mean, and then the lower and upper edge of each of three bands.
    private const int RowsWithoutBands = 2;
    private const int RowsWithBands = 8;

    public static void Write(Stream stream, SignalsResult result)
    {
        using StateArchive state = StateArchive.ForWriting(stream);
        bool areNamed = result.Signals.AreNamed;
        if (areNamed)
        {
            WriteScores(state, result.Terms.Select(term => term.Permutation));
        }

        foreach ((int signal, AnovaResult fit) in result.Fits.Index())
        {
            WriteFit(OfSignal(state, signal, areNamed), fit);
        }
    }

    /// <summary>A signal's entries. Named ones lie in folders, beside the scores of the joint tests.</summary>
    public static StateArchive OfSignal(StateArchive state, int signal, bool isNamed) =>
        isNamed ? state.Folder($"signal{signal + 1}") : state;

    public static DesignTable ReadDesignTable(JsonElement labels)
    {
        var table = new DesignTable { LabelCase = labels.Choice<LabelCase>("labelCase") };
        foreach (JsonElement column in labels.Items("design"))
        {
            ExactLabels? exact = column.Optional("levels") is null
                ? null
                : new ExactLabels(column.Strings("levels"), column.Field("ordered").GetBoolean());
            table.Add(column.Text("name"), column.Strings("labels"), exact);
        }

        return table;
    }

    public static StoredNodes ReadNodes(StateArchive state, int termCount, int nodeCount)
    {
        Matrix pmap = state.Read("pmap", termCount + 1, nodeCount);
        Matrix called = state.Read("called", termCount, nodeCount);
        Matrix rows = state.Read("nodes", nodeCount, NodeColumns);
        Node NodeAt(int i) => new Node(Level: (int)rows[i, 0], Position: (int)rows[i, 1], rows[i, 2], rows[i, 3]);
        return new StoredNodes([.. Enumerable.Range(0, nodeCount).Select(NodeAt)], pmap, called);
    }

    public static double[] ReadScores(StateArchive state, int term, int count) =>
        state.Read(ScoresName(term), rows: 1, count).Data;

    /// <summary>Reads the <see cref="Effects"/> or the <see cref="Means"/>.</summary>
    public static EffectCurve[] ReadEstimates(
        StateArchive state,
        JsonElement labels,
        string kind,
        CurveSet curves,
        bool hasBands
    )
    {
        JsonElement[] names = [.. labels.Items(kind)];
        int rowsEach = hasBands ? RowsWithBands : RowsWithoutBands;
        Matrix rows = state.Read(kind, rowsEach * names.Length, curves.Length);
        EffectCurve Estimate(JsonElement name, int index)
        {
            double[] Row(int offset) => rows.Row((rowsEach * index) + offset).ToArray();
            Band? BandAt(int offset) => hasBands ? new Band(Row(offset), Row(offset + 1)) : null;
            return new EffectCurve(
                name.Text("name"),
                name.OptionalText("term"),
                curves.Locations,
                mean: Row(0),
                shapeMean: Row(1),
                pointwise: BandAt(2),
                simultaneous: BandAt(4),
                shape: BandAt(6)
            );
        }

        return [.. names.Select(Estimate)];
    }

    private static void WriteFit(StateArchive state, AnovaResult result)
    {
        int length = result.Curves.Length;
        state.WriteCurves(result.Curves, json => WriteLabels(json, result));
        WriteScores(state, result.Terms.Select(term => term.Permutation));
        WriteNodes(state, result, nodeCount: length - 1);
        state.Write(Effects, result.Effects.SelectMany(RowsOf), length);
        state.Write(Means, result.Means.SelectMany(RowsOf), length);
    }

    /// <summary>Writes the scores of each term that has a test.</summary>
    private static void WriteScores(StateArchive state, IEnumerable<PermutationResult?> tests)
    {
        foreach ((int term, PermutationResult? test) in tests.Index())
        {
            if (test is not null)
            {
                state.Write(ScoresName(term), [test.Scores], test.Scores.Count);
            }
        }
    }

    private static string ScoresName(int term) => $"scores{term + 1}";

    private static void WriteLabels(Utf8JsonWriter json, AnovaResult result)
    {
        DesignTable table = result.Design.Table;
        void WriteColumn(string name)
        {
            json.WriteString("name", name);
            json.Strings("labels", table[name]);
            if (table.ExactOf(name) is { } exact)
            {
                json.Strings("levels", exact.Levels);
                json.WriteBoolean("ordered", exact.IsOrdered);
            }
        }

        void WriteName(EffectCurve estimate)
        {
            json.WriteString("name", estimate.Name);
            json.WriteString("term", estimate.Term);
        }

        json.WriteString("labelCase", OptionNames.Of(table.LabelCase));
        json.Objects("design", table.Names, WriteColumn);
        json.Objects(Effects, result.Effects, WriteName);
        json.Objects(Means, result.Means, WriteName);
    }

    private static void WriteNodes(StateArchive state, AnovaResult result, int nodeCount)
    {
        var nodes = new Matrix(nodeCount, NodeColumns);
        for (int i = 0; i < nodeCount; i++)
        {
            Node node = result.Nodes[i];
            ReadOnlySpan<double> row = [node.Level, node.Position, node.From, node.To];
            row.CopyTo(nodes.Row(i));
        }

        var called = new Matrix(result.Terms.Count, nodeCount);
        for (int term = 0; term < called.Rows; term++)
        {
            foreach (int node in result.Terms[term].CalledNodes)
            {
                called[term, node] = 1;
            }
        }

        state.Write("nodes", nodes);
        state.Write("called", called);
        state.Write("pmap", [result.BaselinePmap, .. result.Terms.Select(term => term.Pmap)], nodeCount);
    }

    private static IEnumerable<IReadOnlyList<double>> RowsOf(EffectCurve estimate)
    {
        yield return estimate.Mean;
        yield return estimate.ShapeMean;
        Band?[] bands = [estimate.Pointwise, estimate.Simultaneous, estimate.ShapePointwise];
        foreach (Band band in bands.OfType<Band>())
        {
            yield return band.Lower;
            yield return band.Upper;
        }
    }
}
