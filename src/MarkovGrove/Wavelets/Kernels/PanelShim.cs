namespace MarkovGrove;

// SHIM: use WaveletTransform.InversePanel or ForwardPanel, with Panels.Span
internal static unsafe class PanelShim
{
    public static void TransformPanel(this WaveletTransform transform, double* panel, double* scratch, bool forward)
    {
        int size = transform.Length * Simd.Widest;
        if (forward)
        {
            transform.ForwardPanel(new Span<double>(panel, size), new Span<double>(scratch, size));
        }
        else
        {
            transform.InversePanel(new Span<double>(panel, size), new Span<double>(scratch, size));
        }
    }
}
