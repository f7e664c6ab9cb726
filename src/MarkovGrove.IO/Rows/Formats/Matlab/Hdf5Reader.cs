using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace MarkovGrove.IO;

/// <summary>
/// Reads HDF5 through PureHDF, within a budget. It uses only the overloads that fill a span, and only with unsigned
/// integers and strings, since the others build their readers by reflection.
/// </summary>
internal sealed class Hdf5Reader
{
    // HDF5's addresses count from the end of MATLAB's header.
    private const int BaseAddress = 512;
    private const int BytesToKeepChunk = 256;

    private readonly WatchedStream stream;
    private readonly ArrayBudget budget;

    static Hdf5Reader() => H5Filter.Register(new BoundedDeflate());

    public Hdf5Reader(WatchedStream stream, ArrayBudget budget)
    {
        stream.Position = 0;
        this.stream = stream;
        this.budget = budget;
        Root = H5File.Open(stream, leaveOpen: true);
    }

    public NativeGroup Root { get; }

    public static string? Text(IH5Object owner, string attribute)
    {
        if (!owner.AttributeExists(attribute))
        {
            return null;
        }

        string[] text = [""];
        ((NativeAttribute)owner.Attribute(attribute)).Read(text.AsSpan());
        return text[0];
    }

    public static long[] Lengths(ulong[] dimensions) => Array.ConvertAll(dimensions, long.CreateSaturating);

    /// <summary>The type of a dataset, if it is one of real numbers or of references.</summary>
    public static ElementType? TypeOf(NativeDataset dataset)
    {
        IH5DataType type = dataset.Type;
        char? kind = (type.Class, type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 4 or 8) => 'f',
            (H5DataTypeClass.FixedPoint, 1 or 2 or 4 or 8) => type.FixedPoint.IsSigned ? 'i' : 'u',
            (H5DataTypeClass.Reference, 8) => 'u',
            _ => null,
        };
        return kind is null ? null : new ElementType(kind.Value, type.Size, !BitConverter.IsLittleEndian);
    }

    /// <summary>
    /// A group's members. PureHDF reads all their names again for each, which is why their number is limited.
    /// </summary>
    public IEnumerable<IH5Object> Members(IH5Group group)
    {
        int count = 0;
        foreach (IH5Object member in group.Children())
        {
            if (++count > Limits.Hdf5Members)
            {
                throw new InputException(
                    $"There are more than the limit of {Words.Count(Limits.Hdf5Members, "cell")} or fields "
                        + "for version 7.3. Save the curves and their labels as version 7."
                );
            }

            yield return member;
            stream.BeginStep();
        }
    }

    public StoredNumbers Numbers(NativeDataset dataset)
    {
        ElementType type = TypeOf(dataset) ?? throw MatlabArrays.Damaged("an array holds no numbers");
        ulong[] shape = dataset.Space.Dimensions;
        byte[] bytes = budget.Allocate(NamedArray.CountOf(Lengths(shape)) * type.Size);
        H5DataLayoutClass layout = dataset.Layout.Class;
        if (layout == H5DataLayoutClass.VirtualStorage)
        {
            throw NotInFile();
        }

        H5DatasetAccess access = layout == H5DataLayoutClass.Chunked ? KeepingChunks(dataset) : default;
        stream.BeginStep();
        Fill(dataset, access, bytes);

        // Data that were never written, or that lie in another file, would otherwise pass for this file's.
        bool isInFile = layout switch
        {
            H5DataLayoutClass.Compact => true,
            H5DataLayoutClass.Chunked => stream.BytesRead > 0,
            _ => stream.HasJustRead(bytes),
        };
        return isInFile ? new StoredNumbers(bytes, type) : throw NotInFile();
    }

    /// <summary>What a dataset of references points to among a group's members; null for all but datasets.</summary>
    /// <remarks>
    /// PureHDF searches the whole file for each reference, and does not tell an object's address. But it must seek that
    /// address to open the object, so one pass over the group finds them all.
    /// </remarks>
    public NativeDataset?[] Targets(NativeDataset references, string group)
    {
        StoredNumbers stored = Numbers(references);
        long PositionOf(int i) => BaseAddress + (long)stored.Type.BitsAt(stored.Bytes.Span, i);
        long[] positions = [.. Enumerable.Range(0, stored.Count).Select(PositionOf)];
        HashSet<long> wanted = [.. positions];
        var found = new Dictionary<long, NativeDataset?>();
        var sought = new List<long>();

        stream.BeginStep();
        IH5Group members = Root.Group(group);
        stream.Sought = sought.Add;
        foreach (IH5Object member in Members(members).TakeWhile(_ => wanted.Count > 0))
        {
            foreach (long position in sought.Where(wanted.Remove))
            {
                found[position] = member as NativeDataset;
            }

            sought.Clear();
        }

        stream.Sought = null;
        return Array.ConvertAll(positions, found.GetValueOrDefault);
    }

    private static InputException NotInFile() => MatlabArrays.Damaged("an array's data are not in the file");

    private static void Fill(NativeDataset dataset, H5DatasetAccess access, Span<byte> bytes)
    {
        ulong[] shape = dataset.Space.Dimensions;
        switch (dataset.Type.Size)
        {
            case sizeof(ulong):
                dataset.Read(access, MemoryMarshal.Cast<byte, ulong>(bytes), memoryDims: shape);
                break;
            case sizeof(uint):
                dataset.Read(access, MemoryMarshal.Cast<byte, uint>(bytes), memoryDims: shape);
                break;
            case sizeof(ushort):
                dataset.Read(access, MemoryMarshal.Cast<byte, ushort>(bytes), memoryDims: shape);
                break;
            default:
                dataset.Read(access, bytes, memoryDims: shape);
                break;
        }
    }

    /// <summary>A cache for all of a dataset's chunks, without which each is unpacked again for every row.</summary>
    private H5DatasetAccess KeepingChunks(NativeDataset dataset)
    {
        long[] chunk = Lengths(dataset.Layout.Chunks);
        double Along(ulong length, long step) => Math.Ceiling((double)length / Math.Max(1, step));
        double chunks = dataset.Space.Dimensions.Zip(chunk, Along).Aggregate(1.0, (product, count) => product * count);
        budget.Spend(chunks * ((NamedArray.CountOf(chunk) * dataset.Type.Size) + BytesToKeepChunk));
        return new H5DatasetAccess(ChunkCache: new SimpleReadingChunkCache(int.MaxValue, ulong.MaxValue));
    }
}
