using IsolatedWordSdk.Cli.Commands;

namespace IsolatedWordSdk.Tests.Cli;

/// <summary>Word lists in the forms that dictionaries, editors and spreadsheets save.</summary>
public sealed class WordListTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a.dic", ";;; A comment\ngo G OW\non AA N\non(2) AO N", "go=ɡoʊ", "on=ɑn", "on=ɔn")]
    [InlineData(
        "a.dic",
        "ABOVE  AH0 B AH1 V # place\nhmm HH M\nup AH1 P\na AH0\nto T UW1",
        "ABOVE=əbʌv",
        "hmm=hm",
        "up=ʌp",
        "a=ə",
        "to=tu"
    )]
    [InlineData("a.dic", "GO\tG OW\r\nUP\tAH P\r\n", "GO=ɡoʊ", "UP=ʌp")]
    [InlineData("a.txt", "go g ow\nstop s t aa p", "go=ɡoʊ", "stop=stɑp")]
    [InlineData(
        "a.txt",
        "plan B\nsay AH\nlights on\nuh uh uh\nxyz Z IH Z",
        "plan B",
        "say AH",
        "lights on",
        "uh uh uh",
        "xyz=zɪz"
    )]
    [InlineData(
        "a.kws",
        "oh mighty computer /1e-40/\nleft\t/1.0/\nup /1E+5/ \nstop",
        "oh mighty computer",
        "left",
        "up",
        "stop"
    )]
    [InlineData(
        "a.txt",
        "go /ɡoʊ/\nno, /noʊ/\nyes, please\non/off\ngo [now]\nup [ʌp]",
        "go=/ɡoʊ/",
        "no=/noʊ/",
        "yes, please",
        "on/off",
        "go [now]",
        "up=[ʌp]"
    )]
    [InlineData("a.tsv", "\uFEFFWord\tIPA\r\n\"say \"\"hi\"\"\"\t\r\n\t\r\nup\tʌp\t\r\n", "say \"hi\"", "up=ʌp")]
    [InlineData(
        "a.csv",
        "word,ipa\ngo,\n\"yes, please\",\n,\nup,ʌp\nno;/noʊ/\nwell, yes",
        "go",
        "yes, please",
        "up=ʌp",
        "no=/noʊ/",
        "well, yes"
    )]
    public void Each_line_gives_its_word(string name, string text, params string[] expected)
    {
        ListedWord[] words = WordList.Read(_folder.Write(name, text)).Words;

        Assert.Equal(expected, words.Select(word => string.Join('=', word.Pronunciations.Prepend(word.Text))));
    }

    [Theory]
    [InlineData("a.dic", "go G OW\nup AH P\nstop S T AX P", "line 3: 'AX' is no phone")]
    [InlineData(
        "a.dic",
        "two T_two OO_two\nsix S_six I_six K_six\none W_one AX_one N_one",
        "line 1: 'T_two' is no phone"
    )]
    [InlineData("a.csv", "play,stop,next", "line 1: 'stop' may be a word or IPA")]
    [InlineData("a.txt", @"{\rtf1\ansi play}", "rich text")]
    public void What_could_be_misread_is_refused(string name, string text, string message) =>
        Check.Fails<InvalidDataException>(() => WordList.Read(_folder.Write(name, text)), name, message);

    [Fact]
    public async Task Thresholds_are_noted_as_not_used()
    {
        string keywords = _folder.Write("a.kws", "left /1e-10/");

        (await ToolRun.Of("train", "--spelled", keywords, "-o", _folder["a.isw"])).ShowsSuccess(
            "thresholds",
            "1 word,"
        );
    }
}
