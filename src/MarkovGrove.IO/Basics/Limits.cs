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

    public static void RequireValues(double count)
    {
        if (count > Values)
        {
            throw new InputException(
                $"The curves hold more than the limit of {Words.Count(Values, "value")}. "
                    + "Split the file, or use mgrove scan for many regions."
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
