using System.Buffers;
using IsolatedWordSdk.Dsp;

namespace IsolatedWordSdk.Tests.Dsp;

public class ResamplerTests
{
    [Theory]
    [InlineData(44100, 16000)]
    [InlineData(48000, 8000)]
    [InlineData(8000, 16000)]
    [InlineData(11025, 8000)]
    [InlineData(192000, 16000)]
    [InlineData(22051, 16000)]
    public void A_tone_keeps_its_frequency_phase_and_level(int from, int to)
    {
        double hertz = 0.43 * Math.Min(from, to);
        float[] converted = Signals.Tone(hertz, 1, from).ToClip(from).Resample(to).ToArray();
        Assert.Equal(to, converted.Length);
        Check.Near(Signals.Tone(hertz, 1, to)[200..^200], converted[200..^200], 2e-3);
    }

    [Theory]
    [InlineData(44100, 16000, 8100)]
    [InlineData(48000, 8000, 4050)]
    [InlineData(48000, 16000, 15000)]
    public void A_tone_above_the_new_band_does_not_alias(int from, int to, double hertz)
    {
        float[] tone = Signals.Tone(hertz, 0.5, from);
        Assert.InRange(10 * Math.Log10(tone.ToClip(from).Resample(to).ToArray()[200..^200].Power() / tone.Power()), -300, -68);
    }

    [Fact]
    public void An_offset_makes_no_click_at_the_ends() => Assert.All(Enumerable.Repeat(0.5f, 4410).ToArray().ToClip(44100).Resample(16000).ToArray(), value => Check.Near(0.5, value));

    [Fact]
    public void A_stream_cut_anywhere_gives_the_samples_of_the_whole() => Check.Property(25, random =>
    {
        int[] rates = [8000, 11025, 16000, 44100, 96000];
        (int from, int to) = (rates[random.Next(5)], rates[random.Next(3)]);
        float[] input = random.Floats(random.Next(1, 12000)).Times(0.1);
        var resampler = new Resampler(from, to);
        var output = new ArrayBufferWriter<float>();
        foreach (float[] chunk in input.Chunk(random.Next(1, 1 << random.Next(1, 14))))
        {
            resampler.Write(chunk, output);
        }

        resampler.Flush(output);
        Assert.Equal(input.ToClip(from).Resample(to).ToArray(), output.WrittenSpan.ToArray());
    });
}
