namespace MarkovGrove.IO;

/// <summary>An array in a file. Its contents are read only when they are asked for.</summary>
/// <param name="Name">Its name, after those of the structs that hold it: <c>a.b</c>.</param>
/// <param name="Shape">Its length in each dimension.</param>
internal abstract record NamedArray(string Name, long[] Shape)
{
    /// <summary>How many entries it claims, which may be more than an integer holds.</summary>
    public double Count => CountOf(Shape);

    public bool IsVector => Shape.Count(length => length != 1) <= 1;

    /// <summary>The start of its name, up to and with the last dot.</summary>
    public string Parent => Name[..(Name.LastIndexOf('.') + 1)];

    public string ShapeText => Shape.Length == 0 ? "1" : string.Join(" x ", Shape);

    public static double CountOf(long[] shape) =>
        shape.Contains(0) ? 0 : shape.Aggregate(1.0, (product, length) => product * length);
}

/// <summary>Real numbers or logicals. The first index runs fastest if column-major, and else the last.</summary>
internal sealed record NumberArray(string Name, long[] Shape, bool IsColumnMajor, Func<StoredNumbers> Read)
    : NamedArray(Name, Shape);

/// <summary>Texts. Reading gives null if an entry turns out to be neither one text nor one number.</summary>
internal sealed record TextArray(string Name, long[] Shape, Func<string[]?> Read) : NamedArray(Name, Shape);

/// <summary>What is not read: what it is, as in "a sparse matrix", and how to save it so that it is.</summary>
internal sealed record UnreadArray(string Name, string Kind, string Remedy) : NamedArray(Name, Shape: [0])
{
    public InputException Refusal() =>
        new InputException($"{Words.Quote(Name)} is {Kind}, which is not read. {Remedy}.");
}
