namespace MarkovGrove;

/// <summary>Aligned panels: in each, <see cref="Simd.Widest"/> curves lie side by side, point by point.</summary>
internal sealed unsafe class Panels : IDisposable
{
    private readonly Arena arena = new();
    private readonly double* data;

    public Panels(int length, int count)
    {
        Size = length * Simd.Widest;
        data = arena.Take<double>((long)Size * count);
    }

    /// <summary>The doubles in one panel.</summary>
    public int Size { get; }

    /// <summary>The start of a panel, for kernels.</summary>
    public double* this[int panel] => data + ((long)Size * panel);

    /// <summary>A panel, which lives until the panels are disposed.</summary>
    public Span<double> Span(int panel) => new Span<double>(this[panel], Size);

    public void Dispose() => arena.Dispose();
}
