namespace MarkovGrove;

/// <summary>The estimate of one contrast in one region of a scan.</summary>
/// <param name="Term">The term or candidate, as in its row.</param>
/// <param name="Contrast">The contrast's name, as in its stretches.</param>
/// <param name="Mean">The posterior mean at each point. That of a candidate is for one unit of it.</param>
public sealed record ScanEffect(string Term, string Contrast, IReadOnlyList<double> Mean);
