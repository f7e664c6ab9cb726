namespace MarkovGrove.IO;

/// <summary>MATLAB's .mat files, which are recognised only so that the refusal can say what to do.</summary>
internal sealed class MatlabFormat : IFormat
{
    // A text file may begin with the same word, but holds no zero byte.
    public bool Recognises(ReadOnlySpan<byte> head) => head.StartsWith("MATLAB "u8) && head.Contains((byte)0);

    public RowSource OpenRows(PeekedStream bytes, ReadOptions options) =>
        throw new InputException("This is a MATLAB .mat file. Save the curves with writematrix or writetable.");
}
