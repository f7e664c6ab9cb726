namespace MarkovGrove.IO;

/// <summary>The classes of array in a version 5 file, by their numbers. Those not named here hold numbers.</summary>
internal enum Mat5Class
{
    Cell = 1,
    Struct = 2,
    Object = 3,
    Char = 4,
    Sparse = 5,
    Double = 6,
    UInt64 = 15,
    Function = 16,
    Opaque = 17,
}

/// <summary>The first elements of an array in a version 5 file, which say what it is.</summary>
internal sealed record Mat5Header(Mat5Class Class, long[] Shape, string Name)
{
    private const int ComplexFlag = 0x800;

    public bool IsComplex { get; private init; }

    /// <summary>The class of an object.</summary>
    public string? ClassName { get; private init; }

    /// <summary>Reads a header, and leaves the elements at the array's contents.</summary>
    public static Mat5Header Read(Mat5Elements elements)
    {
        long flags = elements.Next().Counts()[0];
        var arrayClass = (Mat5Class)(byte)flags;
        long[] shape = arrayClass == Mat5Class.Opaque ? [1, 1] : elements.Next().Counts();
        string name = elements.Next().Name();
        if (arrayClass == Mat5Class.Opaque)
        {
            // The name of the object system comes before that of the class.
            elements.Next();
        }

        return new Mat5Header(arrayClass, shape, name)
        {
            IsComplex = (flags & ComplexFlag) != 0,
            ClassName = arrayClass is Mat5Class.Opaque or Mat5Class.Object ? elements.Next().Name() : null,
        };
    }
}
