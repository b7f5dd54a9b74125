using System.Globalization;

namespace IsolatedWordSdk.English;

/// <summary>Writes out numbers, ordinals, decimals and times of day as they are said.</summary>
internal static class Numbers
{
    /// <summary>Longer numbers are codes, and are read digit by digit.</summary>
    private const int MostDigits = 12;

    private static readonly string[] Small = (
        "zero one two three four five six seven eight nine ten "
        + "eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
    ).Split(' ');

    private static readonly string[] Tens = "zero ten twenty thirty forty fifty sixty seventy eighty ninety".Split(' ');

    private static readonly (long Value, string Name)[] Scales =
    [
        (1_000_000_000, "billion"),
        (1_000_000, "million"),
        (1000, "thousand"),
        (100, "hundred"),
    ];

    private static readonly (string Cardinal, string Ordinal)[] OrdinalEndings =
    [
        ("one", "first"),
        ("two", "second"),
        ("three", "third"),
        ("five", "fifth"),
        ("eight", "eighth"),
        ("nine", "ninth"),
        ("twelve", "twelfth"),
        ("y", "ieth"),
        ("", "th"),
    ];

    /// <summary>The ways to say a number, as words with spaces between.</summary>
    public static IEnumerable<string> Read(string number)
    {
        if (number is ['-', .. var size])
        {
            return Read(size).Select(words => $"minus {words}");
        }

        if (char.IsAsciiLetter(number[^1]))
        {
            return [ToOrdinal(Read(number[..^2]).First())];
        }

        if (number.Split(':') is [var hours, var minutes])
        {
            return [$"{Whole(hours.TrimStart('0').PadLeft(1, '0'))} {SecondPair(minutes, round: "o'clock")}"];
        }

        if (number.Split('.') is [var whole, var fraction])
        {
            return [$"{Whole(whole)} point {DigitByDigit(fraction)}"];
        }

        // A year, a room or a channel is as often said in pairs: "nineteen eighty", "one oh five".
        bool mayBeInPairs =
            number.Length is 3 or 4 && number[0] != '0' && !number.EndsWith("000", StringComparison.Ordinal);
        return mayBeInPairs
            ? [Whole(number), $"{Whole(number[..^2])} {SecondPair(number[^2..], round: "hundred")}"]
            : [Whole(number)];
    }

    private static string Whole(string written)
    {
        string digits = written.Replace(",", "", StringComparison.Ordinal);
        bool isCode = digits.Length > MostDigits || digits is ['0', _, ..];
        return isCode ? DigitByDigit(digits) : Cardinal(long.Parse(digits, CultureInfo.InvariantCulture));
    }

    private static string DigitByDigit(string digits) => string.Join(' ', digits.Select(digit => Small[digit - '0']));

    private static string SecondPair(string digits, string round) =>
        digits switch
        {
            "00" => round,
            ['0', char digit] => $"oh {Small[digit - '0']}",
            _ => Whole(digits),
        };

    private static string Cardinal(long number)
    {
        if (number < Small.Length)
        {
            return Small[number];
        }

        foreach ((long value, string name) in Scales)
        {
            if (number >= value)
            {
                return WithRest($"{Cardinal(number / value)} {name}", number % value);
            }
        }

        return WithRest(Tens[number / 10], number % 10);
    }

    private static string WithRest(string words, long rest) => rest == 0 ? words : $"{words} {Cardinal(rest)}";

    private static string ToOrdinal(string words)
    {
        (string cardinal, string ordinal) = OrdinalEndings.First(ending =>
            words.EndsWith(ending.Cardinal, StringComparison.Ordinal)
        );
        return words[..^cardinal.Length] + ordinal;
    }
}
