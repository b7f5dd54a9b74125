using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Endpointing;

namespace IsolatedWordSdk.Tests.Connected;

public sealed class ConnectedRecognizerTests : IDisposable
{
    private static readonly Dictionary<string, double> Pitches = new() { ["a"] = 400, ["i"] = 2400, ["u"] = 1100 };

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Decoders => ["one-pass", "two-level", "fast-two-level", "parallel"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Decoders))]
    public async Task Each_decoder_reads_a_string_with_true_times(string decoder)
    {
        float[] first = [.. TestData.Takes("stop")[0].ToArray(), .. Signals.Silence(1)];
        string path = _folder.Write("a.wav", ((float[])[.. first, .. TestData.Takes("play")[0].ToArray()]).ToClip());
        System.Text.Json.JsonElement[] words = [.. (await ToolRun.Of("recognize", SaveModel(), path, "--connected", "--json", "--decoder", decoder)).Shows(0).Json[0].GetProperty("words").EnumerateArray()];
        Assert.Equal(["stop", "play"], words.Select(word => word.GetProperty("word").GetString()));
        Assert.InRange(words[1].GetProperty("start").GetDouble() - first.Length / 16000.0, -0.05, 0.35);
    }

    [Fact]
    public async Task The_tool_constrains_and_scores_strings()
    {
        (string model, string path) = (SaveModel(), _folder.Write("a.wav", Say("next", "stop", "louder")));
        (await ToolRun.Of("recognize", model, path, "--connected", "--length", "3")).Shows(0, "next stop louder");
        (await ToolRun.Of("recognize", model, path, "--connected", "--grammar", "next (")).Shows(2, "needs a word");
        (await ToolRun.Of("recognize", model, path, "--length", "3")).Shows(2, "--connected");
        (await ToolRun.Of("evaluate", model, _folder.Write("t.csv", "path,words\na.wav,next play louder play"), "--connected")).Shows(0, "50.0% of 4 words");
    }

    [Fact]
    public void Sensitivities_and_active_words_apply_to_a_string()
    {
        AudioClip clip = Say("next", "stop", "louder");
        string Read(Recognizer recognizer, double least = 0.005) => $"{new ConnectedRecognizer(recognizer, new() { MinConfidence = least }).Recognize(clip)}";

        Assert.Equal("next stop louder", Read(TestData.Recognizer));
        Assert.Equal("next louder", Read(TestData.Recognizer.WithSensitivity("stop", 0)));
        Assert.Equal("next louder", Read(TestData.Recognizer.WithSensitivity("stop", 0), least: 0));
        Assert.Equal("stop", Read(TestData.Recognizer.WithSensitivity("stop", 1), least: 1));
        Assert.DoesNotContain("stop", Read(TestData.Recognizer.WithActiveWords("next", "louder"), least: 0), StringComparison.Ordinal);
    }

    [Fact]
    public void Alternatives_are_different_and_in_order()
    {
        ConnectedResult result = new ConnectedRecognizer(TestData.Recognizer, new() { Alternatives = 4, Grammar = Grammar.Choice("play", "next").Then(Grammar.AnyWord) }).Recognize(Say("next", "lights on"));
        Assert.Equal("next lights on", result.ToString());
        Assert.Equal(4, result.Alternatives.DistinctBy(words => words.ToString()).Count());
        Assert.Equal(result.Alternatives.OrderBy(words => words.Cost), result.Alternatives);
    }

    [Fact]
    public void A_grammar_cannot_force_a_word_on_noise_or_silence()
    {
        var recognizer = new ConnectedRecognizer(TestData.Recognizer, new() { Grammar = "louder" });
        Assert.All([Signals.Silence(1), [], Signals.Noise(1, 0.1)], samples => Assert.False(recognizer.Recognize(samples.ToClip()).IsAccepted));
    }

    [Fact]
    public void A_string_of_even_loudness_is_not_taken_for_noise()
    {
        Recognizer digits = new RecognizerBuilder().Enroll(TestData.Corpus("digits").Where(take => take.Speaker == "nicolas" && take.TakeNumber() < 3)).Build();
        float[] samples = [.. ((string[])["two_3", "two_24", "seven_44"]).SelectMany(name => AudioClip.Load(TestData.Real($"digits/nicolas/{name}.wav")).ToArray())];
        Assert.Equal(3, new ConnectedRecognizer(digits).Recognize(samples.ToClip(8000)).Words.Length);
    }

    [Fact]
    public void An_unknown_word_in_a_grammar_fails_at_once() => Check.Fails<ArgumentException>(() => _ = new ConnectedRecognizer(TestData.Recognizer, new() { Grammar = "fan" }), "fan");

    [Fact]
    public void Both_silence_detectors_are_endpointers() => Assert.All((SilenceDetector[])[new GainEnvelopeDetector(), new CepstralChangeDetector()], detector =>
    {
        float[] samples = [.. Signals.Silence(1), .. Tones("aiua"), .. Signals.Silence(1)];
        Range found = detector.FindSpeech(samples.Plus(Signals.Noise(3, 0.001)), 16000).Value;
        Check.Near([1, 1.6], [found.Start.Value / 16000.0, found.End.Value / 16000.0], 0.1);
        Assert.Null(detector.FindSpeech(Signals.Silence(1), 16000));
        Assert.Equal("stop", TestData.Builder().UseEndpointer(detector).Build().Recognize(TestData.Clip("stop")).Alternatives[0].Word);
    });

    [Fact]
    public async Task A_word_is_added_by_its_spelling_in_phones()
    {
        _folder.Write("phones/s.wav", Tones("aiuaui").ToClip());
        _folder.Write("phones/s.phn", string.Join('\n', "aiuaui".Select((phone, i) => $"{2400 * i} {2400 * (i + 1)} {phone}")));
        (await ToolRun.Of("train", _folder["phones"], "--phones", "--preset", "mfcc-dtw", "-o", _folder["p.isw"])).Shows(0, "3 words");

        string[] command = ["recognize", _folder["p.isw"], _folder.Write("x.wav", Tones("uiaiau").ToClip()), "--connected", "--lexicon"];
        (await ToolRun.Of([.. command, _folder.Write("good.txt", "# tones\nfirst i a u\nsecond u i a\nthird a u a")])).Shows(0, "second first");
        (await ToolRun.Of([.. command, _folder.Write("bad.txt", "first a\nsecond a x")])).Shows(1, "bad.txt, line 2", "'x'");
        _folder.Write("phones/s.phn", "10 5 a");
        Check.Fails<InvalidDataException>(() => PhoneInventory.ReadLabels(_folder["phones"]), "s.phn, line 1");
    }

    private static float[] Tones(string phones) => [.. phones.SelectMany(phone => Signals.Tone(Pitches[$"{phone}"], 0.15))];

    private static AudioClip Say(params string[] words) => words.SelectMany(word => TestData.Clip(word).ToArray()).ToArray().ToClip();

    private string SaveModel() => _folder.Write("m.isw", TestData.Recognizer.ToBytes());
}
