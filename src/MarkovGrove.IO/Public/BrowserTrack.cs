namespace MarkovGrove.IO;

/// <summary>A file of a scan's hits for a genome browser.</summary>
/// <param name="File">Its name in the scan's folder.</param>
/// <param name="Term">The term whose effects it has, or <c>candidate</c>; null for the BED file of stretches.</param>
/// <param name="Contrast">The contrast of that term; null for the stretches, and if no hit has an effect.</param>
public sealed record BrowserTrack(string File, string? Term, string? Contrast);
