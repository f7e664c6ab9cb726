namespace MarkovGrove.IO;

/// <summary>The options that messages about reading and writing name, as their reader would type them.</summary>
internal static class Spelled
{
    public static string Time => Spelling.Name(nameof(ReadOptions.Time));

    public static string Value => Spelling.Name(nameof(ReadOptions.Value));

    public static string Id => Spelling.Name(nameof(ReadOptions.Id));

    public static string Curve => Spelling.Name(nameof(ReadOptions.Curve));

    public static string Design => Spelling.Name(nameof(ReadOptions.DesignFile));

    public static string Transpose => Spelling.Name(nameof(ReadOptions.Transpose));

    public static string Sheet => Spelling.Name(nameof(ReadOptions.Sheet));

    public static string Table => Spelling.Name(nameof(ReadOptions.Table));

    public static string Variable => Spelling.Name(nameof(ReadOptions.Variable));

    public static string Files => Spelling.Name(nameof(ReadOptions.Files));

    public static string Where => Spelling.Name(nameof(ReadOptions.Where));

    public static string Encoding => Spelling.Name(nameof(ReadOptions.Encoding));

    public static string Separator => Spelling.Name(nameof(ReadOptions.Separator));

    public static string DropIncomplete => Spelling.Name(nameof(ReadOptions.DropIncomplete));

    public static string Resample => Spelling.Name(nameof(ReadOptions.Resample));

    public static string Range => Spelling.Name(nameof(ReadOptions.Range));

    /// <summary>The BED file.</summary>
    public static string Regions => Spelling.Name("regions");

    public static string Bin => Spelling.Name(nameof(GenomeOptions.Bin));

    public static string ScaleByTotal => Spelling.Name(nameof(GenomeOptions.ScaleByTotal));

    public static string Window => Spelling.Name(nameof(GenomeOptions.Window));

    /// <summary>The output folder.</summary>
    public static string Folder => Spelling.Name("folder");

    public static string IdAB => Spelling.Pattern(nameof(ReadOptions.Id), "A,B");

    public static string CurveFirstLast => CurveAs("FIRST:LAST");

    public static string ResampleN => Spelling.Pattern(nameof(ReadOptions.Resample), "N");

    /// <summary>A whole command, given the tool's arguments.</summary>
    public static string Line(IReadOnlyList<string> arguments) =>
        Spelling.FrontEnd?.Line(arguments) ?? Shell.Line(arguments);

    public static string TimeAs(object column) => Spelling.Setting(nameof(ReadOptions.Time), column);

    public static string ValueAs(string column) => Spelling.Setting(nameof(ReadOptions.Value), column);

    public static string CurveAs(object range) => Spelling.Setting(nameof(ReadOptions.Curve), range);

    /// <summary>A user's text as the value of an option.</summary>
    public static QuotedText Quoted(string text) => new(text, Words.Quote(text));

    public static string Header(bool present) => Spelling.Setting(nameof(ReadOptions.Header), present);

    public static string Choice(DecimalMark mark) => Spelling.Setting(nameof(ReadOptions.DecimalMark), mark);

    public static string Choice(DateOrder order) => Spelling.Setting(nameof(ReadOptions.DateOrder), order);

    public static string Choice(LabelCase labelCase) => Spelling.Setting(nameof(ReadOptions.LabelCase), labelCase);
}
