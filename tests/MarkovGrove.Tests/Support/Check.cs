namespace MarkovGrove.Tests;

internal static class Check
{
    /// <summary>The same number of values, and at least one, each within an absolute tolerance.</summary>
    public static void Close(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance)
    {
        double[] wanted = [.. expected];
        double[] found = [.. actual];
        Assert.Equal(wanted.Length, found.Length);
        Assert.NotEmpty(wanted);
        for (int i = 0; i < wanted.Length; i++)
        {
            Assert.True(Math.Abs(wanted[i] - found[i]) <= tolerance, $"At {i}: expected {wanted[i]}, found {found[i]}");
        }
    }

    /// <summary>Within a tolerance that is relative for values above 1, and absolute below.</summary>
    public static void Relative(double expected, double actual, double tolerance) =>
        Assert.Equal(expected, actual, tolerance * Math.Max(1, Math.Abs(expected)));

    public static void Mentions(string text, params string[] parts) =>
        Assert.All(parts, part => Assert.Contains(part, text, StringComparison.Ordinal));

    /// <summary>The message of the <see cref="InputException"/> that the action must throw.</summary>
    public static string Refused(Func<object> action) => Assert.Throws<InputException>(action).Message;
}
