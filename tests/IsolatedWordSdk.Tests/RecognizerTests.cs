using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Decision;
using static IsolatedWordSdk.Tests.Support.Signals;

namespace IsolatedWordSdk.Tests;

/// <summary>Plumbing, on synthesised speech.</summary>
public class RecognizerTests
{
    [Fact]
    public void Other_voices_are_recognised() =>
        Assert.All(Recordings.Labeled(TestData.Test), recording =>
            Assert.Equal(recording.Word, TestData.Recognizer.Recognize(recording.Load()).Word)
        );

    [Fact]
    public void Other_words_are_rejected_with_their_alternatives()
    {
        Assert.All(Recordings.Labeled(TestData.Unknown), recording =>
        {
            RecognitionResult result = TestData.Recognizer.Recognize(recording.Load());

            Assert.False(result.IsAccepted);
            Assert.Null(result.Word);
            Assert.Equal(RejectionReason.UnknownWord, result.Reason);
            Assert.Equal(5, result.Alternatives.Length);
        });
    }

    [Fact]
    public void A_result_has_ranked_confidences_and_the_times_of_the_word()
    {
        AudioClip clip = TestData.Clip("louder");
        AudioClip padded = Join(Silence(1), clip.ToArray(), Silence(1)).ToClip();

        RecognitionResult result = TestData.Recognizer.Recognize(padded, alternatives: 100);

        Alternative[] ranked = [.. result.Alternatives];
        Assert.Equal(TestData.Recognizer.Words.Order(), ranked.Select(alternative => alternative.Word).Order());
        Assert.Equal(ranked.OrderByDescending(alternative => alternative.Confidence), ranked);
        Assert.InRange(ranked.Sum(alternative => alternative.Confidence), 0.5, 1.00001);
        Assert.InRange(result.Start.TotalSeconds, 0.95, 1.1);
        Assert.InRange(result.End.TotalSeconds - clip.Duration.TotalSeconds, 0.8, 1.05);
    }

    [Theory]
    [InlineData(22050, 1)]
    [InlineData(48000, 2)]
    public void Any_rate_and_channel_count_gives_the_same_word(int rate, int channels)
    {
        float[] interleaved = TestData.Clip("next").Resample(rate).ToArray().InChannels(channels);

        RecognitionResult result = TestData.Recognizer.Recognize(AudioClip.FromSamples(interleaved, rate, channels));

        Assert.Equal("next", result.Word);
    }

    [Fact]
    public void Nothing_is_no_speech()
    {
        float[][] signals =
        [
            [],
            [0.1f],
            Silence(1),
            Tone(300, 0.01),
            Noise(1, 0.1),
        ];

        Assert.All(signals, samples =>
        {
            RecognitionResult result = TestData.Recognizer.Recognize(samples.ToClip());
            Assert.Equal(RejectionReason.NoSpeech, result.Reason);
            Assert.Equal(0, result.Confidence);
            Assert.Empty(result.Alternatives);
        });
    }

    [Fact]
    public void Bursts_of_noise_and_tones_are_never_accepted()
    {
        Check.Property(40, random =>
        {
            double seconds = 0.07 + random.NextDouble();
            bool isNoise = random.Next(2) == 0;
            float[] burst = isNoise ? Noise(seconds, 0.2, seed: random.Next()) : Tone(random.Next(100, 4000), seconds);
            AudioClip clip = Join(Silence(0.4), burst, Silence(0.4)).Plus(Noise(1, 1e-3)).ToClip();

            RecognitionResult result = TestData.Recognizer.Recognize(clip);

            Assert.InRange(result.Confidence, 0, 0.4);
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void A_single_word_is_told_from_others(int takes)
    {
        string[] others = ["stop", "play", "next"];

        Recognizer recognizer = new RecognizerBuilder().EnrollAll("louder", TestData.Takes("louder")[^takes..]).Build();

        Assert.Equal("louder", recognizer.Recognize(TestData.Clip("louder")).Word);
        Assert.All(others, other => Assert.False(recognizer.Recognize(TestData.Clip(other)).IsAccepted));
    }

    [Fact]
    public void Sensitivity_moves_the_verdict_for_all_words_or_for_one()
    {
        Recognizer deafToStop = TestData.Recognizer.WithSensitivity("stop", 0);
        Recognizer keen = TestData.Recognizer.WithSensitivity(1);
        AudioClip unknown = AudioClip.Load(Path.Combine(TestData.Unknown, "banana", "en-us-m2-175.wav"));

        Assert.False(deafToStop.Recognize(TestData.Clip("stop")).IsAccepted);
        Assert.True(deafToStop.Recognize(TestData.Clip("play")).IsAccepted);
        Assert.True(TestData.Recognizer.Recognize(TestData.Clip("stop")).IsAccepted);
        Assert.True(keen.Recognize(unknown).IsAccepted);
        Check.Fails<ArgumentException>(() => TestData.Recognizer.WithSensitivity("halt", 0.5), "'halt'", "stop");
        Check.Fails<ArgumentOutOfRangeException>(() => TestData.Recognizer.WithSensitivity(double.NaN), "NaN");
    }

    [Fact]
    public void Two_words_with_the_same_takes_are_ambiguous_and_reported()
    {
        Recognizer recognizer = TestData.Builder().EnrollAll("plait", TestData.Takes("play")).Build();

        Assert.Equal(RejectionReason.Ambiguous, recognizer.Recognize(TestData.Clip("play")).Reason);
        Assert.Equal(new WordPair("play", "plait"), recognizer.Report.SimilarWords[0]);
    }

    [Fact]
    public void A_rule_of_ones_own_decides_and_cannot_leak_NaN()
    {
        Recognizer recognizer = TestData.Builder().UseDecisionRule(new AlwaysTheFirst()).Build();

        RecognitionResult result = recognizer.Recognize(TestData.Clip("stop"));

        Assert.Equal([new("lights off", 1), new Alternative("stop", 0)], result.Alternatives.Take(2));
    }

    [Fact]
    public void Confirming_teaches_a_word_at_a_bounded_size()
    {
        AudioClip accent = TestData.Clip("lights off");

        Recognizer once = TestData.Recognizer.WithSensitivity(0.7).Confirm("lights off", accent);
        Recognizer often = once;
        for (int i = 0; i < 7; i++)
        {
            often = often.Confirm("lights off", accent);
        }

        Assert.True(once.Recognize(accent).Confidence > TestData.Recognizer.Recognize(accent).Confidence);
        Assert.Equal(5, once.GetTakes("lights off").Length);
        Assert.Equal(9, often.GetTakes("lights off").Length);
        Assert.Equal(0.7, often.Sensitivity);
        Check.Fails<ArgumentException>(() => once.Confirm("stop", Silence(1).ToClip()), "is silent");
    }

    [Fact]
    public void Recognition_allocates_about_a_kilobyte()
    {
        Recognizer recognizer = TestData.Recognizer;
        AudioClip clip = TestData.Clip("stop");

        long[] allocated = Arrays.Of(200, _ => Check.BytesAllocatedBy(() => recognizer.Recognize(clip)));

        // The first calls also fill the pools.
        Assert.InRange(allocated.Min(), 1, 1500);
    }

    [Fact]
    public void Many_threads_get_the_answers_of_one()
    {
        Recording[] recordings = [.. Recordings.Labeled(TestData.Test)];
        AudioClip[] clips = [.. Enumerable.Repeat(recordings, 8).Flatten().Select(recording => recording.Load())];

        IEnumerable<RecognitionResult> together = TestData.Recognizer.RecognizeAll(clips);

        Assert.Equal(clips.Select(clip => TestData.Recognizer.Recognize(clip)), together);
    }

    private sealed class AlwaysTheFirst : IDecisionRule
    {
        public void Rate(Evidence evidence, Span<float> confidences)
        {
            confidences.Fill(float.NaN);
            confidences[0] = 7;
        }
    }
}
