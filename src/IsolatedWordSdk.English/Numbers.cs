using System.Globalization;

namespace IsolatedWordSdk.English;

/// <summary>Writes out numbers, ordinals, fractions, decimals and times of day as they are said.</summary>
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
        return mayBeInPairs ? [Whole(number), $"{Whole(number[..^2])} {SecondPair(number[^2..])}"] : [Whole(number)];
    }

    /// <summary>The ways to say two numbers with a slash between them, which may also be a date, or 24/7.</summary>
    /// <param name="fraction">Such as 3/4.</param>
    /// <param name="followsWhole">Whether a number stands before it, as in "one and a half".</param>
    public static IEnumerable<string> ReadFraction(string fraction, bool followsWhole)
    {
        int[] terms = Array.ConvertAll(fraction.Split('/'), digits => int.Parse(digits, CultureInfo.InvariantCulture));
        (int parts, int whole) = (terms[0], terms[1]);
        string asTwoNumbers = $"{Cardinal(parts)} {Cardinal(whole)}";
        if (parts >= whole)
        {
            return [asTwoNumbers];
        }

        string name = whole switch
        {
            2 => "half",
            4 => "quarter",
            _ => ToOrdinal(whole == 100 ? "hundred" : Cardinal(whole)),
        };
        string article = name.StartsWith('e') ? "an" : "a";
        string[] ways = parts == 1 ? [$"{article} {name}", $"one {name}", name] : [$"{Cardinal(parts)} {name}s"];
        return followsWhole ? [$"and {ways[0]}", .. ways] : [.. ways, asTwoNumbers];
    }

    /// <summary>The second half of "nineteen eighty" or "one oh five".</summary>
    public static string SecondPair(string digits, string round = "hundred") =>
        digits switch
        {
            "00" => round,
            ['0', char digit] => $"oh {Small[digit - '0']}",
            _ => Whole(digits),
        };

    public static string Cardinal(long number)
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

    public static string ToOrdinal(string words)
    {
        (string cardinal, string ordinal) = OrdinalEndings.First(ending =>
            words.EndsWith(ending.Cardinal, StringComparison.Ordinal)
        );
        return words[..^cardinal.Length] + ordinal;
    }

    private static string Whole(string written)
    {
        string digits = written.Replace(",", "", StringComparison.Ordinal);
        bool isCode = digits.Length > MostDigits || digits is ['0', _, ..];
        return isCode ? DigitByDigit(digits) : Cardinal(long.Parse(digits, CultureInfo.InvariantCulture));
    }

    private static string DigitByDigit(string digits) => string.Join(' ', digits.Select(digit => Small[digit - '0']));

    private static string WithRest(string words, long rest) => rest == 0 ? words : $"{words} {Cardinal(rest)}";
}
