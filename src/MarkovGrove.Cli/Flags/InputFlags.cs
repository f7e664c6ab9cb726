namespace MarkovGrove.Cli;

/// <summary>The flags that say how a file is laid out.</summary>
internal sealed class InputFlags(Command command)
{
    private readonly Option<string> time = command.Value(
        "--time",
        "COLUMN",
        "Long file: where each point lies (numbers, dates or clock times)"
    );

    private readonly Option<string> value = command.Value(
        "--value",
        "COLUMN",
        "Long file: the measurements; A,B,C for several signals"
    );

    private readonly Option<string> id = command.Value(
        "--id",
        "A,B",
        "The columns that identify a curve, or match it to the design file"
    );

    private readonly Option<string> curve = command.Value(
        "--curve",
        "FIRST:LAST",
        "Wide file: the curve's columns, by name or number"
    );

    private readonly Option<string> design = command.Value("--design", "FILE", "A table with the labels of each curve");

    private readonly Option<bool> transpose = command.Switch("--transpose", "Each column is a curve");

    private readonly Option<string[]> where = command.Values(
        "--where",
        "LABEL=A,B",
        "Keep only these curves, or with != leave them out; may be repeated"
    );

    private readonly Option<string> files = command.Value(
        "--files",
        "PATTERN",
        "In a folder, the files to read, with labels in their names: \"{subject}_{speed}_*.mot\""
    );

    private readonly Option<bool> dropIncomplete = command.Switch(
        "--drop-incomplete",
        "Leave out curves with a long gap or a missing label"
    );

    private readonly Option<string> resample = command.Value(
        "--resample",
        "N",
        "Interpolate curves of different lengths or grids to N points"
    );

    private readonly Option<string> range = command.Value(
        "--range",
        "FROM:TO",
        "Keep only this part of the axis, with both ends; either may be left out"
    );

    private readonly Option<string> transform = command.Value(
        "--transform",
        "NAME",
        "For counts: sqrt, log1p or anscombe"
    );

    private readonly Option<string> librarySize = command.Value(
        "--library-size",
        "COLUMN",
        "For counts: scale each curve by the mean of this column over its own entry"
    );

    private readonly Option<string> sheet = command.Value("--sheet", "NAME", "The sheet of a workbook");

    private readonly Option<string> table = command.Value(
        "--table",
        "NAME",
        "One of several tables in a file, by title or number"
    );

    private readonly Option<string> variable = command.Value(
        "--variable",
        "NAME",
        "The array in a .mat or .npz file; a.b for a struct's field"
    );

    private readonly Option<string> header = command.Value(
        "--header",
        "yes|no",
        "Whether the first row names the columns [default: detected]"
    );

    private readonly Option<string> separator = command.Value(
        "--separator",
        "CHARACTER",
        "What separates cells in the file of curves: a character, tab or space [default: detected]"
    );

    private readonly Option<string> encoding = command.Value(
        "--encoding",
        "NAME",
        "The text encoding, such as windows-1250 [default: detected]"
    );

    private readonly Option<string> decimalMark = command.Value(
        "--decimal",
        "point|comma",
        "The decimal mark [default: detected]"
    );

    private readonly Option<string> dateOrder = command.Value(
        "--date-order",
        "dmy|mdy",
        "The order in dates such as 01/02/2024"
    );

    private readonly Option<string> labelCase = command.Value(
        "--label-case",
        "same|distinct",
        "Whether labels that differ only in letter case are one group"
    );

    public ReadOptions Read(Invocation run) =>
        new ReadOptions
        {
            Time = run.Text(time),
            Value = run.Text(value),
            Id = run.Entries(id),
            Curve = run.Text(curve),
            DesignFile = run.Text(design),
            Transpose = run.Has(transpose),
            DropIncomplete = run.Has(dropIncomplete),
            Resample = run.Whole(resample),
            Range = run.Text(range),
            Transform = run.Choice<CountTransform>(transform),
            LibrarySize = run.Text(librarySize),
            Where = run.All(where),
            Files = run.Text(files),
            Sheet = run.Text(sheet),
            Table = run.Text(table),
            Variable = run.Text(variable),
            Header = run.YesOrNo(header),
            Separator = SeparatorNamed(run.Text(separator)),
            Encoding = run.Text(encoding),
            DecimalMark = run.Choice<DecimalMark>(decimalMark),
            DateOrder = run.Choice<DateOrder>(dateOrder),
            LabelCase = run.Choice<LabelCase>(labelCase) ?? LabelCase.Ask,
        };

    private static char? SeparatorNamed(string? text) =>
        text?.ToUpperInvariant() switch
        {
            null => null,
            "TAB" or "\\T" => '\t',
            "SPACE" => ' ',
            "COMMA" => ',',
            "SEMICOLON" => ';',
            [_] => text[0],
            _ => throw new InputException(
                $"{Spelled.Separator} is {Words.Quote(text)}. Give one character, tab or space."
            ),
        };
}
