namespace MarkovGrove;

/// <summary>A named, linear combination of marginal means.</summary>
/// <param name="Name">What to call it in results.</param>
/// <param name="Expression">
/// Such as <c>(dose[mid] + dose[high]) / 2 - dose[low]</c>. <c>a[x]:b[y]</c> is a cell, <c>num(age)</c> a slope,
/// and <c>a[x]:num(age)</c> the slope within a level.
/// </param>
public sealed record Contrast(string Name, string Expression)
{
    /// <summary>Reads <c>NAME: EXPRESSION</c>. An expression alone is its own name.</summary>
    public static Contrast Parse(string text)
    {
        // A colon after a bracket may join the levels of a cell. Then only a colon and a space end the name.
        int colon = text.IndexOf(':', StringComparison.Ordinal);
        if (colon < 0 || text.AsSpan(0, colon).ContainsAny("[`("))
        {
            colon = text.IndexOf(": ", StringComparison.Ordinal);
        }

        string expression = text[(colon + 1)..].Trim();
        string name = colon < 0 ? "" : text[..colon].Trim();
        return new Contrast(name.Length == 0 ? expression : name, expression);
    }
}
