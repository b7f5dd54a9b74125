using System.Text.RegularExpressions;

namespace IsolatedWordSdk.English;

/// <summary>Reads Roman numerals up to 89. Those with C, D or M are nearly always abbreviations, as CD and DC are.</summary>
internal static class RomanNumerals
{
    /// <summary>The ways to say one, as in "part two" and "Henry the eighth". Other letters have none.</summary>
    public static string[] Read(string capitals)
    {
        if (!Numeral.IsMatch(capitals))
        {
            return [];
        }

        int[] values = [.. capitals.Select(ValueOf), 0];
        int number = values.Zip(values.Skip(1), (value, next) => value < next ? -value : value).Sum();
        string cardinal = Numbers.Cardinal(number);
        return [cardinal, $"the {Numbers.ToOrdinal(cardinal)}"];
    }

    private static Regex Numeral => field ??= new("^(?=.)(XL|L?X{0,3})(IX|IV|V?I{0,3})$");

    private static int ValueOf(char letter) =>
        letter switch
        {
            'I' => 1,
            'V' => 5,
            'X' => 10,
            _ => 50,
        };
}
