namespace MarkovGrove;

/// <summary>Streams the posterior draws of some curves through memory, a wave of panels at a time.</summary>
/// <remarks>The draws are departures from the estimates. A sweep of several waves is drawn again, not stored.</remarks>
internal sealed class DrawWaves : IDisposable
{
    private const int Lanes = Simd.Widest;

    // A small wave stays in cache. It grows to give each thread several panels, as far as the larger bound allows.
    private const long SmallWaveBytes = 4 << 20;
    private const long LargeWaveBytes = 64 << 20;
    private const long MostPanelsForThread = 8;

    private readonly Estimand[] curves;
    private readonly Work work;
    private readonly int panelsInWave;
    private readonly Pool<CurveDraws> sources;
    private readonly Panels shapes;
    private readonly Matrix offsets;

    // The first panel of the wave that is in memory.
    private int? waveStart;

    public DrawWaves(FittedModel model, Estimand[] curves, Work work)
    {
        this.curves = curves;
        this.work = work;
        PanelCount = (model.Settings.Bands.Draws + Lanes - 1) / Lanes;
        long bytesEach = (long)sizeof(double) * Lanes * model.Curves.Length * curves.Length;
        long forThreads = Math.Clamp(LargeWaveBytes / bytesEach, work.Threads, MostPanelsForThread * work.Threads);
        panelsInWave = (int)Math.Min(PanelCount, Math.Max(SmallWaveBytes / bytesEach, forThreads));
        sources = new Pool<CurveDraws>(() => new CurveDraws(model, shrunkOnly: true));
        shapes = new Panels(model.Curves.Length, panelsInWave * curves.Length);
        offsets = new Matrix(curves.Length, PanelCount * Lanes);
    }

    /// <summary>Looks at the wave that is in memory.</summary>
    public delegate void Visitor(int firstPanel, int panels);

    public int PanelCount { get; }

    /// <summary>A curve's draws without the father, for a panel of the wave that is in memory.</summary>
    public Span<double> Shapes(int curve, int panel) => shapes.Span((curve * panelsInWave) + panel - waveStart!.Value);

    /// <summary>The father's constant part of those draws.</summary>
    public Span<double> Offsets(int curve, int panel) => offsets.Row(curve).Slice(panel * Lanes, Lanes);

    /// <summary>Visits every wave in order, and reports the share that is done.</summary>
    public void Sweep(Visitor visit, Action<double> report)
    {
        for (int first = 0; first < PanelCount; first += panelsInWave)
        {
            int count = Math.Min(panelsInWave, PanelCount - first);
            if (waveStart != first)
            {
                DrawWave(first, count);
            }

            visit(first, count);
            report((first + count) / (double)PanelCount);
        }
    }

    public void Dispose()
    {
        shapes.Dispose();
        sources.Dispose();
    }

    private void DrawWave(int firstPanel, int count)
    {
        waveStart = firstPanel;
        work.For(count, i => sources.Use(source => DrawPanel(source, firstPanel + i)));
    }

    private void DrawPanel(CurveDraws source, int panel)
    {
        source.Draw(panel);
        for (int curve = 0; curve < curves.Length; curve++)
        {
            source.WriteCurve(curves[curve].Weights, Shapes(curve, panel), Offsets(curve, panel));
        }
    }
}
