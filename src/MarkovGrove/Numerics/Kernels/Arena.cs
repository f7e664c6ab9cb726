using System.Runtime.InteropServices;

namespace MarkovGrove;

/// <summary>
/// Owns cache-line-aligned memory for kernels. Managed arrays cannot be aligned, and split loads halve their speed.
/// </summary>
internal sealed unsafe class Arena : IDisposable
{
    private const int CacheLine = 64;
    private readonly List<nint> blocks = [];

    /// <summary>Zeroed memory that lives until the arena is disposed.</summary>
    public T* Take<T>(long count)
        where T : unmanaged
    {
        nuint bytes = (nuint)(Math.Max(count, 1) * sizeof(T));
        void* block = NativeMemory.AlignedAlloc(bytes, CacheLine);
        blocks.Add((nint)block);
        NativeMemory.Clear(block, bytes);
        return (T*)block;
    }

    public void Dispose()
    {
        foreach (nint block in blocks)
        {
            NativeMemory.AlignedFree((void*)block);
        }

        blocks.Clear();
    }
}
