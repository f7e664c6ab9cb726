namespace MarkovGrove.Tests;

internal static class Check
{
    public static void Close(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance)
    {
        double[] a = [.. expected],
            b = [.. actual];
        Assert.Equal(a.Length, b.Length);
        Assert.NotEmpty(a);
        for (int i = 0; i < a.Length; i++)
            Assert.True(Math.Abs(a[i] - b[i]) <= tolerance, $"At {i}: expected {a[i]}, found {b[i]}");
    }

    public static void Relative(double expected, double actual, double tolerance) =>
        Assert.Equal(expected, actual, tolerance * Math.Max(1, Math.Abs(expected)));

    public static void Mentions(string text, params string[] parts) =>
        Assert.All(parts, part => Assert.Contains(part, text, StringComparison.Ordinal));

    public static string Refused(Func<object> action) => Assert.Throws<InputException>(action).Message;
}
