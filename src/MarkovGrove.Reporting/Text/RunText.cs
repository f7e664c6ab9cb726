using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>What a page says of the run that made it.</summary>
internal static class RunText
{
    /// <summary>The name of an analysis, with that of its input if a command was recorded.</summary>
    public static string Title(string analysis, Provenance provenance)
    {
        if (provenance.Command is not [_, string input, ..])
        {
            return analysis;
        }

        string path = Path.TrimEndingDirectorySeparator(InputFile.DisplayName(input));
        return $"{analysis}: {Path.GetFileName(path)}";
    }

    public static string Convergence(ModelOptions options, bool converged) =>
        options.Hyperparameters is not null
            ? "The hyperparameters were given."
            : $"The estimation of the hyperparameters {(converged ? "converged" : "did not converge")}.";
}
