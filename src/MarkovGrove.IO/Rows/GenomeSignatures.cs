using System.Text;

namespace MarkovGrove.IO;

/// <summary>Tells a genome's files by their first bytes. They hold no table, and are read only in parts.</summary>
internal static class GenomeSignatures
{
    public const string BcfAdvice = "This is a BCF file. Convert it to VCF, as with bcftools view -Oz.";

    public static bool IsBcf(ReadOnlySpan<byte> head) => head is [(byte)'B', (byte)'C', (byte)'F', 2 or 4, ..];

    public static ReadOnlySpan<byte> WithoutMark(ReadOnlySpan<byte> head) =>
        head.StartsWith(Encoding.UTF8.Preamble) ? head[Encoding.UTF8.Preamble.Length..] : head;

    /// <summary>Refuses one of them where a table is expected, and says how it is read.</summary>
    public static void Refuse(ReadOnlySpan<byte> head)
    {
        if (head is [0x26, 0xFC, 0x8F, 0x88, ..] or [0x88, 0x8F, 0xFC, 0x26, ..])
        {
            throw new InputException(
                $"This is a bigWig. Give {Spelling.Command("scan")} a folder of them, "
                    + $"and a BED file with {Spelled.Regions}."
            );
        }

        if (WithoutMark(head).StartsWith("##fileformat=VCF"u8) || WithoutMark(head).StartsWith("#CHROM\tPOS\t"u8))
        {
            throw new InputException(
                $"This is a VCF file, which gives the {Spelling.Name(nameof(GenomeOptions.Candidates))} of bigWig "
                    + $"tracks by their places. It needs {Spelled.Regions} and {Spelled.Window}."
            );
        }

        InputException.Require(!IsBcf(head), BcfAdvice);
    }
}
