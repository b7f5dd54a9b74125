using System.Numerics.Tensors;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

// Every user needs this type, so it is in the root namespace although it belongs to this layer.
namespace IsolatedWordSdk;

/// <summary>A short mono recording with its sample rate. Immutable and thread-safe.</summary>
public sealed class AudioClip
{
    private const int Block = 8192;

    /// <summary>Floats beyond this are not loud audio but audio on another scale.</summary>
    private const float HighestPlausiblePeak = 8;

    private AudioClip(ReadOnlyMemory<float> samples, int sampleRate, string name)
    {
        Samples = samples;
        SampleRate = sampleRate;
        Name = name;
    }

    /// <summary>The samples, all finite. Full scale is ±1.</summary>
    public ReadOnlyMemory<float> Samples { get; }

    /// <summary>Samples a second.</summary>
    public int SampleRate { get; }

    /// <summary>What reports and errors call the clip: its path, or the name that it was given.</summary>
    public string Name { get; }

    /// <summary>How long the clip is.</summary>
    public TimeSpan Duration => AudioTime.Of(Samples.Length, SampleRate);

    /// <summary>Reads an audio file, whatever its extension, and mixes its channels down.</summary>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">
    /// It is not audio that the library can decode, or is past a limit.
    /// </exception>
    public static AudioClip Load(string path)
    {
        using var reader = AudioReader.Open(path);
        return Read(reader, long.MaxValue, path);
    }

    /// <summary>Reads the contents of an audio file from a stream, which stays open.</summary>
    /// <exception cref="InvalidDataException">
    /// It is not audio that the library can decode, or is past a limit.
    /// </exception>
    public static AudioClip Load(Stream stream, string name = "The audio")
    {
        using var reader = AudioReader.Open(stream, name);
        return Read(reader, long.MaxValue, name);
    }

    /// <summary>Copies floating-point samples, interleaved if there are several channels.</summary>
    /// <exception cref="ArgumentException">A sample is not finite, or the audio is past a limit.</exception>
    public static AudioClip FromSamples(
        ReadOnlySpan<float> samples,
        int sampleRate,
        int channels = 1,
        string name = "The clip"
    )
    {
        if (FindProblem(samples, sampleRate, channels, name) is { } problem)
        {
            throw new ArgumentException(problem);
        }

        return Create(samples, sampleRate, channels, name);
    }

    /// <summary>Copies 16-bit samples, interleaved if there are several channels.</summary>
    /// <exception cref="ArgumentException">The audio is past a limit.</exception>
    public static AudioClip FromSamples(
        ReadOnlySpan<short> samples,
        int sampleRate,
        int channels = 1,
        string name = "The clip"
    )
    {
        using var floats = new Scratch(samples.Length);
        Pcm.ToFloat(samples, floats.Span);
        return FromSamples(floats.Span, sampleRate, channels, name);
    }

    /// <summary>Returns the part between two times, which are clamped to the clip.</summary>
    public AudioClip Slice(TimeSpan start, TimeSpan end)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(end, start);
        return new AudioClip(Samples[IndexOf(start)..IndexOf(end)], SampleRate, Name);
    }

    /// <summary>Converts the clip to another rate, without the frequencies that the lower rate cannot hold.</summary>
    public AudioClip Resample(int sampleRate)
    {
        AudioLimits.ThrowIfUnusable(sampleRate, channels: 1);
        if (sampleRate == SampleRate)
        {
            return this;
        }

        using PooledBuffer converted = PooledBuffer.Rent();
        Resampler.Convert(Samples.Span, SampleRate, sampleRate, converted);
        return new AudioClip(converted.Span.ToArray(), sampleRate, Name);
    }

    /// <summary>
    /// Writes the clip as a 16-bit WAV file. An existing file is replaced only once the new one is whole.
    /// </summary>
    public void Save(string path) =>
        Files.WriteAtomically(path, stream => WaveEncoder.Write(stream, Samples.Span, SampleRate));

    /// <summary>
    /// Reads at most <paramref name="frames"/> frames. Memory grows only with the audio that is really there.
    /// </summary>
    internal static AudioClip Read(AudioReader reader, long frames, string name)
    {
        int sampleRate = reader.SampleRate;
        int channels = reader.Channels;
        using PooledBuffer samples = PooledBuffer.Rent();
        long knownFrames = Math.Min(frames, reader.FramesLeft ?? 0);
        while (true)
        {
            int framesRead = samples.Length / channels;
            long leastFrames = Math.Max(knownFrames, framesRead);
            if (AudioLimits.FindLengthProblem(leastFrames, sampleRate, channels, name) is { } problem)
            {
                throw new InvalidDataException(problem);
            }

            int wanted = (int)Math.Min(frames - framesRead, Block) * channels;
            int count = wanted == 0 ? 0 : reader.Read(samples.GetSpan(wanted)[..wanted]);
            if (count == 0)
            {
                return Create(samples.Span, sampleRate, channels, name);
            }

            samples.Advance(count);
        }
    }

    private static string? FindProblem(ReadOnlySpan<float> samples, int sampleRate, int channels, string name) =>
        AudioLimits.FindProblem(sampleRate, channels, name)
        ?? AudioLimits.FindLengthProblem(samples.Length / channels, sampleRate, channels, name)
        ?? FindInterleavingProblem(samples.Length, channels, name)
        ?? AudioLimits.FindSampleProblem(samples, name);

    private static string? FindInterleavingProblem(int samples, int channels, string name)
    {
        if (samples % channels == 0)
        {
            return null;
        }

        return $"{name} has {samples} samples, which do not divide into {channels} channels. Check the channel count.";
    }

    private static AudioClip Create(ReadOnlySpan<float> samples, int sampleRate, int channels, string name)
    {
        float[] mono = new float[samples.Length / channels];
        ChannelMixer.MixClip(samples, channels, mono);

        // Some programs store floats on the scale of 16-bit or 32-bit integers.
        float peak = mono.Length == 0 ? 0 : Math.Abs(TensorPrimitives.MaxMagnitude(mono));
        if (peak > HighestPlausiblePeak)
        {
            TensorPrimitives.Divide(mono, Math.Max(peak, Pcm.FullScale16), mono);
        }

        return new AudioClip(mono, sampleRate, name);
    }

    private int IndexOf(TimeSpan time) => (int)Math.Clamp(AudioTime.ToSamples(time, SampleRate), 0, Samples.Length);
}
