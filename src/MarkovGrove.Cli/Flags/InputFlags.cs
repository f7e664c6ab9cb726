namespace MarkovGrove.Cli;

/// <summary>The flags that say how a file is laid out.</summary>
internal sealed class InputFlags(Command command)
{
    private readonly Option<string> time = command.Value(
            "--time",
            "COLUMN",
            "Long file: where each point lies (numbers, dates or clock times)"
        ),
        value = command.Value("--value", "COLUMN", "Long file: the measurements"),
        id = command.Value("--id", "A,B", "The columns that identify a curve, or match it to the design file"),
        curve = command.Value("--curve", "FIRST:LAST", "Wide file: the curve's columns, by name or number"),
        design = command.Value("--design", "FILE", "A table with the labels of each curve");

    private readonly Option<bool> transpose = command.Switch("--transpose", "Each column is a curve"),
        dropIncomplete = command.Switch("--drop-incomplete", "Leave out curves with a long gap or a missing label");

    private readonly Option<string> resample = command.Value(
            "--resample",
            "N",
            "Interpolate curves of different lengths or grids to N points"
        ),
        transform = command.Value("--transform", "NAME", "For counts: sqrt, log1p or anscombe"),
        librarySize = command.Value(
            "--library-size",
            "COLUMN",
            "For counts: scale each curve by the mean of this column over its own entry"
        ),
        sheet = command.Value("--sheet", "NAME", "The sheet of a workbook"),
        header = command.Value("--header", "yes|no", "Whether the first row names the columns [default: detected]"),
        encoding = command.Value("--encoding", "NAME", "The text encoding, such as windows-1250 [default: detected]"),
        mark = command.Value("--decimal", "point|comma", "The decimal mark [default: detected]"),
        dateOrder = command.Value("--date-order", "dmy|mdy", "The order in dates such as 01/02/2024"),
        labelCase = command.Value(
            "--label-case",
            "same|distinct",
            "Whether labels that differ only in letter case are one group"
        );

    private enum Answer
    {
        Yes,
        No,
    }

    public ReadOptions Read(Invocation run) =>
        new()
        {
            Time = run.Text(time),
            Value = run.Text(value),
            Id = run.Text(id)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [],
            Curve = run.Text(curve),
            DesignFile = run.Text(design),
            Transpose = run.Has(transpose),
            DropIncomplete = run.Has(dropIncomplete),
            Resample = run.Whole(resample),
            Transform = run.Choice<CountTransform>(transform),
            LibrarySize = run.Text(librarySize),
            Sheet = run.Text(sheet),
            Header = run.Choice<Answer>(header) is { } answer ? answer == Answer.Yes : null,
            Encoding = run.Text(encoding),
            DecimalMark = run.Choice<DecimalMark>(mark),
            DateOrder = run.Choice<DateOrder>(dateOrder),
            LabelCase = run.Choice<LabelCase>(labelCase) ?? LabelCase.Ask,
        };
}
