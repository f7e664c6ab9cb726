namespace MarkovGrove.IO;

/// <summary>Which of a file's arrays holds the curves.</summary>
internal static class ArrayChoice
{
    private const int MostListed = 20;

    /// <summary>The array that was asked for, or else the only one that can be curves.</summary>
    public static CurveArray Of(List<NamedArray> arrays, ReadOptions options)
    {
        CurveArray[] choices = Choices(arrays, options.Transpose);
        if (options.Variable is not { } wanted)
        {
            return choices is [CurveArray only] ? Usable(only) : throw Undecided(arrays, choices);
        }

        NamedArray? named = Find(arrays, wanted);
        if (named is NumberArray { Count: > 0 } numbers)
        {
            return Usable(new CurveArray(numbers, options.Transpose));
        }

        bool isStruct = arrays.Any(array => array.Name.StartsWith(wanted + ".", StringComparison.OrdinalIgnoreCase));
        string quoted = Words.Quote(wanted);
        string problem = named switch
        {
            UnreadArray unread => throw unread.Refusal(),
            null => isStruct ? $"{quoted} is a struct" : $"There is no array {quoted}",
            { Count: 0 } => $"{quoted} is empty",
            _ => $"{quoted} holds text or cells, and not a matrix of numbers",
        };
        throw new InputException($"{problem}. {Remedy(choices)}.");
    }

    public static NamedArray? Find(List<NamedArray> arrays, string name) =>
        DesignTable.Matches([.. arrays.Select(array => array.Name)], name) is [int only] ? arrays[only] : null;

    /// <summary>The matrices with enough points; else any that have them when turned; and last, vectors.</summary>
    private static CurveArray[] Choices(List<NamedArray> arrays, bool transpose)
    {
        CurveArray[] all = [.. arrays.OfType<NumberArray>().Select(array => new CurveArray(array, transpose))];
        CurveArray[] matrices = [.. all.Where(choice => choice.Array is { IsVector: false, Count: > 0 })];

        // Beside a matrix that cannot be read, a vector is more likely its label than the only curve.
        bool mayHideCurves = arrays.Any(array => array is UnreadArray or TextArray { Count: > 1 });
        CurveArray[][] tiers =
        [
            [.. matrices.Where(choice => choice.CanBeCurves)],
            [.. matrices.Where(choice => choice.Turned.CanBeCurves)],
            [.. matrices.Where(choice => choice.Array.Shape.Max() >= CurveSet.FewestPoints)],
            [.. all.Where(choice => choice.CanBeCurves && !mayHideCurves)],
        ];
        return tiers.FirstOrDefault(tier => tier.Length > 0, defaultValue: []);
    }

    private static CurveArray Usable(CurveArray choice)
    {
        string size = $"{choice.Name} is {choice.Array.ShapeText}";
        InputException.Require(
            !choice.HasTooManyDimensions,
            $"{size}, and at most three dimensions are read. Save it as curves by points by signals."
        );
        if (!choice.CanBeCurves)
        {
            string remedy = choice.Turned.CanBeCurves ? choice.TurningRemedy : "Save it as curves by points by signals";
            throw new InputException($"{size}, and a curve needs at least {CurveSet.FewestPoints} points. {remedy}.");
        }

        Limits.RequireValues(choice.Array.Count);
        if (choice.Curves * choice.Signals > Limits.Curves || choice.Points > Limits.Columns)
        {
            CurveArray turned = choice.Turned;
            bool fits =
                turned.CanBeCurves
                && turned.Curves * turned.Signals <= Limits.Curves
                && turned.Points <= Limits.Columns;
            throw new InputException(
                $"{size}, beyond the limit of {Words.Count(Limits.Curves, "curve")} "
                    + $"or {Words.Count(Limits.Columns, "point")}. {(fits ? choice.TurningRemedy : "Split it")}."
            );
        }

        return choice;
    }

    private static InputException Undecided(List<NamedArray> arrays, CurveArray[] choices)
    {
        if (choices.Length > 0)
        {
            return new InputException($"Several arrays could be the curves. {Remedy(choices)}.");
        }

        CurveArray[] vectors =
        [
            .. arrays
                .OfType<NumberArray>()
                .Select(array => new CurveArray(array, IsTransposed: false))
                .Where(vector => vector.CanBeCurves),
        ];
        string unread = arrays.OfType<UnreadArray>().FirstOrDefault() is { } first ? $" {first.Refusal().Message}" : "";
        string remedy = vectors.Length > 0 ? $"A vector can be one curve. {Remedy(vectors)}" : Remedy(vectors);
        return new InputException(
            $"No matrix of numbers has {CurveSet.FewestPoints} points or more.{unread} {remedy}."
        );
    }

    private static string Remedy(CurveArray[] choices)
    {
        IEnumerable<string> names = choices.Select(choice => $"{choice.Name} ({choice.Array.ShapeText})");
        return choices.Length > 0
            ? $"With {Spelled.Variable}, choose one of {Words.List(names, MostListed)}"
            : "Save a matrix with a curve in each row";
    }
}
