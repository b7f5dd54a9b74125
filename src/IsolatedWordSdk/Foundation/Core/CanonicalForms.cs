using System.Globalization;
using System.Text;

namespace IsolatedWordSdk.Core;

/// <summary>Unicode's normalisation forms C and D (UAX #15).</summary>
/// <remarks>
/// <see cref="string.Normalize()"/> does nothing under invariant globalisation, which is the default for Native AOT
/// and for small containers.
/// </remarks>
internal static class CanonicalForms
{
    /// <summary>No character before this one has another form.</summary>
    private const char FirstAccented = 'À';

    // A Hangul syllable is a leading consonant, a vowel and perhaps a trailing consonant, in the order of their codes.
    private const int FirstSyllable = 0xAC00;
    private const int FirstLead = 0x1100;
    private const int FirstVowel = 0x1161;
    private const int NoTrail = 0x11A7;
    private const int Leads = 19;
    private const int Vowels = 21;
    private const int Trails = 28;

    private static readonly Lazy<Tables> Unicode = new(() => new Tables());

    public static string Compose(string text) => CanChange(text) ? ToText(Join(Split(text))) : text;

    public static string Decompose(string text) => CanChange(text) ? ToText(Split(text)) : text;

    /// <summary>Text with half a surrogate pair has no normal form, and so equals only itself.</summary>
    private static bool CanChange(string text) =>
        text.AsSpan().ContainsAnyInRange(FirstAccented, char.MaxValue)
        && !text.EnumerateRunes().Contains(Rune.ReplacementChar);

    private static string ToText(List<int> points) => string.Concat(points.Select(char.ConvertFromUtf32));

    private static int ClassOf(int point) => Unicode.Value.Classes.GetValueOrDefault(point);

    /// <summary>Each letter, followed by its marks in the order of their classes.</summary>
    private static List<int> Split(string text)
    {
        List<int> points = [];
        foreach (int point in text.EnumerateRunes().SelectMany(rune => PartsOf(rune.Value)))
        {
            int rank = ClassOf(point);
            int at = points.Count;
            while (rank > 0 && at > 0 && ClassOf(points[at - 1]) > rank)
            {
                at--;
            }

            points.Insert(at, point);
        }

        return points;
    }

    /// <summary>
    /// A point joins the last letter, unless a mark of its own class or a higher one stands between.
    /// </summary>
    private static List<int> Join(List<int> points)
    {
        List<int> joined = [];
        int letter = -1;
        foreach (int point in points)
        {
            bool reaches = letter >= 0 && (letter == joined.Count - 1 || ClassOf(joined[^1]) < ClassOf(point));
            if (reaches && WholeOf(joined[letter], point) is { } whole)
            {
                joined[letter] = whole;
                continue;
            }

            letter = ClassOf(point) == 0 ? joined.Count : letter;
            joined.Add(point);
        }

        return joined;
    }

    private static IEnumerable<int> PartsOf(int point)
    {
        if (!IsWithin(point, FirstSyllable, Leads * Vowels * Trails))
        {
            return Unicode.Value.Parts.TryGetValue(point, out int[]? parts) ? parts.SelectMany(PartsOf) : [point];
        }

        (int open, int trail) = Math.DivRem(point - FirstSyllable, Trails);
        (int lead, int vowel) = Math.DivRem(open, Vowels);
        int[] letters = [FirstLead + lead, FirstVowel + vowel];
        return trail == 0 ? letters : [.. letters, NoTrail + trail];
    }

    private static int? WholeOf(int first, int second)
    {
        if (IsWithin(first, FirstLead, Leads) && IsWithin(second, FirstVowel, Vowels))
        {
            return FirstSyllable + ((first - FirstLead) * Vowels + second - FirstVowel) * Trails;
        }

        bool isOpen = IsWithin(first, FirstSyllable, Leads * Vowels * Trails) && (first - FirstSyllable) % Trails == 0;
        if (isOpen && IsWithin(second, NoTrail + 1, Trails - 1))
        {
            return first + second - NoTrail;
        }

        return Unicode.Value.Wholes.TryGetValue((first, second), out int whole) ? whole : null;
    }

    private static bool IsWithin(int point, int first, int count) => point >= first && point < first + count;

    private sealed class Tables
    {
        public Tables()
        {
            Stream resource = typeof(Tables).Assembly.GetManifestResourceStream("canonical-forms.txt")!;
            using var lines = new StreamReader(resource);
            while (lines.ReadLine() is { } line)
            {
                if (!line.StartsWith('#'))
                {
                    Add(line.Split(' '));
                }
            }
        }

        /// <summary>Where a mark attaches. A letter's class is 0.</summary>
        public Dictionary<int, int> Classes { get; } = [];

        public Dictionary<int, int[]> Parts { get; } = [];

        public Dictionary<(int First, int Second), int> Wholes { get; } = [];

        private static int ToPoint(string hex) => int.Parse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture);

        private void Add(string[] fields)
        {
            int point = ToPoint(fields[0]);
            Classes[point] = int.Parse(fields[1], CultureInfo.InvariantCulture);
            if (fields is [_, _, var relation, .. var parts])
            {
                Parts[point] = Array.ConvertAll(parts, ToPoint);
                if (relation == "=")
                {
                    Wholes[(Parts[point][0], Parts[point][1])] = point;
                }
            }
        }
    }
}
