namespace MarkovGrove.IO;

/// <summary>
/// What one file of arrays may cost. Readers ask before they allocate, so a small file that claims or unpacks to a
/// huge size is refused at once.
/// </summary>
internal sealed class ArrayBudget(long fileLength, CancellationToken cancellation)
{
    private const string SaveLess = "Save only the curves and their labels";

    // Any file may unpack to so much. Beyond it, measurements never shrink as far as a run of one value does.
    private const long FreeBytes = 256L << 20;
    private const int MostExpansion = 500;

    // A label becomes a string, with a place in its curve's row and in the table.
    private const int BytesOfLabel = 64;

    private double unpacked;
    private int arrays;

    /// <summary>Counts an array or struct that lies within so many structs.</summary>
    public void List(int depth)
    {
        cancellation.ThrowIfCancellationRequested();
        if (depth > Limits.StructDepth)
        {
            throw new InputException($"Structs are nested beyond the limit of {Limits.StructDepth}. {SaveLess}.");
        }

        if (++arrays > Limits.Arrays)
        {
            throw new InputException(
                $"There are more than the limit of {Words.Count(Limits.Arrays, "array")}. {SaveLess}."
            );
        }
    }

    /// <summary>A buffer for the bytes of one variable.</summary>
    public byte[] Allocate(double bytes)
    {
        if (bytes > Limits.ArrayBytes)
        {
            throw new InputException(
                $"A variable is larger than the limit of {Limits.ArrayBytes / 1_000_000_000} GB. Split it."
            );
        }

        Spend(bytes);
        return new byte[(int)bytes];
    }

    public void SpendOnValues(double count) => Spend(count * sizeof(double));

    public void SpendOnLabels(double count) => Spend(count * BytesOfLabel);

    public void Spend(double bytes)
    {
        cancellation.ThrowIfCancellationRequested();
        unpacked += bytes;
        if (unpacked > Math.Max(FreeBytes, (double)MostExpansion * fileLength))
        {
            throw new InputException(
                $"The arrays would unpack to more than the limit of {FreeBytes >> 20} MB or {MostExpansion} times "
                    + "the file's size. If the file is whole, save it without compression."
            );
        }
    }
}
