namespace IsolatedWordSdk.Tests;

/// <summary>What an ordinary app does. This file has no using directive, as such an app needs none but the root's.</summary>
public sealed class RootNamespaceTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_file_gives_what_its_samples_give_to_a_listener()
    {
        string path = _folder.Write("talk.wav", AudioClip.FromSamples(Track.Of(Track.Words), Track.Rate));
        var listener = TestData.Recognizer.CreateListener(Track.Rate);
        RecognitionResult[] pushed = [.. listener.Push(AudioClip.Load(path).Samples.Span), .. listener.Flush()];

        var heard = TestData.Recognizer.ListenToFileAsync(path, cancellationToken: Cancellation);

        Assert.Equal(Track.Words, pushed.Words());
        Assert.Equal(pushed, await heard.ToArrayAsync(Cancellation));
    }

    [Fact]
    public async Task A_file_is_heard_with_the_options_and_closed_when_the_loop_is_left()
    {
        string path = _folder.Write("talk.wav", AudioClip.FromSamples(Track.Of(Track.Words), Track.Rate));

        var heard = TestData.Recognizer.ListenToFileAsync(path, new() { WakeWord = "stop" }, Cancellation);

        Assert.Equal("next", (await heard.FirstAsync(Cancellation)).Word);
        using FileStream alone = File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
    }

    [Fact]
    public async Task A_missing_file_is_named()
    {
        var heard = TestData.Recognizer.ListenToFileAsync(_folder["none.wav"], cancellationToken: Cancellation);

        IOException error = await Assert.ThrowsAnyAsync<IOException>(() => heard.FirstAsync(Cancellation).AsTask());

        Assert.Contains("none.wav", error.Message);
    }

    [Fact]
    public void A_grammar_file_is_enrolled_and_heard()
    {
        string path = _folder.Write("player.txt", "volume (1..2){level}\n(play | stop){verb}\n");

        Recognizer recognizer = new RecognizerBuilder().EnrollGrammarFile(path).Build();

        Assert.Equal(["one", "play", "stop", "two", "volume"], recognizer.Words.Order());
        Assert.Equal("stop", recognizer.Recognize(TestData.Clip("stop")).Slots["verb"]);
    }

    [Fact]
    public void Other_sentences_get_their_numbers_in_English()
    {
        Recognizer recognizer = new RecognizerBuilder().EnrollSentences("volume (1..9)", "stop").Build();

        Recognizer narrowed = recognizer.WithSentences("stop (2..3)");

        Assert.Equal(["stop", "three", "two"], narrowed.Grammar.Words.Order());
        Check.Fails<ArgumentException>(() => recognizer.WithSentences("play"), "play");
        Check.Fails<ArgumentException>(() => recognizer.WithSentences(), "no sentence");
    }
}
