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
    public void Text_is_read_as_a_person_would(string text, string inWords)
    {
        Assert.Contains(EnglishSpelling.Pronounce(inWords)[0], EnglishSpelling.Pronounce(text));
    }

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
        const string Characters = "aeoubcdstyxAIUQ'-.,:0159 &é";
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
