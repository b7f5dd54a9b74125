using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;
using static IsolatedWordSdk.Tests.Support.Signals;

namespace IsolatedWordSdk.Tests.Endpointing;

/// <summary>Plumbing, on synthesised speech.</summary>
public class EncoderEndpointerTests
{
    private static readonly float[] Word = TestData.Clip("louder").ToArray();

    /// <summary>A loud beep, the word from 1 s on, and a loud hiss.</summary>
    private static readonly AudioClip AmongSounds = Join(
            Silence(0.4),
            Tone(900, 0.3, amplitude: 0.5),
            Silence(0.3),
            Word,
            Silence(0.3),
            Noise(0.5, 0.2)
        )
        .ToClip();

    [Theory]
    [InlineData(8000)]
    [InlineData(11_025)]
    [InlineData(16_000)]
    [InlineData(44_100)]
    public void Louder_sounds_beside_the_word_are_left_out(int rate)
    {
        (TimeSpan start, TimeSpan end) = new EncoderEndpointer().FindSpeech(AmongSounds.Resample(rate)).Value;

        Assert.InRange(start.TotalSeconds, 0.92, 1.1);
        Assert.InRange(end.TotalSeconds - Word.Length / 16_000.0, 0.8, 1.08);
    }

    [Fact]
    public void Sounds_alone_hold_no_speech()
    {
        float[] beep = [.. Silence(0.3), .. Tone(440, 0.4), .. Silence(0.3)];
        float[][] sounds =
        [
            [],
            [0.1f],
            Silence(1),
            Noise(1, 0.1),
            beep,
        ];

        Assert.All(sounds, samples => Assert.Null(new EncoderEndpointer().FindSpeech(samples.ToClip())));
    }

    [Fact]
    public void A_recogniser_that_shares_its_encoder_finds_the_same_times()
    {
        RecognitionResult result = TestData.Recognizer.Recognize(AmongSounds);

        Assert.Equal("louder", result.Word);
        Assert.Equal(new EncoderEndpointer().FindSpeech(AmongSounds), (result.Start, result.End));
    }

    [Fact]
    public void It_serves_other_front_ends_and_other_endpointers_serve_the_encoder()
    {
        Recognizer mfcc = TestData
            .Builder()
            .UseFrontEnd(new MfccFrontEnd())
            .UseEndpointer(new EncoderEndpointer())
            .Build();
        Assert.Equal("louder", mfcc.BestWord(AmongSounds));

        Recognizer spectral = TestData.Builder().UseEndpointer(new SpectralEndpointer()).Build();
        RecognitionResult result = spectral.Recognize(Word.ToClip());
        Assert.Equal("louder", result.Word);
        Assert.Equal(new SpectralEndpointer().FindSpeech(Word.ToClip()), (result.Start, result.End));
    }
}
