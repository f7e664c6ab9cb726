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

        // Fresh pages are zero already. Left alone, each is paid for by the thread that first uses it.
        nint block = (nint)NativeMemory.AllocZeroed(bytes + CacheLine);
        blocks.Add(block);
        return (T*)((block + CacheLine - 1) & -CacheLine);
    }

    public void Dispose()
    {
        foreach (nint block in blocks)
        {
            NativeMemory.Free((void*)block);
        }

        blocks.Clear();
    }
}
