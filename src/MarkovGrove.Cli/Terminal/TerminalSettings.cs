namespace MarkovGrove.Cli;

/// <summary>What the environment says of the terminal.</summary>
internal static class TerminalSettings
{
    public static bool IsDumb => Environment.GetEnvironmentVariable("TERM") == "dumb";

    public static bool DeclinesColour => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
}
