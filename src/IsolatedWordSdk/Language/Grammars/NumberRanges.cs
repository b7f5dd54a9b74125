using System.Globalization;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Connected;

/// <summary>Gives the ranges of numbers in a grammar their words.</summary>
internal static class NumberRanges
{
    public const int Largest = 1_000_000;

    /// <summary>A range that no language says has a word for each number, and so many at most.</summary>
    private const int MostInDigits = 1001;

    /// <summary>The grammar with a part in each range that has none.</summary>
    public static Grammar Fill(Grammar grammar, Func<int, int, Grammar> say)
    {
        Dictionary<Grammar, Grammar> filled = [];
        foreach (Grammar part in grammar.ListParts())
        {
            Grammar[] parts = part is { Kind: GrammarKind.Number, Parts: [] }
                ? [CheckAmounts(say(part.Least, part.Most!.Value))]
                : Array.ConvertAll(part.Parts, inner => filled[inner]);
            filled[part] = parts.SequenceEqual(part.Parts) ? part : part.WithParts(parts);
        }

        return filled[grammar];
    }

    /// <summary>The words of a range that has no part. If there are too many, only the first come.</summary>
    public static IEnumerable<string> ListDigits(Grammar range) =>
        Enumerable.Range(range.Least, Math.Min(Count(range), MostInDigits)).Select(number => Write(number));

    /// <summary>What a range is when it has no part: a choice of words in digits.</summary>
    /// <exception cref="ArgumentException">The range is too large for that.</exception>
    public static Grammar InDigits(Grammar range)
    {
        RefuseIfTooLargeForDigits(range);
        return Grammar.Choice(ListDigits(range).Select(digits => Grammar.Word(digits).WithTag(digits)));
    }

    /// <exception cref="ArgumentException">The grammar has a range with no part, and with too many numbers.</exception>
    public static void RefuseIfTooLargeForDigits(Grammar grammar)
    {
        bool IsTooLarge(Grammar part) => part is { Kind: GrammarKind.Number, Parts: [] } && Count(part) > MostInDigits;

        if (grammar.ListParts().Find(IsTooLarge) is { } range)
        {
            throw new ArgumentException(
                $"The range ({range.Least}..{range.Most}) would need a word for each of its numbers. "
                    + "Keep it as small as (0..1000), or say it in English, where a range may reach a million."
            );
        }
    }

    public static string Write(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>What a tag inside a range adds to the number, or null if it is no whole number.</summary>
    public static int? AmountOf(string tag) =>
        int.TryParse(tag, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int amount) ? amount : null;

    private static int Count(Grammar range) => range.Most!.Value - range.Least + 1;

    private static Grammar CheckAmounts(Grammar spoken)
    {
        ArgumentNullException.ThrowIfNull(spoken);
        Grammar? wrong = spoken.ListParts().Find(part => part.Kind == GrammarKind.Tag && AmountOf(part.Text) is null);
        return wrong is null
            ? spoken
            : throw new ArgumentException(
                $"The tag '{Excerpt.Of(wrong.Text)}' in a range is not a whole number. Tag each word with what it adds."
            );
    }
}
