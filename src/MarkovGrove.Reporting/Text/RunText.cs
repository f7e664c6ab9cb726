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

        string name = MemoryInputs.NameIn(input) ?? InputFile.DisplayName(input);
        string path = Path.TrimEndingDirectorySeparator(name);
        return $"{analysis}: {Path.GetFileName(path)}";
    }

    /// <summary>What leads in the command that repeats a run.</summary>
    public static string Repeating(Provenance provenance)
    {
        if (provenance.Client is not { } client)
        {
            return "To repeat this run:";
        }

        string names = Words.List(MemoryInputs.NamesIn(provenance.Command));
        string language = client == Client.Matlab ? "MATLAB" : client.ToString();
        return $"This run took {names} from the memory of {language}. To repeat it there, with the same input:";
    }

    public static string Convergence(ModelOptions options, bool converged) =>
        options.Hyperparameters is not null
            ? "The hyperparameters were given."
            : $"The estimation of the hyperparameters {(converged ? "converged" : "did not converge")}.";
}
