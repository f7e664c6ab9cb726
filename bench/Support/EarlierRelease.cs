using System.Collections;
using System.Reflection;
using System.Runtime.Loader;

namespace MarkovGrove.Bench;

/// <summary>
/// The library of an earlier release, called through its public API. It lies beside the tool of --earlier.
/// </summary>
internal sealed class EarlierRelease(Assembly library)
{
    /// <summary>The release; null if none was given.</summary>
    public static EarlierRelease? Given { get; } = Settings.Text("--earlier") is { } tool ? Beside(tool) : null;

    /// <summary>The p-value of a study's first term, and its stretches.</summary>
    public (double PValue, List<(double From, double To)> Stretches) Test(
        CurveSet curves,
        Design design,
        int resamples,
        int seed
    )
    {
        dynamic table = New(nameof(DesignTable));
        foreach (string name in design.Table.Names)
        {
            table.Add(name, design.Table[name]);
        }

        object options = New(nameof(AnovaOptions));
        void Set(string option, object value) => options.GetType().GetProperty(option)!.SetValue(options, value);
        Set(nameof(AnovaOptions.Permutations), resamples);
        Set(nameof(AnovaOptions.Seed), (long)seed);
        Set(nameof(AnovaOptions.Draws), 0);
        Set(nameof(AnovaOptions.Threads), 1);

        double[][] rows = [.. Enumerable.Range(0, curves.Count).Select(curve => curves[curve].ToArray())];
        object ownCurves = New(nameof(CurveSet), rows, null, null);
        object ownDesign = New(nameof(Design), design.Formula, (object)table, design.Subject?.Name);
        MethodInfo fit = TypeOf(nameof(FunctionalAnova)).GetMethod(nameof(FunctionalAnova.Fit))!;
        dynamic result = fit.Invoke(null, [ownCurves, ownDesign, options, null, CancellationToken.None])!;
        dynamic term = ((IEnumerable)result.Terms).Cast<object>().First();
        IEnumerable<dynamic> stretches = ((IEnumerable)term.Stretches).Cast<dynamic>();
        return ((double)term.PValue, [.. stretches.Select(stretch => ((double)stretch.From, (double)stretch.To))]);
    }

    private static EarlierRelease Beside(string tool)
    {
        string path = Path.Combine(Path.GetDirectoryName(Path.GetFullPath(tool))!, "MarkovGrove.dll");
        InputException.Require(
            File.Exists(path),
            $"There is no {path}. Give a .NET build with --earlier, not a native one."
        );
        return new EarlierRelease(new AssemblyLoadContext("earlier").LoadFromAssemblyPath(path));
    }

    private Type TypeOf(string name) => library.GetType($"{nameof(MarkovGrove)}.{name}", throwOnError: true)!;

    private object New(string type, params object?[] arguments) => Activator.CreateInstance(TypeOf(type), arguments)!;
}
