namespace MarkovGrove.IO;

/// <summary>An array seen as curves by points by signals. A vector is one curve, whichever way it lies.</summary>
internal sealed record CurveArray(NumberArray Array, bool IsTransposed)
{
    private const int SignalAxis = 2;

    public string Name => Words.Quote(Array.Name);

    public long Curves => Array.IsVector ? 1 : Length(CurveAxis);

    public long Points => Array.IsVector ? Array.Shape.Append(1).Max() : Length(PointAxis);

    public long Signals => Array.IsVector ? 1 : Length(SignalAxis);

    public bool HasTooManyDimensions => !Array.IsVector && Array.Shape.Skip(SignalAxis + 1).Any(length => length > 1);

    public bool CanBeCurves => Array.Count > 0 && Points >= CurveSet.FewestPoints && !HasTooManyDimensions;

    public CurveArray Turned => this with { IsTransposed = !IsTransposed };

    /// <summary>What a curve is in the array.</summary>
    public string Line => IsTransposed ? "column" : "row";

    /// <summary>The remedy that reads the array the other way.</summary>
    public string TurningRemedy =>
        IsTransposed
            ? $"If each row is a curve, leave out {Spelled.Transpose}"
            : $"If each column is a curve, add {Spelled.Transpose}";

    private int CurveAxis => IsTransposed ? 1 : 0;

    private int PointAxis => IsTransposed ? 0 : 1;

    /// <summary>Some points of one curve in one signal.</summary>
    public double[] Values(StoredNumbers numbers, int curve, int signal, Range points)
    {
        (int first, int count) = points.GetOffsetAndLength((int)Points);
        int step = Array.IsVector ? 1 : Stride(PointAxis);
        int start = (curve * Stride(CurveAxis)) + (signal * Stride(SignalAxis));
        return numbers.Values(start + (first * step), step, count);
    }

    private long Length(int axis) => axis < Array.Shape.Length ? Array.Shape[axis] : 1;

    private int Stride(int axis) =>
        (int)NamedArray.CountOf([.. Array.IsColumnMajor ? Array.Shape.Take(axis) : Array.Shape.Skip(axis + 1)]);
}
