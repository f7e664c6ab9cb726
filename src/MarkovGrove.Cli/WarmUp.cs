using System.Runtime.CompilerServices;

namespace MarkovGrove.Cli;

/// <summary>
/// Fits a tiny study on a spare core, so that the kernels are compiled by the time the real one has been read.
/// The native executable has nothing to compile.
/// </summary>
internal static class WarmUp
{
    private const int CurveCount = 12;
    private const int CurveLength = 32;
    private const int FewDraws = 8;

    public static void Begin(string[] arguments)
    {
        bool hasSpareCore = Environment.ProcessorCount > 1 && Array.IndexOf(arguments, "--threads") < 0;
        if (!RuntimeFeature.IsDynamicCodeCompiled || !hasSpareCore || arguments is not ["fit", _, ..])
        {
            return;
        }

        // A glance at the arguments is enough: a wrong guess only compiles the wrong kernels.
        Preset preset = Array.IndexOf(arguments, "paper") >= 0 ? Preset.Paper : Preset.Default;
        var thread = new Thread(() => Fit(preset)) { IsBackground = true };
        thread.Start();
    }

    private static void Fit(Preset preset)
    {
        var values = new Matrix(CurveCount, CurveLength);
        for (int i = 0; i < values.Data.Length; i++)
        {
            values.Data[i] = Math.Sin(i * i);
        }

        string[] labels = ["x", "y", "x", "y", "x", "y", "x", "y", "x", "y", "x", "y"];
        var design = new Design("a", new DesignTable().Add("a", labels));
        var options = new AnovaOptions
        {
            Preset = preset,
            Draws = FewDraws,
            Level = 0.5,
            Permutations = preset == Preset.Paper ? 0 : FewDraws,
            Threads = 1,
        };
        FunctionalAnova.Fit(new CurveSet(values), design, options);
    }
}
