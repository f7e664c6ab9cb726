using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MarkovGrove;

/// <summary>
/// Arithmetic on spans, at 128 bits: these are bound by memory, and that width needs no compiling at start-up.
/// </summary>
/// <remarks>The first span sets the length; the others may be longer.</remarks>
internal static class Vectors
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector128<double>> aPairs = Pairs(a);
        ReadOnlySpan<Vector128<double>> bPairs = Pairs(b[..a.Length]);
        Vector128<double> sums = default;
        for (int i = 0; i < aPairs.Length; i++)
        {
            sums += aPairs[i] * bPairs[i];
        }

        int last = a.Length - 1;
        double unpaired = a.Length % 2 == 1 ? a[last] * b[last] : 0;
        return Vector128.Sum(sums) + unpaired;
    }

    /// <summary>The sum of a times b times the weights.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> weights)
    {
        ReadOnlySpan<Vector128<double>> aPairs = Pairs(a);
        ReadOnlySpan<Vector128<double>> bPairs = Pairs(b[..a.Length]);
        ReadOnlySpan<Vector128<double>> weightPairs = Pairs(weights[..a.Length]);
        Vector128<double> sums = default;
        for (int i = 0; i < aPairs.Length; i++)
        {
            sums += aPairs[i] * weightPairs[i] * bPairs[i];
        }

        int last = a.Length - 1;
        double unpaired = a.Length % 2 == 1 ? a[last] * weights[last] * b[last] : 0;
        return Vector128.Sum(sums) + unpaired;
    }

    public static double Norm(ReadOnlySpan<double> a) => Math.Sqrt(Dot(a, a));

    /// <summary>target += factor * source.</summary>
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        Span<Vector128<double>> targetPairs = WritablePairs(target);
        ReadOnlySpan<Vector128<double>> sourcePairs = Pairs(source[..target.Length]);
        for (int i = 0; i < targetPairs.Length; i++)
        {
            targetPairs[i] += factor * sourcePairs[i];
        }

        if (target.Length % 2 == 1)
        {
            target[^1] += factor * source[target.Length - 1];
        }
    }

    /// <summary>target += source squared.</summary>
    public static void AddSquares(Span<double> target, ReadOnlySpan<double> source)
    {
        Span<Vector128<double>> targetPairs = WritablePairs(target);
        ReadOnlySpan<Vector128<double>> sourcePairs = Pairs(source[..target.Length]);
        for (int i = 0; i < targetPairs.Length; i++)
        {
            targetPairs[i] += sourcePairs[i] * sourcePairs[i];
        }

        if (target.Length % 2 == 1)
        {
            target[^1] += source[target.Length - 1] * source[target.Length - 1];
        }
    }

    /// <summary>target += factor * source squared.</summary>
    public static void AddSquares(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        Span<Vector128<double>> targetPairs = WritablePairs(target);
        ReadOnlySpan<Vector128<double>> sourcePairs = Pairs(source[..target.Length]);
        for (int i = 0; i < targetPairs.Length; i++)
        {
            targetPairs[i] += factor * sourcePairs[i] * sourcePairs[i];
        }

        if (target.Length % 2 == 1)
        {
            target[^1] += factor * source[target.Length - 1] * source[target.Length - 1];
        }
    }

    /// <summary>target += source cubed.</summary>
    public static void AddCubes(Span<double> target, ReadOnlySpan<double> source)
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] += source[i] * source[i] * source[i];
        }
    }

    /// <summary>target *= factors, entry by entry.</summary>
    public static void Multiply(Span<double> target, ReadOnlySpan<double> factors)
    {
        Span<Vector128<double>> targetPairs = WritablePairs(target);
        ReadOnlySpan<Vector128<double>> factorPairs = Pairs(factors[..target.Length]);
        for (int i = 0; i < targetPairs.Length; i++)
        {
            targetPairs[i] *= factorPairs[i];
        }

        if (target.Length % 2 == 1)
        {
            target[^1] *= factors[target.Length - 1];
        }
    }

    /// <summary>Raises each entry of the target to that of the source plus a shift, where that is larger.</summary>
    public static void RaiseTo(Span<double> target, ReadOnlySpan<double> source, double shift = 0)
    {
        Span<Vector128<double>> targetPairs = WritablePairs(target);
        ReadOnlySpan<Vector128<double>> sourcePairs = Pairs(source[..target.Length]);
        for (int i = 0; i < targetPairs.Length; i++)
        {
            targetPairs[i] = Vector128.MaxNative(targetPairs[i], sourcePairs[i] + Vector128.Create(shift));
        }

        if (target.Length % 2 == 1)
        {
            target[^1] = double.MaxNative(target[^1], source[target.Length - 1] + shift);
        }
    }

    /// <summary>target = factor * target + shift.</summary>
    public static void Scale(Span<double> target, double factor, double shift = -0.0)
    {
        foreach (ref Vector128<double> pair in WritablePairs(target))
        {
            pair = (factor * pair) + Vector128.Create(shift);
        }

        if (target.Length % 2 == 1)
        {
            target[^1] = (factor * target[^1]) + shift;
        }
    }

    public static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }

    /// <summary>The upper median. Reorders the values.</summary>
    public static double Median(Span<double> values)
    {
        values.Sort();
        return values[values.Length / 2];
    }

    /// <summary>start, start + 1, ... for <paramref name="count"/> numbers.</summary>
    public static int[] Range(int start, int count) => [.. Enumerable.Range(start, count)];

    [MethodImpl(Simd.Inline)]
    private static ReadOnlySpan<Vector128<double>> Pairs(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector128<double>>(values);

    [MethodImpl(Simd.Inline)]
    private static Span<Vector128<double>> WritablePairs(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector128<double>>(values);
}
