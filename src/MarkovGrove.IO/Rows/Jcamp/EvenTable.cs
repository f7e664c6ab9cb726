namespace MarkovGrove.IO;

/// <summary>The form (X++(Y..Y)): equal steps from FIRSTX to LASTX, and on each line an X and then values.</summary>
internal sealed class EvenTable : JcampTable
{
    // Writers round a line's X, and some give that of the point before or after.
    private const double StepsOfSlack = 2;

    // Sums of whole differences are exact, but some writers use fractions.
    private const double CheckTolerance = 1e-6;

    private readonly int points;
    private readonly double firstX;
    private readonly double lastX;
    private readonly double xFactor;

    // After a line that ends in a difference, the next begins with the same point again: the Y check.
    private bool expectsCheck;

    public EvenTable(JcampBlock block, long line)
        : base(block)
    {
        InputException Lacks(string label) => JcampFault.Damaged(line, $"XYDATA has no {label} above it");
        points = block.Points() ?? throw Lacks("NPOINTS");
        firstX = block.Number("FIRSTX") ?? throw Lacks("FIRSTX");
        lastX = block.Number("LASTX") ?? throw Lacks("LASTX");
        xFactor = block.XFactor;
    }

    private double Step => (lastX - firstX) / (points - 1);

    public override void Add(string text, long line)
    {
        using IEnumerator<AsdfToken> tokens = AsdfTokens.In(text, line).GetEnumerator();
        double? NextValue() =>
            tokens.MoveNext() && tokens.Current.Kind == AsdfKind.Value ? tokens.Current.Number : null;
        if (NextValue() is not { } x || NextValue() is not { } y)
        {
            throw JcampFault.Damaged(line, "the data do not begin with an X and a Y");
        }

        Begin(x, y, line);
        AsdfToken? repeatable = tokens.Current;
        while (tokens.MoveNext())
        {
            AsdfToken token = tokens.Current;
            if (token.Kind != AsdfKind.Repeat)
            {
                Append(token, times: 1, line);
                repeatable = token;
            }
            else if (repeatable is { } repeated && double.IsInteger(token.Number))
            {
                Append(repeated, token.Number - 1, line);
                repeatable = null;
            }
            else
            {
                throw JcampFault.Damaged(line, "a DUP count is not whole, or follows another");
            }
        }
    }

    protected override double[] Locations(long line) => [.. Enumerable.Range(0, points).Select(LocationOf)];

    private double LocationOf(int point) => point == points - 1 ? lastX : firstX + (point * Step);

    /// <summary>Takes a line's first point, which is new unless it is the check.</summary>
    private void Begin(double x, double y, long line)
    {
        if (!expectsCheck)
        {
            Append(new AsdfToken(AsdfKind.Value, y), times: 1, line);
        }
        else if (y == 0 && Ordinates.Count == points && Ordinates[^1] != 0)
        {
            // Some writers close the table with a zero in place of the last check.
            Warning ??= $"The last Y check, at line {line}, is zero, so the line before it could not be verified.";
        }
        else if (Math.Abs(y - Ordinates[^1]) > CheckTolerance)
        {
            throw JcampFault.Damaged(line, "the Y check fails: the first value is not the last of the line before");
        }

        expectsCheck = false;
        double rounding = double.IsInteger(x) ? Math.Abs(xFactor) : 0;
        double slack = Math.Max(StepsOfSlack * Math.Abs(Step), rounding);
        if (Math.Abs((x * xFactor) - LocationOf(Ordinates.Count - 1)) > slack)
        {
            Warning ??= $"The X at line {line} disagrees with FIRSTX and LASTX, from which the locations were taken.";
        }
    }

    // The count is checked first, so that no DUP unpacks to more than the block claims.
    private void Append(AsdfToken token, double times, long line)
    {
        if (Ordinates.Count + times > points)
        {
            throw JcampFault.Damaged(line, $"the data run past the {Words.Count(points, "point")} of NPOINTS");
        }

        expectsCheck = token.Kind == AsdfKind.Difference;
        for (int i = 0; i < times; i++)
        {
            Ordinates.Add(expectsCheck ? Ordinates[^1] + token.Number : token.Number);
        }
    }
}
