using System.IO.Compression;
using PureHDF.Filters;

namespace MarkovGrove.IO;

/// <summary>HDF5's deflate filter, which unlike PureHDF's own stops a chunk that outgrows its size.</summary>
internal sealed class BoundedDeflate : IH5Filter
{
    // Other filters may have added a checksum or a header to the chunk.
    private const int Slack = 1024;

    // PureHDF has one list of filters for the process, so a program that also writes HDF5 must still be able to.
    private readonly DeflateFilter standard = new();

    public ushort FilterId => standard.FilterId;

    public string Name => standard.Name;

    public Memory<byte> Filter(FilterInfo info)
    {
        if (!info.Flags.HasFlag(H5FilterFlags.Decompress))
        {
            return standard.Filter(info);
        }

        using var packed = new ZLibStream(new MemoryStream(info.Buffer.ToArray()), CompressionMode.Decompress);
        byte[] chunk = new byte[info.ChunkSize + Slack];
        int length = packed.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
        return length < chunk.Length
            ? chunk.AsMemory(0, length)
            : throw new InvalidDataException("A chunk unpacks to more than its size.");
    }

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
        standard.GetParameters(chunkDimensions, typeSize, options);
}
