namespace MarkovGrove.IO;

/// <summary>The form (XY..XY): every point has its own X.</summary>
internal sealed class PairTable : JcampTable
{
    private readonly List<double> locations = [];
    private readonly double xFactor;

    public PairTable(JcampBlock block)
        : base(block) => xFactor = block.XFactor;

    public override void Add(string text, long line)
    {
        foreach (AsdfToken token in AsdfTokens.In(text, line))
        {
            if (token.Kind != AsdfKind.Value)
            {
                throw JcampFault.Damaged(line, "a pair of X and Y holds a letter");
            }

            if (locations.Count > Ordinates.Count)
            {
                Ordinates.Add(token.Number);
            }
            else if (locations.Count < JcampBlock.MostPoints)
            {
                locations.Add(token.Number * xFactor);
            }
            else
            {
                throw JcampFault.OverLimit(JcampBlock.MostPoints, "point", "in a spectrum");
            }
        }
    }

    protected override double[] Locations(long line) =>
        locations.Count == Ordinates.Count ? [.. locations] : throw JcampFault.Damaged(line, "the last X has no Y");
}
