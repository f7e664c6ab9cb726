namespace MarkovGrove.Cli;

/// <summary>Fits a tiny study on a spare core, so that the kernels are compiled by the time the real one has been read.</summary>
internal static class WarmUp
{
    public static void Begin(string[] arguments)
    {
        if (Environment.ProcessorCount > 1 && arguments is ["fit", _, ..] && Array.IndexOf(arguments, "--threads") < 0)
            new Thread(() => Fit(Array.IndexOf(arguments, "paper") >= 0 ? Preset.Paper : Preset.Default))
            {
                IsBackground = true,
            }.Start();
    }

    private static void Fit(Preset preset)
    {
        var values = new Matrix(12, 32);
        for (int i = 0; i < values.Data.Length; i++)
            values.Data[i] = Math.Sin(i * i);
        var design = new Design("a", new DesignTable().Add("a", [.. "x y x y x y x y x y x y".Split(' ')]));
        FunctionalAnova.Fit(
            new(values),
            design,
            new()
            {
                Preset = preset,
                Draws = 8,
                Level = 0.5,
                Permutations = preset == Preset.Paper ? 0 : 8,
                Threads = 1,
            }
        );
    }
}
