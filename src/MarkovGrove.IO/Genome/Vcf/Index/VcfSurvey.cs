using System.Text;

namespace MarkovGrove.IO;

/// <summary>
/// Maps a VCF file that has no index, by reading the place of every variant. Nothing less shows that the file is sorted
/// and whole, and so that no variant of a region lies somewhere else.
/// </summary>
internal sealed class VcfSurvey
{
    private const int MostLandmarks = 1 << 16;

    private readonly List<string> chromosomes = [];
    private readonly HashSet<string> seen = [];
    private List<Landmark> landmarks = [];
    private byte[] chromosome = [];
    private long position;
    private long spacing = 1 << 16;
    private long sinceLandmark;

    private VcfSurvey() { }

    public static VcfMap Of(SeekableLines lines, VcfHeader header)
    {
        var survey = new VcfSurvey();
        bool isEnded = true;
        lines.Seek(header.FirstVariant);
        while (lines.MoveNext())
        {
            survey.Pass(VcfLine.Of(lines.Line, header));
            survey.Mark(lines.Offset, lines.Line.Length);
            isEnded = lines.IsEnded;
        }

        // An archive shows by itself whether it is whole.
        bool mayBeCut = lines.IsPlain && !isEnded;
        return new VcfMap([.. survey.chromosomes], [.. survey.landmarks])
        {
            Warnings = mayBeCut ? ["The last line has no line end; the file may have been cut short."] : [],
        };
    }

    private void Pass(VcfLine line)
    {
        bool isNew = !line.Chromosome.SequenceEqual(chromosome);
        string name = isNew ? Encoding.UTF8.GetString(line.Chromosome) : chromosomes[^1];
        if (isNew ? !seen.Add(name) : line.Position < position)
        {
            throw new InputException(
                $"The variants are not sorted: {line.Describe()} comes after "
                    + $"{VcfLine.Describe(chromosomes[^1], position)}. Sort them, as with bcftools sort."
            );
        }

        if (isNew)
        {
            chromosome = line.Chromosome.ToArray();
            chromosomes.Add(name);
            Limits.RequireChromosomes(chromosomes.Count);
        }

        position = line.Position;
    }

    /// <summary>Keeps a landmark now and then, and half as often whenever there are too many.</summary>
    private void Mark(long offset, int length)
    {
        sinceLandmark += length;
        if (sinceLandmark < spacing)
        {
            return;
        }

        sinceLandmark = 0;
        landmarks.Add(new Landmark(new VcfPlace(chromosomes.Count - 1, position), offset));
        if (landmarks.Count == MostLandmarks)
        {
            landmarks = [.. landmarks.Where((_, at) => at % 2 == 0)];
            spacing *= 2;
        }
    }
}
