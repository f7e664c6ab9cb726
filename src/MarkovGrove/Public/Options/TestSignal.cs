namespace MarkovGrove;

/// <summary>Donoho and Johnstone's test signals, as R's wavethresh samples them and the paper uses them.</summary>
public enum TestSignal
{
    /// <summary>Steps.</summary>
    Blocks,

    /// <summary>Sharp peaks.</summary>
    Bumps,

    /// <summary>A wave whose frequency falls.</summary>
    Doppler,

    /// <summary>A sine with two jumps.</summary>
    Heavisine,
}
