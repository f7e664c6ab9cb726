namespace MarkovGrove.IO;

/// <summary>A NumPy .npy array of more than two dimensions, which has no rows as a table has.</summary>
internal sealed class NpyStackFormat : IArrayFormat
{
    public bool HasVariables => false;

    public bool Recognises(ReadOnlySpan<byte> head) =>
        NpyHeader.Begins(head) && NpyHeader.Peek(head).Shape is { Length: > 2 };

    public List<NamedArray> List(Stream file, ArrayBudget budget)
    {
        byte[] ReadData(double length)
        {
            byte[] data = budget.Allocate(length);
            NpyHeader.Fill(file, data);
            return data;
        }

        NamedArray array = NumpyArrays.Describe("array", NpyHeader.Read(file), ReadData);
        return array is UnreadArray unread ? throw unread.Refusal() : [array];
    }
}
