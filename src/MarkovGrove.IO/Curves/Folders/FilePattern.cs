using System.Text.RegularExpressions;

namespace MarkovGrove.IO;

/// <summary>A pattern for names of files, in which * is any text and {label} is text that becomes a label.</summary>
/// <remarks>Neither reaches across a /, and letter case does not matter.</remarks>
internal sealed partial class FilePattern
{
    private const int LongestText = 500;

    private readonly NamePart[][] levels;

    private FilePattern(string text)
    {
        Text = text;
        levels = Array.ConvertAll(text.Split('/'), PartsOf);
        Labels = [.. levels.SelectMany(parts => parts).Where(part => part.IsLabel).Select(part => part.Text)];
    }

    public static FilePattern Any { get; } = new FilePattern("*");

    public string Text { get; }

    public string[] Labels { get; }

    /// <summary>How many sub-folders lie between the folder and its files.</summary>
    public int Depth => levels.Length - 1;

    /// <summary>The option with this pattern, as the user would type it.</summary>
    public string Setting =>
        Spelling.Setting(nameof(ReadOptions.Files), new QuotedText(Text, $"\"{Words.Printable(Text)}\""));

    /// <summary>The user's pattern, or <see cref="Any"/> if there is none.</summary>
    public static FilePattern Parse(string? text)
    {
        if (text is null)
        {
            return Any;
        }

        string plain = UnicodeForm.Composed(text).Replace('\\', '/');
        plain = plain.StartsWith("./", StringComparison.Ordinal) ? plain[2..] : plain;
        if (plain.Length > LongestText || plain.Split('/').Any(level => level is "" or "." or ".."))
        {
            throw Refusal(text, "is not the name of a file within the folder");
        }

        var pattern = new FilePattern(plain);
        if (pattern.levels.Any(parts => parts.Any(part => part.Text.AsSpan().ContainsAny('{', '}'))))
        {
            throw Refusal(text, "has a brace that encloses no label");
        }

        string[] names = [FolderFile.SourceLabel, .. pattern.Labels];
        if (names.FirstOrDefault(name => names.Count(other => DesignTable.IsAmong(other, [name])) > 1) is { } twice)
        {
            throw Refusal(text, $"makes a second label {Words.Quote(twice)}");
        }

        return pattern;
    }

    /// <summary>Whether files may lie in a sub-folder of this name at this depth.</summary>
    public bool Enters(string folder, int depth) =>
        depth < Depth && NameSplitter.Split(levels[depth], folder) is not [];

    /// <summary>The labels that a file's name gives: no way if it does not match, and two if it is ambiguous.</summary>
    public List<string[]> Splits(FolderFile file)
    {
        // A label at the very end is not meant to take in the extension.
        string[] names = (levels[^1][^1].IsLabel ? file.Source : file.Name).Split('/');
        if (names.Length != levels.Length)
        {
            return [];
        }

        List<string[]> splits =
        [
            [],
        ];
        foreach ((NamePart[] parts, string name) in levels.Zip(names))
        {
            List<string[]> ofLevel = NameSplitter.Split(parts, name);
            splits = [.. splits.SelectMany(_ => ofLevel, string[] (outer, inner) => [.. outer, .. inner]).Take(2)];
        }

        return splits;
    }

    public bool Matches(FolderFile file) => Splits(file).Count > 0;

    /// <summary>A split as a message shows it.</summary>
    public string Describe(string[] split) =>
        string.Join(", ", Labels.Zip(split, (label, entry) => $"{label} {Words.Quote(entry)}"));

    private static NamePart[] PartsOf(string level) =>
        [.. Wildcard().Split(level).Where(piece => piece.Length > 0).Select(PartOf)];

    private static NamePart PartOf(string piece) =>
        piece switch
        {
            ['*', ..] => new NamePart("", NamePartKind.AnyText),
            ['{', .. string label, '}'] when label.Trim().Length > 0 => new NamePart(label.Trim(), NamePartKind.Label),
            _ => new NamePart(piece, NamePartKind.Fixed),
        };

    private static InputException Refusal(string text, string fault) =>
        new InputException(
            $"{Spelled.Files} {Words.Quote(text)} {fault}. Write it as in \"{{subject}}_{{speed}}_*.mot\"."
        );

    [GeneratedRegex(@"(\*+|\{[^{}*]+\})")]
    private static partial Regex Wildcard();
}
