namespace MarkovGrove.IO;

/// <summary>What <see cref="Study.ReadSignals"/> read.</summary>
public sealed class SignalStudy
{
    internal SignalStudy(Study study, SignalSet signals)
    {
        Study = study;
        Signals = signals;
    }

    /// <summary>The curves as the file has them, with the notes and warnings of reading it.</summary>
    public Study Study { get; }

    /// <summary>The same curves as observations.</summary>
    public SignalSet Signals { get; }
}
