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

    // In a genome's files: the regions, a base's number, a bin or a window, and the chromosomes and their names.
    public const int Regions = 5_000_000;
    public const long Position = uint.MaxValue;
    public const int Bases = 1_000_000_000;
    public const int Chromosomes = 2_000_000;
    public const int ChromosomeName = 1_000;

    // In one region of them: the values of its curves or of its candidates, and the alleles in its window.
    public const long RegionValues = 100_000_000;
    public const int WindowAlleles = 200_000;

    // A bigWig's block counts its entries in 16 bits, and so cannot reach this.
    public const int BigWigBlockBytes = 1 << 20;

    // In the index of a VCF file. A human genome has about 200,000.
    public const int IndexBins = 10_000_000;

    public static void RequireChromosomes(int count)
    {
        if (count > Chromosomes)
        {
            throw new InputException(
                $"There are more than the limit of {Words.Count(Chromosomes, "chromosome")}. "
                    + "Leave out those without regions."
            );
        }
    }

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
