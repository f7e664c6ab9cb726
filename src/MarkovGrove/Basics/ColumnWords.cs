namespace MarkovGrove;

/// <summary>What a column's name says of its content.</summary>
internal static class ColumnWords
{
    private static readonly string[] SubjectNames = ["id", "pid", "sid", "sub", "rat"];
    private static readonly string[] SubjectWords =
        "subj particip patient person individual animal mouse donor athlete volunteer proband sujet sujeto".Split(' ');

    public static bool NamePeople(string column)
    {
        string written = column.Trim();
        string name = written.ToLowerInvariant();

        // As in "mouse_id" and "mouseId", but not "acid".
        bool endsInId = name.Length > 3 && name.EndsWith("id", StringComparison.Ordinal);
        bool endsInWordId = endsInId && (!char.IsLetter(name[^3]) || written[^2] == 'I');
        return SubjectNames.Contains(name)
            || endsInWordId
            || SubjectWords.Any(word => name.Contains(word, StringComparison.Ordinal));
    }
}
