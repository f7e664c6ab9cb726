namespace MarkovGrove.Cli;

/// <summary><c>mgrove inspect</c>: what was understood of a file, before any fit.</summary>
internal sealed class InspectCommand : Verb
{
    private readonly Option<string> output;
    private readonly Option<bool> json;
    private readonly InputFlags input;

    public InspectCommand()
        : base(
            name: "inspect",
            description: "Show how a file is read, its labels and their levels, and a command to start from.",
            example: "export.txt --where signal=Knee --out knee.csv"
        )
    {
        Command.CurvesFile();
        output = Command.Value("--out", "TABLE.csv", "Write the curves as a clean wide table");
        json = Command.Switch("--json", "Print all this as JSON");
        input = new InputFlags(Command);
    }

    public override void Run(Invocation run)
    {
        string file = run.Operand;
        ReadOptions layout = input.Read(run);
        string? table = run.Text(output);
        if (table is not null)
        {
            RequireNotInput(table, file, layout.DesignFile);
        }

        Study study = Study.Read(file, options: layout, cancellation: run.Cancellation);
        string[] warnings = [.. study.Warnings, .. OddCurves.Warnings(study.Curves, design: null)];
        string[] next = FirstCommand.For(study, MemoryInputs.Recorded(file), run.FlagsExcept(output, json));
        if (table is not null)
        {
            study.SaveTable(table);
        }

        if (run.Screen.Reply is { } reply)
        {
            reply.Summary = AsJson(study, warnings, next);
            reply.Notes.AddRange(Summaries.WhatWasRead(file, study, design: null).Select(line => line.Trim()));
            reply.AddTable("curves", CleanTable.Columns(study.Curves, study.Table));
        }

        if (run.Has(json))
        {
            run.Screen.Json(AsJson(study, warnings, next));
        }
        else
        {
            Print(run.Screen, file, study, next, table);
        }

        run.Screen.Warn(warnings);
    }

    private static void RequireNotInput(string table, params string?[] inputs) =>
        InputException.Require(
            !OutputTarget.IsAmong(table, inputs),
            $"{table}: The table would replace the input. Give {Spelled.Folder} another name."
        );

    private static void Print(Screen screen, string file, Study study, string[] next, string? table)
    {
        foreach (string line in Summaries.WhatWasRead(file, study, design: null))
        {
            screen.Line(line);
        }

        screen.Line();
        screen.Line(study.Table.Names.Count > 0 ? "Labels" : $"No labels; {Spelled.Design} adds some.", Tone.Heading);
        foreach (string line in LabelText.Lines(study.Table))
        {
            screen.Line($"  {line}");
        }

        screen.Line();
        screen.Line("A command to start from", Tone.Heading);
        screen.Line($"  {Spelled.Line(next)}");
        if (table is not null)
        {
            screen.Line($"The clean table is in {table}");
        }
    }

    private static byte[] AsJson(Study study, string[] warnings, string[] next) =>
        Json.Object(json =>
        {
            json.WriteString("kind", "inspect");
            json.WriteNumber("curves", study.Curves.Count);
            json.WriteNumber("locations", study.Curves.Length);
            json.WriteStartObject("labels");
            foreach (string name in study.Table.Names)
            {
                json.Strings(name, ExactLabels.InOrder(study.Table[name].Distinct(), study.Table.ExactOf(name)));
            }

            json.WriteEndObject();
            json.Strings("notes", study.Notes);
            json.Strings("warnings", warnings);
            json.Strings("droppedCurves", study.Dropped);
            json.Strings("command", next);
        });
}
