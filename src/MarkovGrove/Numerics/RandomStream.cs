using System.Numerics;
using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>Blackman and Vigna's xoshiro256++, with an independent stream for each seed, purpose and index.</summary>
/// <remarks>
/// A stream for each piece of work makes results independent of threads and of the runtime's own generator.
/// </remarks>
internal sealed class RandomStream
{
    // The generator's state, named as its authors name it.
    private ulong s0;
    private ulong s1;
    private ulong s2;
    private ulong s3;

    // Normals come in pairs. This is the second of the last pair, or NaN once that is used.
    private double spareNormal = double.NaN;

    public RandomStream(long seed, string purpose, long index = 0)
    {
        ulong key = Mix((ulong)seed);
        foreach (char letter in purpose)
        {
            key = Mix(key ^ letter);
        }

        s0 = Mix(key ^ Mix((ulong)index));
        s1 = Mix(s0);
        s2 = Mix(s1);
        s3 = Mix(s2);
    }

    /// <summary>Uniform on the open interval from 0 to 1.</summary>
    [MethodImpl(Simd.Inline)]
    public double Uniform()
    {
        long cell = (long)(Next() >> (64 - Simd.MantissaBits));
        return (cell + 0.5) * (1.0 / (1L << Simd.MantissaBits));
    }

    /// <summary>Uniform on the whole numbers from 0 up to, but not including, the bound.</summary>
    public int Below(int bound) => (int)Math.BigMul(Next(), (ulong)bound, out _);

    /// <summary>64 random bits.</summary>
    public ulong Bits() => Next();

    /// <summary>Fills up to 64 values with 1 or -1, from one draw.</summary>
    public void FillSigns(Span<double> signs)
    {
        ulong bits = Next();
        for (int i = 0; i < signs.Length; i++)
        {
            signs[i] = 1 - (2 * (int)((bits >> i) & 1));
        }
    }

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        if (!double.IsNaN(spareNormal))
        {
            double spare = spareNormal;
            spareNormal = double.NaN;
            return spare;
        }

        double x;
        double y;
        double square;
        do
        {
            x = (2 * Uniform()) - 1;
            y = (2 * Uniform()) - 1;
            square = (x * x) + (y * y);
        } while (square >= 1);

        double factor = Math.Sqrt(-2 * Math.Log(square) / square);
        spareNormal = y * factor;
        return x * factor;
    }

    /// <summary>Gamma with rate 1, by Marsaglia and Tsang's method and in their letters.</summary>
    public double Gamma(double shape)
    {
        if (shape < 1)
        {
            return Gamma(shape + 1) * Math.Pow(Uniform(), 1 / shape);
        }

        double d = shape - (1.0 / 3);
        double c = 1 / Math.Sqrt(9 * d);
        while (true)
        {
            double x = Normal();
            double root = 1 + (c * x);
            double v = root * root * root;
            double u = Uniform();
            if (v <= 0)
            {
                continue;
            }

            // The squeeze accepts most proposals without a logarithm.
            bool passesSqueeze = u < 1 - (0.0331 * x * x * x * x);
            if (passesSqueeze || Math.Log(u) < (0.5 * x * x) + (d * (1 - v + Math.Log(v))))
            {
                return d * v;
            }
        }
    }

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = Below(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    // SplitMix64.
    private static ulong Mix(ulong x)
    {
        x += 0x9E3779B97F4A7C15;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }

    [MethodImpl(Simd.Inline)]
    private ulong Next()
    {
        ulong result = BitOperations.RotateLeft(s0 + s3, 23) + s0;
        ulong shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }
}
