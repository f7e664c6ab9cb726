using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace MarkovGrove.IO;

/// <summary>
/// A file in MathWorks' "Level 5 MAT-File Format", from after its header. A variable is unpacked only when it is read,
/// or if it is a struct, whose fields must be listed.
/// </summary>
internal sealed class Mat5File(Stream file, bool isBigEndian, ArrayBudget budget)
{
    // Enough for an array's flags, dimensions and names.
    private const int HeadLength = 2560;

    private readonly List<NamedArray> arrays = [];

    public List<NamedArray> List()
    {
        long position = file.Position;
        while (position < file.Length)
        {
            long start = position;
            file.Position = start;
            position += Mat5Elements.TagLength + ReadTag(file).Length;
            if (position > file.Length)
            {
                throw MatlabArrays.Damaged("the file ends before its data do");
            }

            // The variable without a name holds the insides of objects.
            Mat5Header header = Mat5Header.Read(Unpack(start, HeadLength));
            budget.List(depth: 0);
            if (header.Name.Length > 0)
            {
                Add(header.Name, header, () => Contents(Unpack(start, long.MaxValue)), depth: 0);
            }
        }

        return arrays;
    }

    private static Mat5Elements Contents(Mat5Elements array)
    {
        Mat5Header.Read(array);
        return array;
    }

    private static StoredNumbers Counted(StoredNumbers numbers, long[] shape) =>
        numbers.Count == NamedArray.CountOf(shape)
            ? numbers
            : throw MatlabArrays.Damaged("an array's data do not match its size");

    /// <summary>A code for each place in a char array. In UTF-8 a place holds a byte or a whole character.</summary>
    private static StoredNumbers Codes(Mat5Element element, long[] shape)
    {
        if (element.Type != Mat5Element.Utf8 || element.Data.Length == NamedArray.CountOf(shape))
        {
            return Counted(element.Numbers(), shape);
        }

        string text = Encoding.UTF8.GetString(element.Data.Span);
        int[] codes =
            text.Length == NamedArray.CountOf(shape)
                ? [.. text.Select(unit => (int)unit)]
                : [.. text.EnumerateRunes().Select(character => character.Value)];
        var type = new ElementType('i', sizeof(int), IsBigEndian: !BitConverter.IsLittleEndian);
        return Counted(new StoredNumbers(MemoryMarshal.AsBytes(codes.AsSpan()).ToArray(), type), shape);
    }

    private void Add(string name, Mat5Header header, Func<Mat5Elements> contents, int depth)
    {
        if (header.Class == Mat5Class.Struct && NamedArray.CountOf(header.Shape) == 1)
        {
            AddFields(name, contents(), depth + 1);
        }
        else if (header.Class == Mat5Class.Cell)
        {
            arrays.Add(new TextArray(name, header.Shape, () => MatlabArrays.Labels(Cells(header, contents()))));
        }
        else
        {
            arrays.Add(Plain(name, header, contents));
        }
    }

    private void AddFields(string parent, Mat5Elements contents, int depth)
    {
        long width = contents.Next().Counts()[0];
        Mat5Element names = contents.Next();
        for (long at = 0; width > 0 && at + width <= names.Data.Length; at += width)
        {
            budget.List(depth);
            Mat5Element field = names with { Data = names.Data.Slice((int)at, (int)width) };
            (Mat5Header header, Func<Mat5Elements> inside) = Nested(contents.Next());
            Add($"{parent}.{field.Name()}", header, inside, depth);
        }
    }

    private IEnumerable<NamedArray> Cells(Mat5Header array, Mat5Elements contents)
    {
        double count = NamedArray.CountOf(array.Shape);
        for (int i = 0; i < count; i++)
        {
            (Mat5Header header, Func<Mat5Elements> inside) = Nested(contents.Next());
            yield return Plain(name: "", header, inside);
        }
    }

    /// <summary>An array that holds no others, or whose others are not read.</summary>
    private static NamedArray Plain(string name, Mat5Header header, Func<Mat5Elements> contents)
    {
        long[] shape = header.Shape;
        StoredNumbers ReadNumbers() => Counted(contents().Next().Numbers(), shape);
        return header.Class switch
        {
            Mat5Class.Sparse => MatlabArrays.Sparse(name),
            Mat5Class.Struct => MatlabArrays.StructArray(name),
            Mat5Class.Function => MatlabArrays.OfClass(name, "function_handle"),
            Mat5Class.Char => MatlabArrays.Characters(name, shape, () => Codes(contents().Next(), shape)),
            < Mat5Class.Double or > Mat5Class.UInt64 => MatlabArrays.OfClass(name, header.ClassName ?? "unknown"),
            _ when header.IsComplex => MatlabArrays.Complex(name),
            _ => new NumberArray(name, shape, IsColumnMajor: true, ReadNumbers),
        };
    }

    /// <summary>The array in a field or cell. An empty one may have no bytes at all.</summary>
    private (Mat5Header Header, Func<Mat5Elements> Contents) Nested(Mat5Element element)
    {
        if (element.Type != Mat5Element.Matrix)
        {
            throw MatlabArrays.Damaged("a field or cell holds no array");
        }

        Mat5Elements Open() => new Mat5Elements(element.Data, isBigEndian);
        Mat5Header header = element.Data.IsEmpty
            ? new Mat5Header(Mat5Class.Double, [0, 0], "")
            : Mat5Header.Read(Open());
        return (header, () => Contents(Open()));
    }

    /// <summary>The elements of the variable that starts at a position, as far as so many bytes.</summary>
    private Mat5Elements Unpack(long start, long most) =>
        ForeignFormat.Reading("a MATLAB file", MatlabArrays.Remedy, () =>
            new Mat5Elements(Read(start, most), isBigEndian)
        );

    private byte[] Read(long start, long most)
    {
        file.Position = start;
        (long type, long length) = ReadTag(file);
        using ZLibStream? packed =
            type == Mat5Element.Compressed ? new ZLibStream(file, CompressionMode.Decompress, leaveOpen: true) : null;
        if (packed is not null)
        {
            (type, length) = ReadTag(packed);
        }

        if (type != Mat5Element.Matrix)
        {
            throw MatlabArrays.Damaged("a variable holds no array");
        }

        byte[] bytes = budget.Allocate(Math.Min(length, most));
        (packed ?? file).ReadExactly(bytes);

        // Only reading to the end verifies the checksum.
        bool goesOn = packed is not null && bytes.Length == length && packed.ReadByte() >= 0;
        return goesOn ? throw MatlabArrays.Damaged("a variable unpacks to more than its size") : bytes;
    }

    private (long Type, long Length) ReadTag(Stream stream)
    {
        Span<byte> tag = stackalloc byte[Mat5Elements.TagLength];
        return stream.ReadAtLeast(tag, tag.Length, throwOnEndOfStream: false) == tag.Length
            ? Mat5Elements.Tag(tag, isBigEndian)
            : throw MatlabArrays.Damaged("the file ends before its data do");
    }
}
