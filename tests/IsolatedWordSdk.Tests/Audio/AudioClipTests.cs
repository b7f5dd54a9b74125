using NAudio.Wave;

namespace IsolatedWordSdk.Tests.Audio;

public class AudioClipTests
{
    [Theory]
    [InlineData(16, 1)]
    [InlineData(24, 2)]
    [InlineData(32, 3)]
    public void A_wav_file_gives_its_samples(int bits, int channels)
    {
        const int Rate = 22050;
        using var folder = new TempFolder();
        float[] tone = Signals.Tone(440, 0.1, Rate);
        WaveFormat format =
            bits == 32 ? WaveFormat.CreateIeeeFloatWaveFormat(Rate, channels) : new WaveFormat(Rate, bits, channels);
        using (var writer = new WaveFileWriter(folder["a.wav"], format))
        {
            foreach (float sample in tone.InChannels(channels))
            {
                writer.WriteSample(sample);
            }
        }

        AudioClip clip = AudioClip.Load(folder["a.wav"]);

        Assert.Equal(Rate, clip.SampleRate);
        Assert.Equal(TimeSpan.FromSeconds(0.1), clip.Duration);
        Check.Near(tone, clip.ToArray(), 2e-4);
    }

    [Fact]
    public void Sixteen_bit_samples_are_scaled_to_one()
    {
        short[] samples = [-32768, 0, 16384];

        Assert.Equal([-1, 0, 0.5f], AudioClip.FromSamples(samples, 8000).ToArray());
    }

    [Fact]
    public void A_clip_does_not_change_with_its_source()
    {
        float[] samples = [0.5f];
        AudioClip clip = samples.ToClip();

        samples[0] = 0;

        Assert.Equal([0.5f], clip.ToArray());
    }

    [Fact]
    public void A_saved_clip_loads_again()
    {
        using var folder = new TempFolder();
        AudioClip clip = TestData.Clip("play");

        AudioClip loaded = AudioClip.Load(folder.Write("a.wav", clip));

        Assert.Equal(clip.ToArray(), loaded.ToArray());
    }

    [Fact]
    public void Bad_values_are_named()
    {
        Check.Fails<ArgumentException>(() => AudioClip.FromSamples([0, float.NaN], 8000), "not a finite number");
        Check.Fails<ArgumentException>(
            () => AudioClip.FromSamples([float.NegativeInfinity], 8000),
            "not a finite number"
        );
        Check.Fails<ArgumentException>(() => AudioClip.FromSamples([0f], 16), "16 Hz");
        Check.Fails<ArgumentException>(() => AudioClip.FromSamples([0f], 8000, channels: 0), "0 channels");
        Check.Fails<ArgumentException>(() => AudioClip.FromSamples([0f, 0, 0], 8000, channels: 2), "3 samples");
    }

    [Fact]
    public void Bad_files_are_named()
    {
        using var folder = new TempFolder();
        string empty = folder.Write("empty.wav", "");
        string text = folder.Write("text.wav", "This is only some text, however long.");

        Check.Fails<FileNotFoundException>(() => AudioClip.Load(folder["gone.wav"]), "gone.wav", "does not exist");
        Check.Fails<IOException>(() => AudioClip.Load(folder.Root), "is a folder");
        Check.Fails<InvalidDataException>(() => AudioClip.Load(empty), "empty.wav");
        Check.Fails<InvalidDataException>(() => AudioClip.Load(text), "text.wav");
    }
}
