using Microsoft.Win32.SafeHandles;

namespace MarkovGrove.IO;

/// <summary>
/// One thread's visit to a bigWig file. The file is opened only if something must be read, and closed after the visit,
/// so that no number of tracks meets the limit on open files.
/// </summary>
internal sealed class BigWigBytes(FileStamp file) : IDisposable
{
    private SafeFileHandle? handle;

    public long Length => file.Length;

    public static InputException Damaged(string fault, long offset, Exception? cause = null) =>
        new InputException($"The bigWig is damaged at byte {offset}: {fault}. Copy or make it again.", cause);

    public static InputException Cut() =>
        new InputException("The bigWig is cut short: it ends before its data do. Copy or make it again.");

    public byte[] Read(long offset, int count)
    {
        if (offset < 0 || offset > file.Length - count)
        {
            throw Cut();
        }

        handle ??= file.Open();
        byte[] bytes = GC.AllocateUninitializedArray<byte>(count);
        for (int filled = 0; filled < count; )
        {
            int read = RandomAccess.Read(handle, bytes.AsSpan(filled), offset + filled);
            filled += read > 0 ? read : throw Cut();
        }

        return bytes;
    }

    public void Dispose() => handle?.Dispose();
}
