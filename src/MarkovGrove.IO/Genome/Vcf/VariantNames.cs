namespace MarkovGrove.IO;

/// <summary>Makes the variants of a window its candidates, each with a name of its own.</summary>
/// <remarks>Alleles that are not tried are named too, so that no filter or choice of samples changes a name.</remarks>
internal static class VariantNames
{
    /// <summary>
    /// An allele takes the first of these that no other in the window would: ID, ID:ALT, CHROM:POS:REF:ALT. Lines that
    /// agree in all of that are numbered.
    /// </summary>
    public static Candidate[] CandidatesOf(Variant[] variants, string chromosome)
    {
        (Variant Line, Allele Allele)[] alleles =
        [
            .. variants.SelectMany(variant => variant.Alleles, (variant, allele) => (variant, allele)),
        ];
        string ByPlace(Variant line, Allele allele) =>
            $"{chromosome}:{line.Place.Position}:{line.Reference}:{allele.Text}";
        string ByAllele(Variant line, Allele allele) =>
            line.Id is null ? ByPlace(line, allele) : $"{line.Id}:{allele.Text}";

        string[] names = Array.ConvertAll(alleles, one => one.Line.Id ?? ByPlace(one.Line, one.Allele));
        RenameRepeats(names, at => ByAllele(alleles[at].Line, alleles[at].Allele));
        RenameRepeats(names, at => ByPlace(alleles[at].Line, alleles[at].Allele));
        NumberRepeats(names);

        var candidates = new List<Candidate>();
        foreach (((Variant line, Allele allele), string name) in alleles.Zip(names))
        {
            if (allele.Dosages is { } dosages)
            {
                candidates.Add(new Candidate(name, dosages) { Position = line.Place.Position, Allele = allele.Text });
            }
        }

        return [.. candidates];
    }

    private static void RenameRepeats(string[] names, Func<int, string> longer)
    {
        Dictionary<string, int> counts = names.CountBy(name => name).ToDictionary();
        for (int at = 0; at < names.Length; at++)
        {
            names[at] = counts[names[at]] > 1 ? longer(at) : names[at];
        }
    }

    private static void NumberRepeats(string[] names)
    {
        var taken = new HashSet<string>();
        var repeats = new Dictionary<string, int>();
        for (int at = 0; at < names.Length; at++)
        {
            string name = names[at];
            while (!taken.Add(names[at]))
            {
                repeats[name] = repeats.GetValueOrDefault(name, defaultValue: 1) + 1;
                names[at] = $"{name}:{repeats[name]}";
            }
        }
    }
}
