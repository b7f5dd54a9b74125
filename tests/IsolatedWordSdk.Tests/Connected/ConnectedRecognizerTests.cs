using System.Text.Json;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Endpointing;

namespace IsolatedWordSdk.Tests.Connected;

public sealed class ConnectedRecognizerTests : IDisposable
{
    private const double PhoneSeconds = 0.15;
    private const int PhoneSamples = 2400;

    /// <summary>Made-up phones, each a tone of so many hertz.</summary>
    private static readonly Dictionary<char, double> Pitches = new()
    {
        ['a'] = 400,
        ['i'] = 2400,
        ['u'] = 1100,
    };

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Decoders => ["one-pass", "two-level", "fast-two-level", "parallel"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Decoders))]
    public async Task Each_decoder_reads_a_string_with_true_times(string decoder)
    {
        float[] first = [.. TestData.Takes("stop")[0].ToArray(), .. Signals.Silence(1)];
        float[] second = TestData.Takes("play")[0].ToArray();
        string path = _folder.Write("a.wav", Signals.Join(first, second).ToClip());

        ToolRun run = await ToolRun.Of("recognize", SaveModel(), path, "--connected", "--json", "--decoder", decoder);

        run.ShowsSuccess();
        JsonElement words = run.Json[0].GetProperty("words");
        Assert.Equal(["stop", "play"], words.EnumerateArray().Select(word => word.Text("word")));
        double lateness = words[1].GetProperty("start").GetDouble() - first.Length / 16000.0;
        Assert.InRange(lateness, -0.05, 0.35);
    }

    [Fact]
    public async Task The_tool_constrains_and_scores_strings()
    {
        string model = SaveModel();
        string path = _folder.Write("a.wav", Say("next", "stop", "louder"));
        string transcripts = _folder.Write("t.csv", "path,words\na.wav,next play louder play");

        ToolRun withLength = await ToolRun.Of("recognize", model, path, "--connected", "--length", "3");
        ToolRun withBadGrammar = await ToolRun.Of("recognize", model, path, "--connected", "--grammar", "next (");
        ToolRun notConnected = await ToolRun.Of("recognize", model, path, "--length", "3");
        ToolRun evaluation = await ToolRun.Of("evaluate", model, transcripts, "--connected");

        withLength.ShowsSuccess("next stop louder");
        withBadGrammar.ShowsWrongUsage("needs a word");
        notConnected.ShowsWrongUsage("--connected");
        evaluation.ShowsSuccess("50.0% of 4 words");
    }

    [Fact]
    public void Sensitivities_and_active_words_apply_to_a_string()
    {
        AudioClip clip = Say("next", "stop", "louder");
        Recognizer deafToStop = TestData.Recognizer.WithSensitivity("stop", 0);
        Recognizer keenOnStop = TestData.Recognizer.WithSensitivity("stop", 1);
        Recognizer withoutStop = TestData.Recognizer.WithActiveWords("next", "louder");

        Assert.Equal("next stop louder", Read(TestData.Recognizer));
        Assert.Equal("next louder", Read(deafToStop));
        Assert.Equal("next louder", Read(deafToStop, minConfidence: 0));
        Assert.Equal("stop", Read(keenOnStop, minConfidence: 1));
        Assert.DoesNotContain("stop", Read(withoutStop, minConfidence: 0), StringComparison.Ordinal);

        string Read(Recognizer recognizer, double minConfidence = 0.005)
        {
            var connected = new ConnectedRecognizer(recognizer, new() { MinConfidence = minConfidence });
            return connected.Recognize(clip).ToString();
        }
    }

    [Fact]
    public void Alternatives_are_different_and_in_order()
    {
        Grammar grammar = Grammar.Choice("play", "next").Then(Grammar.AnyWord);
        var recognizer = new ConnectedRecognizer(TestData.Recognizer, new() { Alternatives = 4, Grammar = grammar });

        ConnectedResult result = recognizer.Recognize(Say("next", "lights on"));

        Assert.Equal("next lights on", result.ToString());
        Assert.Equal(4, result.Alternatives.DistinctBy(words => words.ToString()).Count());
        Assert.Equal(result.Alternatives.OrderBy(words => words.Cost), result.Alternatives);
    }

    [Fact]
    public void A_grammar_cannot_force_a_word_on_noise_or_silence()
    {
        var recognizer = new ConnectedRecognizer(TestData.Recognizer, new() { Grammar = "louder" });
        float[][] sounds = [Signals.Silence(1), [], Signals.Noise(1, 0.1)];

        Assert.All(sounds, samples => Assert.False(recognizer.Recognize(samples.ToClip()).IsAccepted));
    }

    [Fact]
    public void A_string_of_even_loudness_is_not_taken_for_noise()
    {
        IEnumerable<Recording> takes = TestData
            .Corpus("digits")
            .Where(take => take.Speaker == "nicolas" && take.TakeNumber() < 3);
        var anyFit = new ConnectedOptions { MinConfidence = 0 };
        var digits = new ConnectedRecognizer(new RecognizerBuilder().Enroll(takes).Build(), anyFit);
        AudioClip clip = Signals.Join(Load("two_3"), Load("two_24"), Load("seven_44")).ToClip(8000);

        ConnectedResult result = digits.Recognize(clip);

        Assert.Equal(3, result.Words.Length);

        static float[] Load(string name) => AudioClip.Load(TestData.Real($"digits/nicolas/{name}.wav")).ToArray();
    }

    [Fact]
    public void An_unknown_word_in_a_grammar_fails_at_once()
    {
        var options = new ConnectedOptions { Grammar = "fan" };

        Check.Fails<ArgumentException>(() => _ = new ConnectedRecognizer(TestData.Recognizer, options), "fan");
    }

    [Fact]
    public void Both_silence_detectors_are_endpointers()
    {
        SilenceDetector[] detectors = [new GainEnvelopeDetector(), new CepstralChangeDetector()];
        float[] clean = [.. Signals.Silence(1), .. Tones("aiua"), .. Signals.Silence(1)];
        float[] samples = clean.Plus(Signals.Noise(3, 0.001));

        Assert.All(detectors, detector =>
        {
            Range found = detector.FindSpeech(samples, 16000).Value;
            Check.Near(1, found.Start.Value / 16000.0, 0.1);
            Check.Near(1.6, found.End.Value / 16000.0, 0.1);
            Assert.Null(detector.FindSpeech(Signals.Silence(1), 16000));

            Recognizer recognizer = TestData.Builder().UseEndpointer(detector).Build();
            Assert.Equal("stop", recognizer.BestWord(TestData.Clip("stop")));
        });
    }

    [Fact]
    public async Task A_word_is_added_by_its_spelling_in_phones()
    {
        _folder.Write("phones/s.wav", Tones("aiuaui").ToClip());
        _folder.Write("phones/s.phn", Labels("aiuaui"));
        string model = _folder["p.isw"];
        string clip = _folder.Write("x.wav", Tones("uiaiau").ToClip());
        string good = _folder.Write("good.txt", "# tones\nfirst i a u\nsecond u i a\nthird a u a");
        string bad = _folder.Write("bad.txt", "first a\nsecond a x");

        ToolRun training = await ToolRun.Of(
            "train",
            _folder["phones"],
            "--phones",
            "--preset",
            "mfcc-dtw",
            "-o",
            model
        );
        ToolRun withGood = await ToolRun.Of("recognize", model, clip, "--connected", "--lexicon", good);
        ToolRun withBad = await ToolRun.Of("recognize", model, clip, "--connected", "--lexicon", bad);

        training.ShowsSuccess("3 words");
        withGood.ShowsSuccess("second first");
        withBad.ShowsFailure("bad.txt, line 2", "'x'");

        // A phone that ends before it starts.
        _folder.Write("phones/s.phn", "10 5 a");
        Check.Fails<InvalidDataException>(() => PhoneInventory.ReadLabels(_folder["phones"]), "s.phn, line 1");
    }

    private static float[] Tones(string phones) =>
        [.. phones.SelectMany(phone => Signals.Tone(Pitches[phone], PhoneSeconds))];

    /// <summary>The label file that goes with <see cref="Tones"/>.</summary>
    private static string Labels(string phones) =>
        string.Join('\n', phones.Select((phone, i) => $"{PhoneSamples * i} {PhoneSamples * (i + 1)} {phone}"));

    private static AudioClip Say(params string[] words) =>
        words.Select(word => TestData.Clip(word).ToArray()).Flatten().ToClip();

    private string SaveModel() => _folder.Write("m.isw", TestData.Recognizer.ToBytes());
}
