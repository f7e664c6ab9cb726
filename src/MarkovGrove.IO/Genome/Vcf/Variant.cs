namespace MarkovGrove.IO;

/// <summary>A line of a VCF file.</summary>
/// <param name="Place">Where it lies.</param>
/// <param name="Id">Its ID; null if it has none.</param>
/// <param name="Reference">Its reference allele.</param>
/// <param name="Alleles">Its alternative alleles.</param>
/// <param name="IsFiltered">Whether its FILTER left it out.</param>
internal sealed record Variant(VcfPlace Place, string? Id, string Reference, Allele[] Alleles, bool IsFiltered);

/// <summary>An alternative allele.</summary>
/// <param name="Text">As ALT has it.</param>
/// <param name="Dosages">Its dosage for each curve; null if it is not to be tried.</param>
internal sealed record Allele(string Text, double[]? Dosages);
