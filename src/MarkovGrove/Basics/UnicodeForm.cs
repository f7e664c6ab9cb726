using System.Globalization;
using System.Text;

namespace MarkovGrove;

/// <summary>Unicode's normal form C, in which text that reads the same is spelled the same.</summary>
/// <remarks><see cref="string.Normalize()"/> needs ICU, and silently does nothing where there is none.</remarks>
internal static class UnicodeForm
{
    private const char FirstMark = '\u0300';

    // Hangul syllables are composed by arithmetic: a leading consonant, a vowel, and perhaps a trailing consonant.
    private const int FirstSyllable = 0xAC00;
    private const int FirstLead = 0x1100;
    private const int FirstVowel = 0x1161;
    private const int NoTrail = 0x11A7;
    private const int Leads = 19;
    private const int Vowels = 21;
    private const int Trails = 28;

    /// <summary>The text with its letters and marks composed. Half a surrogate pair becomes U+FFFD.</summary>
    public static string Composed(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange(FirstMark, char.MaxValue))
        {
            return text;
        }

        var parts = new List<int>(text.Length);
        foreach (Rune character in text.EnumerateRunes())
        {
            Decompose(character.Value, parts);
        }

        return string.Concat(Compose(WithMarksInOrder(parts)).Select(char.ConvertFromUtf32));
    }

    private static void Decompose(int character, List<int> parts)
    {
        if (!Tables.Parts.TryGetValue(character, out int[]? own))
        {
            parts.Add(character);
            return;
        }

        foreach (int part in own)
        {
            Decompose(part, parts);
        }
    }

    /// <summary>Sorts the marks on each letter by class. Those of one class keep their order, which matters.</summary>
    private static IEnumerable<int> WithMarksInOrder(List<int> characters)
    {
        int[] letterOf = new int[characters.Count];
        for (int at = 1; at < letterOf.Length; at++)
        {
            letterOf[at] = ClassOf(characters[at]) == 0 ? at : letterOf[at - 1];
        }

        return characters
            .Index()
            .OrderBy(character => letterOf[character.Index])
            .ThenBy(character => ClassOf(character.Item))
            .Select(character => character.Item);
    }

    private static List<int> Compose(IEnumerable<int> characters)
    {
        var composed = new List<int>();
        int letter = -1;
        foreach (int character in characters)
        {
            int ownClass = ClassOf(character);
            bool reachesLetter = letter >= 0 && (letter == composed.Count - 1 || ClassOf(composed[^1]) < ownClass);
            if (reachesLetter && CompositeOf(composed[letter], character) is { } composite)
            {
                composed[letter] = composite;
                continue;
            }

            if (ownClass == 0)
            {
                letter = composed.Count;
            }

            composed.Add(character);
        }

        return composed;
    }

    private static int? CompositeOf(int first, int second)
    {
        if (first - FirstLead is >= 0 and < Leads && second - FirstVowel is >= 0 and < Vowels)
        {
            return FirstSyllable + ((((first - FirstLead) * Vowels) + second - FirstVowel) * Trails);
        }

        int syllable = first - FirstSyllable;
        bool lacksTrail = syllable is >= 0 and < Leads * Vowels * Trails && syllable % Trails == 0;
        if (lacksTrail && second - NoTrail is > 0 and < Trails)
        {
            return first + second - NoTrail;
        }

        return Tables.Composites.TryGetValue((first, second), out int composite) ? composite : null;
    }

    private static int ClassOf(int character) => Tables.Classes.GetValueOrDefault(character);

    /// <summary>A class of their own, so that they are built only when some text needs them.</summary>
    private static class Tables
    {
        public static readonly Dictionary<int, int[]> Parts = Entries(UnicodeFacts.Composites)
            .Concat(Entries(UnicodeFacts.Replaced))
            .ToDictionary(entry => entry[0], entry => entry[1..]);

        public static readonly Dictionary<(int First, int Second), int> Composites = Entries(UnicodeFacts.Composites)
            .ToDictionary(entry => (entry[1], entry[2]), entry => entry[0]);

        public static readonly Dictionary<int, int> Classes = Entries(UnicodeFacts.CombiningClasses)
            .SelectMany(run => Enumerable.Range(run[0], run[1] - run[0] + 1), (run, mark) => (mark, run[2]))
            .ToDictionary();

        private static IEnumerable<int[]> Entries(string facts) =>
            facts
                .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                .Select(entry => Array.ConvertAll(entry.Split(':'), Hexadecimal));

        private static int Hexadecimal(string digits) =>
            int.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
    }
}
