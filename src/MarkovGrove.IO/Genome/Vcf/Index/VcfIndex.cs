using System.Text;

namespace MarkovGrove.IO;

/// <summary>Maps a bgzipped VCF file by the index beside it.</summary>
/// <remarks>
/// A copy changes the times of files, so they cannot show that an index is stale. It must instead begin and end where
/// the variants do; and <see cref="VariantCursor"/> checks every line that it is sent to.
/// </remarks>
internal static class VcfIndex
{
    private static readonly string[] Endings = [".tbi", ".csi"];

    /// <summary>Null if there is no index. Refuses indices of which none fits.</summary>
    public static VcfMap? Of(string path, SeekableLines lines, VcfHeader header)
    {
        string[] indices = lines.IsBgzip ? [.. Endings.Select(ending => path + ending).Where(File.Exists)] : [];
        foreach (string index in indices)
        {
            if (Fitting(index, lines, header) is { } chromosomes)
            {
                return new VcfMap([.. chromosomes.Select(one => one.Name)], LandmarksOf(chromosomes))
                {
                    IndexFile = index,
                };
            }
        }

        return indices.Length == 0 ? null : throw Stale(indices[0]);
    }

    public static InputException Stale(string index, Exception? cause = null) =>
        new InputException(
            $"The index {Words.Quote(Path.GetFileName(index))} does not fit the file: it is stale, or one of the two "
                + "is damaged. Make it again, as with tabix -f -p vcf, or remove it.",
            cause
        );

    private static IndexedChromosome[]? Fitting(string index, SeekableLines lines, VcfHeader header)
    {
        try
        {
            IndexedChromosome[] chromosomes = TabixIndex.Read(index);
            return chromosomes.Length > 0 && Fits(chromosomes, lines, header) ? chromosomes : null;
        }
        catch (Exception error) when (error is InputException or EndOfStreamException)
        {
            return null;
        }
    }

    /// <summary>Whether the index's chromosomes follow one another from the file's first variant to its last.</summary>
    private static bool Fits(IndexedChromosome[] chromosomes, SeekableLines lines, VcfHeader header)
    {
        long? LineAt(long offset)
        {
            lines.Seek(offset);
            return lines.MoveNext() ? lines.Offset : null;
        }

        bool HasLineOf(IndexedChromosome chromosome, long offset) =>
            LineAt(offset) is not null
            && Encoding.UTF8.GetString(VcfLine.Of(lines.Line, header).Chromosome) == chromosome.Name;

        long? next = header.FirstVariant;
        foreach (IndexedChromosome chromosome in chromosomes)
        {
            bool beginsThere = HasLineOf(chromosome, chromosome.First) && lines.Offset == next;
            if (!beginsThere || !HasLineOf(chromosome, chromosome.Bins.Max(bin => bin.Offset)))
            {
                return false;
            }

            next = LineAt(chromosome.End);
        }

        return next is null;
    }

    private static Landmark[] LandmarksOf(IndexedChromosome[] chromosomes)
    {
        var landmarks = new List<Landmark>();
        foreach ((int rank, IndexedChromosome chromosome) in chromosomes.Index())
        {
            // A wide bin may end later than a narrow one, and yet hold only an earlier line.
            foreach ((long last, long offset) in chromosome.Bins.Order())
            {
                if (landmarks.Count == 0 || offset > landmarks[^1].Offset)
                {
                    landmarks.Add(new Landmark(new VcfPlace(rank, last), offset));
                }
            }
        }

        return [.. landmarks];
    }
}
