namespace MarkovGrove.IO;

/// <summary>What the tracks say of the chromosomes that have regions, which must be the same in all of them.</summary>
internal sealed class TrackChromosomes(BedFile bed, FolderFile[] files)
{
    private const int MostNamed = 3;

    private readonly HashSet<string> wanted = [.. bed.Chromosomes];
    private readonly Dictionary<string, Chromosome> found = [];
    private string namesInFirst = "";

    /// <summary>Takes in the chromosomes of one track.</summary>
    public void Add(int track, List<TrackChromosome> own)
    {
        ChromosomeNames.RequireSameSpelling(bed.Chromosomes, own.Select(one => one.Name), bed.Path);
        namesInFirst = track == 0 ? Words.QuotedList(own.Select(one => one.Name), MostNamed) : namesInFirst;
        foreach (TrackChromosome one in own.Where(one => wanted.Contains(one.Name)))
        {
            if (!found.TryGetValue(one.Name, out Chromosome? known))
            {
                known = new Chromosome(one.Length, files[track], new uint?[files.Length]);
                found.Add(one.Name, known);
            }

            if (known.Length != one.Length)
            {
                throw new InputException(
                    $"The chromosome {Words.Quote(one.Name)} has {Words.Count(one.Length, "base")} here, and "
                        + $"{Words.Count(known.Length, "base")} in {Words.Quote(known.FirstIn.Name)}. "
                        + "Give tracks that were made on one assembly."
                );
            }

            known.Ids[track] = one.Id;
        }
    }

    /// <summary>Refuses tracks on which no region lies.</summary>
    public void RequireAny() =>
        InputException.Require(
            found.Count > 0,
            $"No track has a chromosome of {InputFile.DisplayName(bed.Path)} "
                + $"({Words.QuotedList(bed.Chromosomes, MostNamed)}); {Words.Quote(files[0].Name)} has {namesInFirst}. "
                + "Give regions and tracks of one genome."
        );

    /// <summary>The bases of a chromosome; null if no track has it.</summary>
    public long? LengthOf(string name) => found.GetValueOrDefault(name)?.Length;

    /// <summary>The number of a range's chromosome in each track. Refuses a range that is not on them all.</summary>
    public uint[] IdsFor(GenomicRange range)
    {
        string name = Words.Quote(range.Chromosome);
        if (!found.TryGetValue(range.Chromosome, out Chromosome? chromosome))
        {
            throw new InputException($"No track has the chromosome {name}. Correct it, or leave out its regions.");
        }

        // A track may lack a chromosome for want of reads, or because it was filtered or cut. Zeros would be a guess.
        string[] lacking = [.. files.Where((_, track) => chromosome.Ids[track] is null).Select(file => file.Name)];
        if (lacking.Length > 0)
        {
            throw new InputException(
                $"The chromosome {name} is not in {Words.QuotedList(lacking, MostNamed)}. "
                    + $"Make those tracks with it, or leave them out with {Spelled.Where}."
            );
        }

        if (range.End > chromosome.Length)
        {
            throw new InputException(
                $"The region ends at {range.End}, beyond the {Words.Count(chromosome.Length, "base")} of {name}. "
                    + "Shorten it, and check that regions and tracks are on one assembly."
            );
        }

        return Array.ConvertAll(chromosome.Ids, id => id!.Value);
    }

    private sealed record Chromosome(long Length, FolderFile FirstIn, uint?[] Ids);
}
