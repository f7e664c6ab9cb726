namespace MarkovGrove.Bench;

/// <summary>A few random faults in a valid input.</summary>
internal static class Damage
{
    private const int MostEdits = 4;

    private static readonly string[] Pieces =
    [
        .. "+-*/:()[]`'\",;.~#%e01 \t\r\n\0é".Select(c => c.ToString()),
        "num(",
        "a",
        "b",
        "x",
        "NA",
        "1e999",
        "1e-320",
        "99999999999999999999",
        "2024-01-01",
        "12:30",
        "1/2/24",
        "inf",
        "True",
        "\n\n",
        ",,,,",
        "\uD83D",
        "t1",
        "s99999999999",
        "##END=\n",
    ];

    public static string Text(string valid, RandomStream random)
    {
        string text = valid;
        for (int edits = 1 + random.Below(MostEdits); edits > 0; edits--)
        {
            text = Edited(text, random);
        }

        return text;
    }

    /// <summary>Overwrites bytes, and may cut the end. Unlike an insertion, that leaves addresses in force.</summary>
    public static byte[] Bytes(byte[] valid, RandomStream random)
    {
        byte[] bytes = [.. valid];
        for (int edits = 1 + random.Below(MostEdits); edits > 0; edits--)
        {
            bytes[random.Below(bytes.Length)] = (byte)random.Below(random.Below(2) == 0 ? 20 : 256);
        }

        return random.Below(10) == 0 ? bytes[..random.Below(bytes.Length)] : bytes;
    }

    /// <summary>The text with a part removed or repeated, or with a piece put in or in place of a character.</summary>
    private static string Edited(string text, RandomStream random)
    {
        int at = random.Below(text.Length + 1);
        int length = Math.Min(random.Below(2) == 0 ? 1 : random.Below(30), text.Length - at);
        return random.Below(4) switch
        {
            0 => text.Remove(at, length),
            1 => text.Insert(random.Below(text.Length + 1), text.Substring(at, length)),
            2 => text.Insert(at, Pieces[random.Below(Pieces.Length)]),
            _ => text.Remove(at, Math.Min(length, 1)).Insert(at, Pieces[random.Below(Pieces.Length)]),
        };
    }
}
