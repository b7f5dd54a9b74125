using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Decision;
using static IsolatedWordSdk.Tests.Support.Signals;

namespace IsolatedWordSdk.Tests;

/// <summary>Plumbing, on synthesised speech.</summary>
public class RecognizerTests
{
    [Fact]
    public void Other_voices_are_recognised() =>
        Assert.All(Recordings.Labeled(TestData.Test), recording => Assert.Equal(recording.Word, TestData.Recognizer.Recognize(recording.Load()).Word));

    [Fact]
    public void Other_words_are_rejected_with_their_alternatives() => Assert.All(Recordings.Labeled(TestData.Unknown), recording =>
    {
        RecognitionResult result = TestData.Recognizer.Recognize(recording.Load());
        Assert.Equal((false, null, RejectionReason.UnknownWord, 5), (result.IsAccepted, result.Word, result.Reason, result.Alternatives.Length));
    });

    [Fact]
    public void A_result_has_ranked_confidences_and_the_times_of_the_word()
    {
        AudioClip clip = TestData.Clip("louder");
        RecognitionResult result = TestData.Recognizer.Recognize(((float[])[.. Silence(1), .. clip.ToArray(), .. Silence(1)]).ToClip(), alternatives: 100);
        Assert.Equal(TestData.Recognizer.Words.Order(), result.Alternatives.Select(alternative => alternative.Word).Order());
        Assert.Equal(result.Alternatives.OrderByDescending(alternative => alternative.Confidence), result.Alternatives.AsEnumerable());
        Assert.InRange(result.Alternatives.Sum(alternative => alternative.Confidence), 0.5, 1.00001);
        Assert.InRange(result.Start.TotalSeconds, 0.95, 1.1);
        Assert.InRange(result.End.TotalSeconds - clip.Duration.TotalSeconds, 0.8, 1.05);
    }

    [Theory]
    [InlineData(22050, 1)]
    [InlineData(48000, 2)]
    public void Any_rate_and_channel_count_gives_the_same_word(int rate, int channels)
    {
        float[] interleaved = [.. TestData.Clip("next").Resample(rate).ToArray().SelectMany(sample => Enumerable.Repeat(sample, channels))];
        Assert.Equal("next", TestData.Recognizer.Recognize(AudioClip.FromSamples(interleaved, rate, channels)).Word);
    }

    [Fact]
    public void Nothing_is_no_speech() => Assert.All<float[]>([[], [0.1f], Silence(1), Tone(300, 0.01), Noise(1, 0.1)], samples =>
    {
        RecognitionResult result = TestData.Recognizer.Recognize(samples.ToClip());
        Assert.Equal((RejectionReason.NoSpeech, 0, 0), (result.Reason, result.Confidence, result.Alternatives.Length));
    });

    [Fact]
    public void Bursts_of_noise_and_tones_are_never_accepted() => Check.Property(40, random =>
    {
        double seconds = 0.07 + random.NextDouble();
        float[] sound = random.Next(2) == 0 ? Noise(seconds, 0.2, random.Next()) : Tone(random.Next(100, 4000), seconds);
        RecognitionResult result = TestData.Recognizer.Recognize(((float[])[.. Silence(0.4), .. sound, .. Silence(0.4)]).Plus(Noise(1, 1e-3)).ToClip());
        Assert.InRange(result.Confidence, 0, 0.4);
    });

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void A_single_word_is_told_from_others(int takes)
    {
        var builder = new RecognizerBuilder();
        Array.ForEach(TestData.Takes("louder")[^takes..], take => builder.Enroll("louder", take));
        Recognizer recognizer = builder.Build();
        Assert.Equal("louder", recognizer.Recognize(TestData.Clip("louder")).Word);
        Assert.All(["stop", "play", "next"], other => Assert.False(recognizer.Recognize(TestData.Clip(other)).IsAccepted));
    }

    [Fact]
    public void Sensitivity_moves_the_verdict_for_all_words_or_for_one()
    {
        Recognizer deafToStop = TestData.Recognizer.WithSensitivity("stop", 0);
        Assert.False(deafToStop.Recognize(TestData.Clip("stop")).IsAccepted);
        Assert.True(deafToStop.Recognize(TestData.Clip("play")).IsAccepted);
        Assert.True(TestData.Recognizer.Recognize(TestData.Clip("stop")).IsAccepted);
        Assert.True(TestData.Recognizer.WithSensitivity(1).Recognize(AudioClip.Load(Path.Combine(TestData.Unknown, "banana", "en-us-m2-175.wav"))).IsAccepted);
        Check.Fails<ArgumentException>(() => TestData.Recognizer.WithSensitivity("halt", 0.5), "'halt'", "stop");
        Check.Fails<ArgumentOutOfRangeException>(() => TestData.Recognizer.WithSensitivity(double.NaN), "NaN");
    }

    [Fact]
    public void Two_words_with_the_same_takes_are_ambiguous_and_reported()
    {
        RecognizerBuilder builder = TestData.Builder();
        Array.ForEach(TestData.Takes("play"), take => builder.Enroll("plait", take));
        Recognizer recognizer = builder.Build();
        Assert.Equal(RejectionReason.Ambiguous, recognizer.Recognize(TestData.Clip("play")).Reason);
        Assert.Equal(new WordPair("play", "plait"), recognizer.Report.SimilarWords[0]);
    }

    [Fact]
    public void A_rule_of_ones_own_decides_and_cannot_leak_NaN()
    {
        RecognitionResult result = TestData.Builder().UseDecisionRule(new AlwaysTheFirst()).Build().Recognize(TestData.Clip("stop"));
        Assert.Equal([new("lights off", 1), new Alternative("stop", 0)], result.Alternatives.Take(2));
    }

    [Fact]
    public void Confirming_teaches_a_word_at_a_bounded_size()
    {
        AudioClip accent = TestData.Clip("lights off");
        Recognizer once = TestData.Recognizer.WithSensitivity(0.7).Confirm("lights off", accent);
        Recognizer often = Enumerable.Range(0, 7).Aggregate(once, (recognizer, _) => recognizer.Confirm("lights off", accent));
        Assert.True(once.Recognize(accent).Confidence > TestData.Recognizer.Recognize(accent).Confidence);
        Assert.Equal((5, 9, 0.7), (once.GetTakes("lights off").Length, often.GetTakes("lights off").Length, often.Sensitivity));
        Check.Fails<ArgumentException>(() => once.Confirm("stop", Silence(1).ToClip()), "is silent");
    }

    [Fact]
    public void Recognition_allocates_only_its_result()
    {
        (Recognizer recognizer, AudioClip clip) = (TestData.Recognizer, TestData.Clip("stop"));
        Assert.InRange(Enumerable.Range(0, 200).Min(_ =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            recognizer.Recognize(clip);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }), 1, 200);
    }

    [Fact]
    public void Many_threads_get_the_answers_of_one()
    {
        AudioClip[] clips = [.. Enumerable.Repeat(Recordings.Labeled(TestData.Test), 8).SelectMany(all => all).Select(recording => recording.Load())];
        Assert.Equal(clips.Select(clip => TestData.Recognizer.Recognize(clip)), TestData.Recognizer.RecognizeAll(clips).AsEnumerable());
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
