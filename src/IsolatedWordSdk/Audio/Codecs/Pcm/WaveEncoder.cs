namespace IsolatedWordSdk.Audio;

/// <summary>Writes mono 16-bit WAV.</summary>
internal static class WaveEncoder
{
    private const short IntegerFormat = 1;
    private const short Channels = 1;
    private const short Bits = 16;

    /// <summary>The format ends in the length of its extension, which is 0.</summary>
    private const int FormatBytes = 18;

    /// <summary>"WAVE", and each chunk's name and length.</summary>
    private const int MarkBytes = 4 + 8 + 8;

    /// <summary>Writes the samples, and closes the stream.</summary>
    public static void Write(Stream stream, ReadOnlySpan<float> samples, int sampleRate)
    {
        int dataBytes = samples.Length * sizeof(short);
        using var writer = new BinaryWriter(new BufferedStream(stream));
        writer.Write("RIFF"u8);
        writer.Write(MarkBytes + FormatBytes + dataBytes);
        writer.Write("WAVEfmt "u8);
        writer.Write(FormatBytes);
        writer.Write(IntegerFormat);
        writer.Write(Channels);
        writer.Write(sampleRate);
        writer.Write(sampleRate * sizeof(short));
        writer.Write((short)sizeof(short));
        writer.Write(Bits);
        writer.Write((short)0);

        writer.Write("data"u8);
        writer.Write(dataBytes);
        foreach (float sample in samples)
        {
            writer.Write((short)Math.Clamp(MathF.Round(sample * Pcm.FullScale16), short.MinValue, short.MaxValue));
        }
    }
}
