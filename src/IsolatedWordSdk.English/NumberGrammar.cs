using System.Globalization;
using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.English;

/// <summary>The ways to say the whole numbers of a range, as a grammar whose tags add up to the number.</summary>
/// <remarks>
/// A range is cut at each power of ten into three blocks at most, so the grammar grows with the count of digits and not
/// with that of the numbers. Where two readings begin alike, the longer comes first.
/// </remarks>
internal static class NumberGrammar
{
    private const int Ten = 10;
    private const int Hundred = 100;
    private const int Thousand = 1000;
    private const int Million = 1_000_000;

    /// <summary>From here on, a number is said as its tens and its units.</summary>
    private const int FirstOfTens = 20;

    /// <summary>The last number that is also said in hundreds or in pairs, as years are.</summary>
    private const int LastInPairs = 9999;

    public static Grammar Say(int least, int most)
    {
        IEnumerable<Grammar> positive = Positive(new Range(least, most, Scale: 1));
        IEnumerable<Grammar> negative = Positive(new Range(-most, -least, Scale: -1));
        Grammar[] zero = least <= 0 && most >= 0 ? ["zero"] : [];
        return Grammar.Choice([.. positive, .. zero, .. negative.Select(Grammar.Choice("minus", "negative").Then)]);
    }

    private static IEnumerable<Grammar> Positive(Range range) =>
        [
            .. Split(range.Within(Million, Million), Million, heads => Counted(heads, "million"), AfterThousand),
            .. Split(range.Within(Thousand, Million - 1), Thousand, heads => Counted(heads, "thousand"), AfterThousand),
            .. Split(range.Within(Hundred, LastInPairs), Hundred, heads => Counted(heads, "hundred"), AfterHundred),
            .. Split(range.Within(Hundred, LastInPairs), Hundred, BelowThousand, SecondPair, mayEndAtHead: false),
            .. BelowHundred(range),
        ];

    /// <summary>"Two hundred", and at the start of a number also "a hundred" and "hundred".</summary>
    private static IEnumerable<Grammar> Counted(Range counts, string unit)
    {
        Grammar[] one = counts.Least == 1 ? [Adding(Grammar.Word("a").Optional(), counts.Scale)] : [];
        return [Grammar.Choice([.. BelowThousand(counts), .. one]).Then(unit)];
    }

    private static IEnumerable<Grammar> BelowThousand(Range range) => [.. Hundreds(range), .. BelowHundred(range)];

    private static IEnumerable<Grammar> Hundreds(Range range) =>
        Split(range.Within(Hundred, Thousand - 1), Hundred, heads => Counted(heads, "hundred"), AfterHundred);

    private static IEnumerable<Grammar> BelowHundred(Range range) =>
        [.. Split(range.Within(FirstOfTens, Hundred - 1), Ten, Tens, Small), .. Small(range)];

    private static IEnumerable<Grammar> AfterThousand(Range rests) => [.. Hundreds(rests), .. AfterHundred(rests)];

    private static IEnumerable<Grammar> AfterHundred(Range rests) =>
        After(Grammar.Word("and").Optional(), BelowHundred(rests));

    /// <summary>The end of "one oh five" or "nineteen eighty".</summary>
    private static IEnumerable<Grammar> SecondPair(Range rests) =>
        [.. BelowHundred(rests.Within(Ten, Hundred - 1)), .. After("oh", Small(rests.Within(1, Ten - 1)))];

    private static IEnumerable<Grammar> Tens(Range heads) =>
        heads.List().Select(head => Adding(Numbers.Cardinal(head * Ten), head * heads.Scale));

    private static IEnumerable<Grammar> Small(Range range) =>
        range
            .Within(1, FirstOfTens - 1)
            .List()
            .Select(number => Adding(Numbers.Cardinal(number), number * range.Scale));

    /// <summary>Says each number as a head, which counts its units, and a rest. A rest of 0 is not said.</summary>
    private static IEnumerable<Grammar> Split(
        Range range,
        int unit,
        Func<Range, IEnumerable<Grammar>> sayHeads,
        Func<Range, IEnumerable<Grammar>> sayRests,
        bool mayEndAtHead = true
    )
    {
        foreach ((Range heads, Range rests) in range.ListBlocks(unit))
        {
            Grammar[] nothing = mayEndAtHead && rests.Least == 0 ? [Grammar.Sequence()] : [];
            foreach (Grammar said in After(Grammar.Choice(sayHeads(heads)), [.. sayRests(rests), .. nothing]))
            {
                yield return said;
            }
        }
    }

    /// <summary>One part and then any of some options. With no option, there is no way to say it.</summary>
    private static Grammar[] After(Grammar first, IEnumerable<Grammar> options) =>
        options.ToArray() is { Length: > 0 } all ? [first.Then(Grammar.Choice(all))] : [];

    private static Grammar Adding(Grammar words, int amount) =>
        words.WithTag(amount.ToString(CultureInfo.InvariantCulture));

    /// <summary>Some numbers, each of which adds itself times a scale. It is empty if the first is over the last.</summary>
    private readonly record struct Range(int Least, int Most, int Scale)
    {
        public Range Within(int least, int most) => new(Math.Max(Least, least), Math.Min(Most, most), Scale);

        public IEnumerable<int> List() => Enumerable.Range(Least, Math.Max(0, Most - Least + 1));

        /// <summary>The same numbers as blocks, in each of which every head goes with every rest.</summary>
        public IEnumerable<(Range Heads, Range Rests)> ListBlocks(int unit)
        {
            int first = Least;
            while (first <= Most)
            {
                (int head, int rest) = Math.DivRem(first, unit);
                int wholeUnits = rest == 0 ? (Most - first + 1) / unit : 0;
                int lastHead = head + Math.Max(0, wholeUnits - 1);
                int lastRest = Math.Min(unit - 1, Most - (lastHead * unit));
                yield return (new Range(head, lastHead, Scale * unit), new Range(rest, lastRest, Scale));
                first = (lastHead + 1) * unit;
            }
        }
    }
}
