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
}
