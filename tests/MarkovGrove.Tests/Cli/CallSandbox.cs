using System.Text.Json;
using System.Text.Json.Nodes;
using MarkovGrove.Cli;

namespace MarkovGrove.Tests;

/// <summary>A reply, and the tables that came with it.</summary>
internal sealed record Answer(JsonElement Reply, Dictionary<string, FrameColumn[]> Tables)
{
    public const string NoText = "(missing)";

    public string? Error => Reply.OptionalText("error");

    public JsonElement Summary => Reply.Field("summary");

    /// <summary>Everything in it that a person would read.</summary>
    public string Words =>
        string.Join('\n', [Error, Reply.Text("text"), .. Reply.Strings("warnings"), .. Reply.Strings("notes")]);

    public FrameColumn Column(string table, string name) => Tables[table].Single(column => column.Name == name);

    public string[] Texts(string table, string name)
    {
        FrameColumn column = Column(table, name);
        return [.. column.Values.Select(index => double.IsNaN(index) ? NoText : column.Levels![(int)index])];
    }
}

/// <summary>A scratch folder in which a test plays a client.</summary>
public abstract class CallSandbox : Sandbox
{
    private const int Points = 16;

    private protected string Language { get; set; } = "python";

    internal static FrameColumn Text(string name, IEnumerable<string?> labels) => FrameColumn.OfText(name, labels);

    internal static FrameColumn Numbers(string name, IEnumerable<int> values) =>
        new(name, [.. values.Select(value => (double)value)]);

    /// <summary>The labels, and beside them noise that is shifted by the first label's value or level.</summary>
    internal static FrameColumn[] Wide(params FrameColumn[] labels)
    {
        var random = new RandomStream(seed: 1, "frames", 0);
        double Value(double level) => (double.IsNaN(level) ? 0 : 10 * level) + (random.Below(1_000_000) / 999_983.0);
        FrameColumn Point(int at) => new($"t{at}", [.. labels[0].Values.Select(Value)]);
        return [.. labels, .. Enumerable.Range(1, Points).Select(Point)];
    }

    /// <summary>The labels over and over.</summary>
    internal static string[] Times(int count, params string[] labels) =>
        [.. Enumerable.Repeat(labels, count).SelectMany(all => all)];

    internal static byte[] Bytes(FrameColumn[] columns)
    {
        using var stream = new MemoryStream();
        FrameFile.Write(stream, columns);
        return stream.ToArray();
    }

    /// <summary>A call that must succeed.</summary>
    internal Answer Done(string command, object input, string options, params (string, FrameColumn[])[] frames)
    {
        Answer answer = Ask(command, input, options, frames);
        Assert.Null(answer.Error);
        return answer;
    }

    /// <summary>Makes a call, and checks what holds for every reply.</summary>
    /// <param name="command">The command.</param>
    /// <param name="input">A frame's columns, a path, or several paths.</param>
    /// <param name="options">The fields of the options, as JSON.</param>
    /// <param name="frames">The options that are frames.</param>
    internal Answer Ask(string command, object input, string options, params (string, FrameColumn[])[] frames)
    {
        string call = $"call-{Guid.NewGuid():N}";
        JsonNode given = JsonNode.Parse($"{{{options}}}")!;
        foreach ((string name, FrameColumn[] columns) in frames)
        {
            given[name] = Write($"{call}/{name}.frame", Bytes(columns));
        }

        object arguments = input is FrameColumn[] data ? Write($"{call}/data.frame", Bytes(data)) : input;
        var request = new
        {
            protocol = 1,
            client = Language,
            command,
            arguments,
            options = given,
        };
        Write($"{call}/request.json", JsonSerializer.Serialize(request));
        Outcome outcome = Run("call", At(call));

        JsonElement reply = Json.Parse(File.ReadAllBytes(At($"{call}/reply.json")));
        var answer = new Answer(reply, reply.Strings("tables").ToDictionary(name => name, name => Table(call, name)));
        Assert.Equal("", outcome.Output);
        Assert.Equal(answer.Error is null ? "done" : "refused", reply.Text("status"));
        Assert.Equal(answer.Error is null ? Tool.Done : Tool.BadInput, outcome.Status);
        Assert.DoesNotContain(call, answer.Words + reply.GetProperty("summary"), StringComparison.Ordinal);
        Assert.DoesNotMatch(@"--[a-z]|mgrove [a-z]+\b(?<!did)|\.frame", answer.Words);
        return answer;
    }

    /// <summary>The option that sends results to a folder of the sandbox.</summary>
    private protected string Out(string name) => $"\"out\": {JsonSerializer.Serialize(At(name))}";

    /// <summary>Reads a table as a client does, to which one with no rows is a table too.</summary>
    private FrameColumn[] Table(string call, string name)
    {
        byte[] bytes = File.ReadAllBytes(At($"{call}/tables/{name}.frame"));
        JsonElement header = JsonElement.Parse(File.ReadLines(At($"{call}/tables/{name}.frame")).ElementAt(1));
        if (header.Number("rows") > 0)
        {
            return FrameFile.Read(new MemoryStream(bytes));
        }

        static FrameColumn Empty(JsonElement column) =>
            new(column.Text("name"), []) { Levels = column.Optional("levels") is null ? null : [] };
        return [.. header.Items("columns").Select(Empty)];
    }
}
