namespace IsolatedWordSdk.Tests.Audio;

public sealed class FlacTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>
    /// Silence, speech with unused low bits, and full-scale noise each get another kind of subframe.
    /// </summary>
    [Theory]
    [InlineData(8, "-0")]
    [InlineData(16, "-8 --lax -l 32 -b 65535")]
    [InlineData(16, "-b 16 -l 4")]
    [InlineData(24, "-8 --ogg")]
    [InlineData(32, "-5")]
    public void The_reference_encoder_loses_nothing(int bits, string options)
    {
        float[] speech = Sound.Speech(new Random(1), 16000, 2, seconds: 1).Samples;
        float[] coarse = [.. speech.Select(sample => MathF.Round(32 * sample) / 32)];
        var sound = new Sound([.. new float[20_000], .. speech, .. coarse, .. Signals.Noise(1, 1)], 16000, 2);
        string wave = sound.Encode(_folder["a.wav"], bits == 8 ? "-c:a pcm_u8" : $"-c:a pcm_s{bits}le");

        byte[] file = External.Run("flac", [.. options.Split(' '), "--stdout", wave]);

        Assert.Equal(Sound.Read(wave).Samples, Sound.Read(new Pipe(file)).Samples);
    }

    [Theory]
    [InlineData(16000, 2, "s16")]
    [InlineData(16000, 1, "s32")]
    [InlineData(44100, 1, "s16")]
    [InlineData(11025, 2, "s16")]
    [InlineData(12000, 1, "s16")]
    [InlineData(37800, 1, "s16")]
    public void Blocks_in_another_format_keep_their_time_and_pitch(int rate, int channels, string width)
    {
        byte[] first = Encode(new Sound(Signals.Tone(500, 1), 16000, 1), "s16");
        byte[] second = Encode(new Sound(Signals.Tone(1000, 1, rate).InChannels(channels), rate, channels), width);

        Sound joined = Sound.Read(new Pipe([.. first, .. WithoutMetadata(second)]));

        Assert.Equal((16000, 1, 32000), (joined.SampleRate, joined.Channels, joined.Frames));
        Sound.AssertSame(Signals.Tone(1000, 1).AsSpan(1000..^1000), joined.Samples.AsSpan(17_000..^1000), 2e-3);
    }

    [Fact]
    public void A_file_may_start_at_a_block()
    {
        byte[] file = Encode(Sound.Speech(new Random(1), 22050, 2, seconds: 1), "s16");

        Sound bare = Sound.Read(new Pipe(WithoutMetadata(file)));

        Assert.Equal((22050, 2), (bare.SampleRate, bare.Channels));
        Assert.Equal(Sound.Read(file).Samples, bare.Samples);
    }

    private static byte[] WithoutMetadata(byte[] file)
    {
        const int IsLast = 0x80;
        int at = "fLaC".Length;
        for (bool isDone = false; !isDone; at += 4 + (file[at + 1] << 16 | file[at + 2] << 8 | file[at + 3]))
        {
            isDone = file[at] >= IsLast;
        }

        return file[at..];
    }

    private byte[] Encode(Sound sound, string width) =>
        File.ReadAllBytes(sound.Encode(_folder["a.flac"], $"-sample_fmt {width}"));
}
