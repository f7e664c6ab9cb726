namespace MarkovGrove.Tests;

public sealed class UnusedLabelsTests
{
    [Theory]
    [InlineData("joint", "hip", "knee", true)]
    [InlineData("speed", "1", "2", true)]
    [InlineData("trunk", "bent", "upright", true)]
    [InlineData("task", "walk", "run", true)]
    [InlineData("trial", "1", "2", false)]
    [InlineData("Replication", "a", "b", false)]
    [InlineData("TrialNo", "1", "2", false)]
    [InlineData("name", "rep1", "rep2", false)]
    [InlineData("file", "SUBJECT-a.c3d", "SUBJECT-b.c3d", false)]
    [InlineData("sex", "f", "f", false)]
    public void ALabelThatChangesAmongPooledCurvesIsNamed(string column, string first, string second, bool warns)
    {
        string Label(int i) => (i % 2 == 0 ? first : second).Replace("SUBJECT", $"{i / 2}", StringComparison.Ordinal);
        DesignTable table = Synthetic.Table(16, ("subject", i => i / 2), ("group", i => i / 8), (column, Label));
        string[] warnings = [.. Layout.Of(new Design("group", table, "subject"), Coding.Sum, 16).Warnings];

        Assert.Equal(warns ? 1 : 0, warnings.Length);
        Assert.All(warnings, warning => Check.Mentions(warning, $"'{column}' changes", $"By = {column}"));
    }
}
