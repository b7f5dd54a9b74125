using System.Text.Json;

namespace IsolatedWordSdk.Tests.Cli;

public sealed class SpellingTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Model => _folder["words.isw"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_file_of_spellings_and_ipa_needs_no_recordings()
    {
        string words = _folder.Write("words.txt", "# Commands\r\nlights on\r\n\r\n停\t/stɑp/\r\n");

        (await ToolRun.Of("train", "--spelled", words, "-o", Model)).ShowsSuccess("2 words");

        (await ToolRun.Of("inspect", Model)).ShowsSuccess("/l a ɪ t s ɑ n/", "/s t ɑ p/");
        Assert.Equal("停", Recognizer.Load(Model).BestWord(TestData.Clip("stop")));
    }

    [Fact]
    public async Task A_word_in_both_has_its_takes_and_its_spelling()
    {
        (await ToolRun.Of("train", TestData.Enroll, "--spell", "stop", "-o", Model)).ShowsSuccess();

        Assert.Equal(TestData.Takes("stop").Length + 1, Recognizer.Load(Model).GetTakes("stop").Length);
    }

    [Fact]
    public async Task Listening_needs_no_model()
    {
        ToolRun run = await ToolRun.Of("listen", TestData.PathOf("stop"), "--spell", "play", "stop", "next");

        run.ShowsSuccess("stop (");
    }

    [Fact]
    public async Task A_grammar_is_saved_and_its_sentences_have_words_and_tags()
    {
        string srgs = _folder.Write(
            "a.grxml",
            "<grammar><rule id='r'>lights <one-of><item>on<tag>1</tag></item><item>out</item></one-of></rule></grammar>"
        );
        (await ToolRun.Of("train", "--srgs", srgs, "-o", Model, "--sensitivity", "0.8")).ShowsSuccess("3 words");

        JsonElement heard = Assert.Single(
            (await ToolRun.Of("listen", Model, TestData.PathOf("lights on"), "--json")).Json
        );

        Assert.Equal("lights on", heard.GetProperty("word").GetString());
        Assert.Equal(2, heard.GetProperty("words").GetArrayLength());
        Assert.Equal("1", heard.GetProperty("tags")[0].GetString());
    }

    [Fact]
    public async Task Espeak_reads_other_languages()
    {
        External.Find("espeak-ng");

        (await ToolRun.Of("train", "--language", "de", "--spell", "Zeit", "-o", Model)).ShowsSuccess();

        Assert.Equal(["/t͡s a ɪ t/"], Recognizer.Load(Model).GetPronunciations("Zeit"));

        (await ToolRun.Of("train", "--language", "zh", "--spell", "你好", "-o", Model)).ShowsSuccess();
        Assert.Equal(["/n i x ɑ u/"], Recognizer.Load(Model).GetPronunciations("你好"));

        (await ToolRun.Of("train", "--language", "xx-none", "--spell", "a", "-o", Model)).ShowsFailure("xx-none");
    }

    [Theory]
    [InlineData("de", "durch", "/d ʊ ɐ ç/")]
    [InlineData("da", "13", "/t ʁ ʔ a d ə n/")]
    [InlineData("th", "ปิด", "/p i d/")]
    [InlineData("zh-CN", "打开", "/t ɑ kʰ a i/")]
    [InlineData("zh_HK", "三", "/s a m/")]
    [InlineData("vi-VN", "tắt", "/t a t/")]
    [InlineData("ja", "すし", "/s ɯ ɕ i/")]
    [InlineData("ko", "켜", "/kʰ j ʌ/")]
    [InlineData("hi", "चालू", "/t͡ʃ a l u/")]
    [InlineData("fr", "week-end", "/w i k ɛ n d/")]
    public async Task Espeak_is_corrected_in_every_region_of_a_language(string language, string word, string expected)
    {
        External.Find("espeak-ng");

        (await ToolRun.Of("train", "--language", language, "--spell", word, "-o", Model)).ShowsSuccess();

        Assert.Equal([expected], Recognizer.Load(Model).GetPronunciations(word));
    }

    [Fact]
    public async Task A_mistyped_option_or_a_file_is_no_word()
    {
        (await ToolRun.Of("train", "-o", Model, "--spell", "go", "--langauge", "de")).ShowsWrongUsage("'--langauge'");
        (await ToolRun.Of("listen", "--spell", "go", TestData.PathOf("stop"))).ShowsWrongUsage("is a file");
        (await ToolRun.Of("train", "-o", Model, "--spell", "go", "-5")).ShowsSuccess("2 words");
    }

    [Theory]
    [InlineData("play\nstop\tSTOP", "line 2: 'S'")]
    [InlineData("стоп", "line 1: 'с'")]
    [InlineData("\n# Nothing\n", "has no words")]
    public async Task A_wrong_line_is_named(string text, string message)
    {
        string words = _folder.Write("words.txt", text);

        (await ToolRun.Of("train", "--spelled", words, "-o", Model)).ShowsFailure(words, message);
    }

    [Fact]
    public async Task An_error_names_no_parameter()
    {
        ToolRun run = await ToolRun.Of("train", "--spell", "...", "-o", Model);

        Assert.EndsWith("letters or digits.", run.Errors.Trim(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Wrong_use_is_not_blamed_on_the_tool()
    {
        (await ToolRun.Of("train", "--spell", "стоп", "-o", Model)).ShowsFailure(
            "cannot be read as English",
            "--language"
        );
        (await ToolRun.Of("train", TestData.Enroll, "--language", "de", "-o", Model)).ShowsWrongUsage(
            "--language goes with"
        );
        (await ToolRun.Of("train", "--grammar", "(a", "-o", Model)).ShowsWrongUsage("')'");
        (await ToolRun.Of("train", "--phones", "--spell", "a", "-o", Model)).ShowsWrongUsage("--phones");
    }
}
