namespace MarkovGrove.Cli;

/// <summary>The weight that a line has.</summary>
internal enum Tone
{
    Plain,
    Heading,
    Found,
    Caution,
    Failure,
}
