using System.Buffers;
using IsolatedWordSdk.Dsp;

namespace IsolatedWordSdk.Tests.Dsp;

public class ResamplerTests
{
    /// <summary>Leaves out the ends, where the filter reaches past the signal.</summary>
    private static readonly Range Middle = 200..^200;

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

        float[] converted = Resample(Signals.Tone(hertz, 1, from), from, to);

        Assert.Equal(to, converted.Length);
        Check.Near(Signals.Tone(hertz, 1, to)[Middle], converted[Middle], 2e-3);
    }

    [Theory]
    [InlineData(44100, 16000, 8100)]
    [InlineData(48000, 8000, 4050)]
    [InlineData(48000, 16000, 15000)]
    public void A_tone_above_the_new_band_does_not_alias(int from, int to, double hertz)
    {
        float[] tone = Signals.Tone(hertz, 0.5, from);

        float[] converted = Resample(tone, from, to);

        double decibels = 10 * Math.Log10(converted[Middle].Power() / tone.Power());
        Assert.InRange(decibels, -300, -68);
    }

    [Fact]
    public void An_offset_makes_no_click_at_the_ends()
    {
        float[] offset = Arrays.Of(4410, _ => 0.5f);

        float[] converted = Resample(offset, from: 44100, to: 16000);

        Assert.All(converted, value => Check.Near(0.5, value));
    }

    [Fact]
    public void A_stream_cut_anywhere_gives_the_samples_of_the_whole()
    {
        Check.Property(25, random =>
        {
            int from = random.Pick(8000, 11025, 16000, 44100, 96000);
            int to = random.Pick(8000, 11025, 16000);
            float[] input = random.Floats(random.Next(1, 12000)).Times(0.1);
            int chunkLimit = 1 << random.Next(1, 14);
            var resampler = new Resampler(from, to);
            var output = new ArrayBufferWriter<float>();

            foreach (float[] chunk in input.Chunk(random.Next(1, chunkLimit)))
            {
                resampler.Write(chunk, output);
            }

            resampler.Flush(output);

            Assert.Equal(Resample(input, from, to), output.WrittenSpan.ToArray());
        });
    }

    private static float[] Resample(float[] samples, int from, int to) => samples.ToClip(from).Resample(to).ToArray();
}
