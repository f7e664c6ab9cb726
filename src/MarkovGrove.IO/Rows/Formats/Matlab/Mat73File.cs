using PureHDF;
using PureHDF.VOL.Native;

namespace MarkovGrove.IO;

/// <summary>
/// A MATLAB file of version 7.3. It is HDF5, with a group for each struct, a dataset with its dimensions reversed for
/// each array, and references into one group for cells.
/// </summary>
internal sealed class Mat73File(Hdf5Reader reader, ArrayBudget budget)
{
    private const string ClassAttribute = "MATLAB_class";
    private const string CellContents = "#refs#";

    private static readonly string[] NumberClasses =
    [
        "double",
        "single",
        "logical",
        "int8",
        "int16",
        "int32",
        "int64",
        "uint8",
        "uint16",
        "uint32",
        "uint64",
    ];

    private readonly List<NamedArray> arrays = [];

    public static List<NamedArray> List(Stream file, ArrayBudget budget) =>
        Reading(() => new Mat73File(new Hdf5Reader(new WatchedStream(file), budget), budget).ListVariables());

    private static T Reading<T>(Func<T> read) =>
        ForeignFormat.Reading("a MATLAB file of version 7.3", MatlabArrays.Remedy, read);

    private static long[] ShapeOf(NativeDataset dataset) =>
        [.. Enumerable.Reverse(Hdf5Reader.Lengths(dataset.Space.Dimensions))];

    // A field of an array of structs is a reference for each struct, with no class of its own.
    private static bool IsFieldOfMany(IH5Object field) =>
        field is NativeDataset { Type.Class: H5DataTypeClass.Reference } && !field.AttributeExists(ClassAttribute);

    private List<NamedArray> ListVariables()
    {
        foreach (IH5Object variable in reader.Members(reader.Root).Where(member => !member.Name.StartsWith('#')))
        {
            Add(variable.Name, variable, depth: 0);
        }

        return arrays;
    }

    private void Add(string name, IH5Object member, int depth)
    {
        budget.List(depth);
        if (member is NativeGroup group)
        {
            AddGroup(name, group, depth);
        }
        else if (member is not NativeDataset dataset)
        {
            arrays.Add(new UnreadArray(name, "a link", "Save the array itself"));
        }
        else if (Hdf5Reader.Text(dataset, ClassAttribute) == "cell" && dataset.Type.Class == H5DataTypeClass.Reference)
        {
            arrays.Add(new TextArray(name, ShapeOf(dataset), () => Reading(() => Labels(dataset))));
        }
        else
        {
            arrays.Add(Plain(name, dataset));
        }
    }

    private void AddGroup(string name, NativeGroup group, int depth)
    {
        string className = Hdf5Reader.Text(group, ClassAttribute) ?? "struct";
        if (group.AttributeExists("MATLAB_sparse"))
        {
            arrays.Add(MatlabArrays.Sparse(name));
        }
        else if (className != "struct")
        {
            arrays.Add(MatlabArrays.OfClass(name, className));
        }
        else if (group.Children().Take(1).Any(IsFieldOfMany))
        {
            arrays.Add(MatlabArrays.StructArray(name));
        }
        else
        {
            foreach (IH5Object field in reader.Members(group))
            {
                Add($"{name}.{field.Name}", field, depth + 1);
            }
        }
    }

    private string[]? Labels(NativeDataset cells)
    {
        NativeDataset?[] contents = reader.Targets(cells, CellContents);
        return contents.Contains(null) ? null : MatlabArrays.Labels(contents.Select(cell => Plain(name: "", cell!)));
    }

    /// <summary>An array that holds no others, or whose others are not read.</summary>
    private NamedArray Plain(string name, NativeDataset dataset)
    {
        // The data of an empty array are its dimensions.
        if (dataset.AttributeExists("MATLAB_empty"))
        {
            return new TextArray(name, [0, 0], () => []);
        }

        StoredNumbers Read() => Reading(() => reader.Numbers(dataset));
        string className = Hdf5Reader.Text(dataset, ClassAttribute) ?? "double";
        return dataset.Type.Class switch
        {
            _ when className == "char" => MatlabArrays.Characters(name, ShapeOf(dataset), Read),
            _ when !NumberClasses.Contains(className) => MatlabArrays.OfClass(name, className),
            H5DataTypeClass.Compound => MatlabArrays.Complex(name),
            H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint => new NumberArray(
                name,
                ShapeOf(dataset),
                IsColumnMajor: true,
                Read
            ),
            _ => MatlabArrays.OfClass(name, "unknown"),
        };
    }
}
