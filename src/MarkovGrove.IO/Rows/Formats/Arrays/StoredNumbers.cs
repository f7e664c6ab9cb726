namespace MarkovGrove.IO;

/// <summary>The numbers of an array, in the type and the order in which the file has them.</summary>
internal sealed record StoredNumbers(ReadOnlyMemory<byte> Bytes, ElementType Type)
{
    public int Count => Bytes.Length / Type.Size;

    /// <summary>So many values, a stride apart.</summary>
    public double[] Values(int first, int stride, int count)
    {
        ReadOnlySpan<byte> bytes = Bytes.Span;
        double[] values = new double[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = Type.ValueAt(bytes, first + (i * stride));
        }

        return values;
    }

    public string[] Texts() => [.. Enumerable.Range(0, Count).Select(i => Type.TextAt(Bytes.Span, i))];
}
