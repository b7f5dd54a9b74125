using System.Globalization;
using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Tests.Grammars;

public class EnglishNumberTests
{
    private static readonly string[] Small = (
        "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
        + "sixteen seventeen eighteen nineteen"
    ).Split(' ');

    private static readonly string[] Tens = "- - twenty thirty forty fifty sixty seventy eighty ninety".Split(' ');

    private static readonly Sentences All = Range(-1_000_000, 1_000_000);

    [Theory]
    [InlineData("one hundred and five", 105)]
    [InlineData("a hundred five", 105)]
    [InlineData("one oh five", 105)]
    [InlineData("hundred", 100)]
    [InlineData("two fifty", 250)]
    [InlineData("twenty one", 21)]
    [InlineData("twenty twenty one", 2021)]
    [InlineData("twelve hundred and six", 1206)]
    [InlineData("a thousand and one", 1001)]
    [InlineData("a hundred and ten thousand three hundred", 110_300)]
    [InlineData("a million", 1_000_000)]
    [InlineData("negative forty", -40)]
    public void A_number_is_said_in_several_ways(string said, int value) => Assert.Equal(value, ValueOf(All, said));

    [Theory]
    [InlineData("one five")]
    [InlineData("and five")]
    [InlineData("hundred and")]
    [InlineData("minus zero")]
    [InlineData("a million and one")]
    public void What_is_no_number_is_not_heard(string said) => Assert.False(All.Accepts(said));

    [Fact]
    public void A_range_has_each_of_its_numbers_and_no_other()
    {
        Check.Property(60, random =>
        {
            int least = (int)(random.Pick(-1, 1, 1) * Math.Pow(10, 6 * random.NextDouble())) - 1;
            least = Math.Clamp(least, -1_000_000, 999_700);
            int most = least + random.Next(300);
            Sentences range = Range(least, most);

            IEnumerable<int> values = range.ListAll().Select(said => ValueOf(range, said));

            Assert.Equal(Enumerable.Range(least, most - least + 1), values.Distinct().Order());
            Assert.All(Enumerable.Range(least, most - least + 1), number =>
                Assert.Equal(number, ValueOf(range, Plainly(number)))
            );
        });
    }

    [Fact]
    public void A_wide_range_has_its_ends_and_nothing_beyond_them()
    {
        Check.Property(40, random =>
        {
            int least = random.Next(-999_999, 999_000);
            int most = random.Next(least, 999_999);
            Sentences range = Range(least, most);

            Assert.All([least, random.Next(least, most), most], number =>
                Assert.Equal(number, ValueOf(range, Plainly(number)))
            );
            Assert.False(range.Accepts(Plainly(least - 1)) || range.Accepts(Plainly(most + 1)));
        });
    }

    [Fact]
    public void A_million_numbers_make_a_small_automaton() =>
        Assert.InRange(Range(0, 1_000_000).Automaton.States, 1, 80);

    private static Sentences Range(int least, int most) =>
        new(Grammar.Number(least, most).AsSlot("n").WithEnglishNumbers());

    private static int ValueOf(Sentences range, string said) =>
        int.Parse(range.Read(said).Slots["n"], CultureInfo.InvariantCulture);

    private static string Plainly(int number) =>
        number switch
        {
            < 0 => $"minus {Plainly(-number)}",
            < 20 => Small[number],
            < 100 => Tens[number / 10] + Rest(number % 10),
            < 1000 => $"{Small[number / 100]} hundred{Rest(number % 100)}",
            < 1_000_000 => $"{Plainly(number / 1000)} thousand{Rest(number % 1000)}",
            _ => "one million",
        };

    private static string Rest(int number) => number == 0 ? "" : $" {Plainly(number)}";
}
