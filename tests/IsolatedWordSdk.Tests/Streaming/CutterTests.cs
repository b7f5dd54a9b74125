using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Tests.Streaming;

public class CutterTests
{
    private static readonly Lazy<Recognizer> Classic = new(() =>
        TestData.Builder().UsePreset("mfcc-dtw").Build().WithSensitivity(0.9)
    );

    [Fact]
    public void A_cutter_of_ones_own_chooses_the_stretches_and_their_times_count_from_the_streams_start()
    {
        float[] audio = [.. Scenes.Words.SelectMany(AsOnePiece)];
        var listener = new Listener(TestData.Recognizer, 16_000, options: new() { Cutter = new EveryOtherPiece() });

        RecognitionResult[] heard = [.. listener.Hear(audio), .. listener.Hear(audio)];

        Assert.Equal(["lights on", "louder", "lights on", "louder"], heard.Words());
        Check.Near([2, 6, 10, 14.0], heard.Select(result => result.Start.TotalSeconds), 0.02);

        static float[] AsOnePiece(string word) =>
            Signals.Join(Scenes.Say(word), Signals.Silence(2))[..EveryOtherPiece.Length];
    }

    [Fact]
    public void The_pause_cutter_serves_any_pipeline()
    {
        float[] audio = Scenes.Make("quiet");

        Assert.Equal(Scenes.Words, Classic.Value.WordsIn(audio));
        Assert.Equal(Scenes.Words, TestData.Recognizer.WordsIn(audio, new() { Cutter = new PauseCutter() }));
    }

    [Fact]
    public void A_model_of_format_1_is_searched_for_continuously_and_gives_its_own_answers()
    {
        Recognizer old = Recognizer.Load(Compatibility.SavedModelTests.PathOf("format-1/default"));
        float[] audio = Scenes.All["an alarm"]([Scenes.Say("play"), Scenes.Say("stop")]);

        RecognitionResult[] heard = new Listener(old, 16_000).Hear(audio);

        Assert.Equal(["play", "stop"], heard.Words());
        Assert.Equal(heard, new Listener(old, 16_000).Hear(audio, chunk: 9001));
        Assert.Equal(["play"], old.WithSensitivity("stop", 0).WordsIn(audio));
        Assert.Empty(old.WordsIn(audio, new() { Cutter = new PauseCutter() }));
    }

    [Fact]
    public void A_model_of_the_first_encoder_still_hears_a_whistle()
    {
        Recognizer recognizer = TestData
            .Builder()
            .UsePreset("first-encoder")
            .Enroll("whistle", Whistle(1200).ToClip())
            .Build();

        string[] heard = recognizer.WithSensitivity(0.9).WordsIn(Whistle(1205));

        Assert.Equal(["whistle"], heard);

        static float[] Whistle(double hertz) =>
            Scenes.Quiet([.. Signals.Tone(hertz, 0.25), .. Signals.Tone(1.5 * hertz, 0.25)]);
    }

    [Fact]
    public void An_unsuitable_recogniser_is_refused_when_it_is_set()
    {
        Recognizer untimed = TestData.Builder().UsePreset("lpc-vq").Build();
        var spotter = new Listener(TestData.Recognizer, 16_000, options: new() { Spotting = true });
        var continuous = new ListenerOptions { Cutter = new ContinuousCutter() };

        Check.Fails<ArgumentException>(() => spotter.Recognizer = untimed, "Wake words need");
        Check.Fails<ArgumentException>(
            () => _ = new Listener(Classic.Value, 16_000, options: continuous),
            "needs an encoder"
        );
        Assert.Equal(Scenes.Words, spotter.Hear(Scenes.Make("quiet")).Words());
    }

    [Fact]
    public void A_word_that_is_under_way_is_heard_by_the_model_that_is_swapped_in()
    {
        const int MidWord = 28_000;
        float[] audio = Scenes.All["other talk"]([Scenes.Say("louder")]);
        var listener = new Listener(TestData.Builder().Remove("louder").Build(), 16_000);
        Assert.Empty(listener.Push(audio.AsSpan(..MidWord)));

        listener.Recognizer = TestData.Recognizer;

        RecognitionResult[] withoutSwap = new Listener(TestData.Recognizer, 16_000).Hear(audio);
        Assert.Equal(withoutSwap, listener.Hear(audio[MidWord..]));
    }

    [Fact]
    public void A_recogniser_of_another_kind_may_be_swapped_in_and_out()
    {
        float[] audio = Scenes.Quiet(Scenes.Say("stop"));
        var listener = new Listener(TestData.Recognizer, 16_000);
        var heard = new List<RecognitionResult>();
        Recognizer[] inTurn = [TestData.Recognizer, Classic.Value, TestData.Recognizer];

        foreach (Recognizer recognizer in inTurn)
        {
            listener.Recognizer = recognizer;
            heard.AddRange(listener.Push(audio));
        }

        double[] starts = Arrays.Of(inTurn.Length, round => 1.2 + round * audio.Length / 16_000.0);
        Assert.Equal(["stop", "stop", "stop"], heard.Words());
        Check.Near(starts, heard.Select(result => result.Start.TotalSeconds), 0.06);
    }

    private sealed class EveryOtherPiece : IStreamCutter
    {
        public const int Length = 32_000;

        public IStreamCutting Start(StreamJudge judge) => new Cutting(judge);

        private sealed class Cutting(StreamJudge judge) : IStreamCutting
        {
            private readonly List<float> _samples = [];

            public void Write(ReadOnlySpan<float> samples) => _samples.AddRange(samples);

            public void Flush()
            {
                for (int start = Length; start < _samples.Count; start += 2 * Length)
                {
                    judge.Recognize([.. _samples.Skip(start).Take(Length)], start);
                }
            }
        }
    }
}
