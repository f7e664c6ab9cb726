namespace MarkovGrove.IO;

/// <summary>What MATLAB's arrays mean, whichever version of the file holds them.</summary>
internal static class MatlabArrays
{
    public const string Remedy = "Copy or save it again";

    public static InputException Damaged(string cause) =>
        new InputException($"This MATLAB file is damaged or cut short: {cause}. {Remedy}.");

    public static UnreadArray Sparse(string name) => new UnreadArray(name, "a sparse matrix", "Save full(...) of it");

    public static UnreadArray Complex(string name) =>
        new UnreadArray(name, "an array of complex numbers", "Save its abs, real or imag");

    public static UnreadArray StructArray(string name) =>
        new UnreadArray(
            name,
            "an array of structs",
            "Save a matrix, as from vertcat(s.field), and labels as {s.field}"
        );

    public static UnreadArray OfClass(string name, string className)
    {
        string remedy = className switch
        {
            "table" or "timetable" => "Write it with writetable, or save table2struct(t, 'ToScalar', true)",
            "string" or "categorical" => "Save cellstr(...) of it",
            _ => "Save its contents as numbers or as a cell array of text",
        };
        return new UnreadArray(name, $"an object of class {Words.Quote(className)}", remedy);
    }

    /// <summary>A char array, as a text for each row.</summary>
    public static NamedArray Characters(string name, long[] shape, Func<StoredNumbers> readCodes)
    {
        if (shape is not [long rows, long columns])
        {
            return new UnreadArray(name, "a char array of more than two dimensions", "Save cellstr(...) of it");
        }

        return new TextArray(name, [rows], () => Rows(readCodes(), (int)rows, (int)columns));
    }

    /// <summary>The cells of a cell array as labels; null if any holds more than one text or number.</summary>
    public static string[]? Labels(IEnumerable<NamedArray> cells)
    {
        var labels = new List<string>();
        foreach (NamedArray cell in cells)
        {
            string[]? texts = cell switch
            {
                not UnreadArray and { Count: 0 } => [""],
                NumberArray { Count: 1 } number => number.Read().Texts(),
                TextArray { Count: 1 } text => text.Read(),
                _ => null,
            };
            if (texts is not [string label])
            {
                return null;
            }

            labels.Add(label);
        }

        return [.. labels];
    }

    private static string[] Rows(StoredNumbers codes, int rows, int columns)
    {
        // Octave keeps text as bytes of UTF-8, MATLAB as units of UTF-16, and SciPy as whole characters.
        string Row(int row)
        {
            double[] line = codes.Values(row, stride: rows, columns);
            return codes.Type.Size == 1
                ? ByteText.Decode(Array.ConvertAll(line, code => (byte)code))
                : string.Concat(line.Select(Character));
        }

        return [.. Enumerable.Range(0, rows).Select(row => Row(row).TrimEnd('\0', ' '))];
    }

    private static string Character(double code) =>
        code is > char.MaxValue and <= 0x10FFFF ? char.ConvertFromUtf32((int)code) : ((char)code).ToString();
}
