namespace MarkovGrove.IO;

/// <summary>
/// Bounds on input, far above real studies, so that a wrong or damaged file is refused before it fills the memory.
/// </summary>
internal static class Limits
{
    public const long Values = 1_000_000_000;
    public const int Curves = 2_000_000;
    public const int Columns = 4_200_000;
    public const int LineLength = 100_000_000;
    public const int CellLength = 32_767;
    public const long DecompressedBytes = 32L << 30;

    // In a MATLAB or NumPy file: arrays and fields, structs within structs, and the bytes of one variable.
    public const int Arrays = 100_000;
    public const int StructDepth = 32;
    public const int ArrayBytes = 2_000_000_000;

    // In a MATLAB file of version 7.3: the fields of one struct, or the cells of all variables together.
    public const int Hdf5Members = 30_000;

    public static void RequireValues(double count)
    {
        if (count > Values)
        {
            throw new InputException(
                $"The curves hold more than the limit of {Words.Count(Values, "value")}. "
                    + $"Split the file, or use {Spelling.Command("scan")} for many regions."
            );
        }
    }

    public static void RequireCurves(int count)
    {
        if (count > Curves)
        {
            throw new InputException(
                $"There are more than the limit of {Words.Count(Curves, "curve")}. "
                    + $"If the file has a point in each row, give {Spelled.Time}, {Spelled.Value} and {Spelled.Id}."
            );
        }
    }
}
