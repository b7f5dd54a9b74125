using IsolatedWordSdk.English;

namespace IsolatedWordSdk.Tests.Spelling;

public class EnglishTests
{
    private const string Dictionary = "/usr/share/pocketsphinx/model/en-us/cmudict-en-us.dict";

    /// <summary>Reading every word takes a minute, so the usual run takes one in so many.</summary>
    private const int OneWordIn = 40;

    [Fact]
    public void Dictionary_words_come_out_as_the_dictionary_has_them()
    {
        Assert.SkipUnless(File.Exists(Dictionary), "Debian's pocketsphinx-en-us is not installed.");
        ILookup<string, string> entries = File.ReadLines(Dictionary)
            .Select(line => line.Split(' ', 2))
            .ToLookup(entry => entry[0].Split('(')[0], entry => entry[1].Trim());
        int step = Math.Max(1, OneWordIn / Check.Effort);

        foreach (IGrouping<string, string> word in entries.Where((_, index) => index % step == 0))
        {
            Assert.Equal(word.Distinct(), EnglishDictionary.Spell(word.Key).Distinct());
        }
    }

    [Theory]
    [InlineData("stop", "stɑp")]
    [InlineData("lights on", "laɪts ɑn", "laɪts ɔn")]
    [InlineData("up", "ʌp")]
    [InlineData("read", "ɹɛd", "ɹid")]
    [InlineData("blorf", "blɔɹf")]
    public void A_word_has_each_of_its_pronunciations(string text, params string[] expected)
    {
        Assert.Equal(expected, EnglishSpelling.Pronounce(text));
    }

    [Theory]
    [InlineData("channel 42", "channel forty two")]
    [InlineData("1,200", "one thousand two hundred")]
    [InlineData("1984", "nineteen eighty four")]
    [InlineData("21st", "twenty first")]
    [InlineData("3.5", "three point five")]
    [InlineData("7:05", "seven oh five")]
    [InlineData("007", "zero zero seven")]
    [InlineData("-5°", "minus five degrees")]
    [InlineData("50%", "fifty percent")]
    [InlineData("HDMI2", "h d m i two")]
    [InlineData("STOP", "stop")]
    [InlineData("NextTrack", "next track")]
    [InlineData("fan-off!", "fan off")]
    [InlineData("don’t", "don't")]
    [InlineData("Café", "cafe")]
    [InlineData("LED", "led")]
    [InlineData("LED", "l e d")]
    [InlineData("UPS", "u p s")]
    [InlineData("CALL IT", "call i t")]
    [InlineData("CO2", "c o two")]
    [InlineData("OLED TV", "oled t v")]
    [InlineData("the USBs", "the u s b's")]
    [InlineData("Rocky IV", "rocky four")]
    [InlineData("Henry VIII", "henry the eighth")]
    [InlineData("part I", "part one")]
    [InlineData("Ⅻ", "twelve")]
    [InlineData("1/2 speed", "half speed")]
    [InlineData("3/4", "three quarters")]
    [InlineData("1½", "one and a half")]
    [InlineData("24/7", "twenty four seven")]
    [InlineData("5 km", "five kilometers")]
    [InlineData("1kg", "one kilogram")]
    [InlineData("9V battery", "nine volt battery")]
    [InlineData("21°C", "twenty one degrees celsius")]
    [InlineData("2.4 GHz", "two point four gigahertz")]
    [InlineData("50 km/h", "fifty kilometers per hour")]
    [InlineData("4K", "four k")]
    [InlineData("$5", "five dollars")]
    [InlineData("£1.50", "one pound fifty")]
    [InlineData("C#", "c sharp")]
    [InlineData("track #1", "track number one")]
    [InlineData(".NET", "dot net")]
    [InlineData("C++", "c plus plus")]
    public void Text_is_read_as_a_person_would(string text, string inWords)
    {
        Assert.Contains(EnglishSpelling.Pronounce(inWords)[0], EnglishSpelling.Pronounce(text));
    }

    [Theory]
    [InlineData("can I go", "can one go")]
    [InlineData("log in", "log inches")]
    [InlineData("CD", "four hundred")]
    [InlineData("STOP MUSIC", "s t o p music")]
    public void Text_gets_no_reading_that_nobody_would_give_it(string text, string inWords) =>
        Assert.DoesNotContain(EnglishSpelling.Pronounce(inWords)[0], EnglishSpelling.Pronounce(text));

    [Theory]
    [InlineData("стоп", "'с' in 'стоп'")]
    [InlineData("go 😀", "'😀'")]
    [InlineData("...", "nothing to pronounce")]
    [InlineData("", "nothing to pronounce")]
    public void What_cannot_be_read_is_named(string text, string message)
    {
        Check.Fails<ArgumentException>(() => new RecognizerBuilder().EnrollSpelling(text), message);
    }

    [Fact]
    public void Any_text_gives_ipa_or_a_clear_error()
    {
        const string Characters = "aeoubcdstyxAIUQV'-.,:0159 &é/$#½°";
        Check.Property(400, random =>
        {
            string text = new(random.GetItems<char>(Characters, random.Next(1, 9)));

            Exception error = Record.Exception(() => new RecognizerBuilder().EnrollSpelling(text));

            Assert.True(
                error is null || error.Message.Contains("nothing to pronounce", StringComparison.Ordinal),
                $"{text}: {error}"
            );
        });
    }
}
