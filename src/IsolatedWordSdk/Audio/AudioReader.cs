using IsolatedWordSdk.Core;
using IsolatedWordSdk.Numerics;
using NAudio.Wave;

namespace IsolatedWordSdk.Audio;

/// <summary>Reads audio of any length piece by piece, as interleaved floats. Not thread-safe.</summary>
/// <remarks>It takes WAV, AIFF, NIST SPHERE, MP3 and Ogg Vorbis, by their content. A stream need not seek.</remarks>
public sealed class AudioReader : ISampleProvider, IDisposable
{
    private readonly AudioDecoder _decoder;
    private readonly Stream? _owned;

    private AudioReader(AudioDecoder decoder, string name, Stream? owned)
    {
        (_decoder, Name, _owned) = (decoder, name, owned);
        WaveFormat = AudioLimits.FindProblem(decoder.SampleRate, decoder.Channels, name) is { } problem
            ? throw new InvalidDataException(problem)
            : WaveFormat.CreateIeeeFloatWaveFormat((int)decoder.SampleRate, decoder.Channels);
    }

    /// <summary>The sample rate and the number of channels.</summary>
    public WaveFormat WaveFormat { get; }

    internal string Name { get; }

    internal long? FramesLeft => _decoder.FramesLeft;

    /// <summary>Opens a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="convert">If given, turns a file in a format such as FLAC or Opus into a stream of WAV, or gives null if it cannot.</param>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">It is not audio that can be decoded, or is past a limit.</exception>
    public static AudioReader Open(string path, Func<string, Stream?>? convert = null)
    {
        try
        {
            return Open(Files.OpenRead(path), path, isOwned: true);
        }
        catch (InvalidDataException error) when (error.InnerException is ForeignFormatException && convert is not null)
        {
            return convert(path) is { } converted ? Open(converted, $"{path}, once converted,", isOwned: true) : throw new InvalidDataException(error.Message, error.InnerException);
        }
    }

    /// <summary>Opens the contents of an audio file. The stream stays open.</summary>
    /// <exception cref="InvalidDataException">It is not audio that can be decoded, or is past a limit.</exception>
    public static AudioReader Open(Stream stream, string name = "The audio") => Open(Guard.NotNull(stream, nameof(stream)), name, isOwned: false);

    /// <summary>Opens 16-bit little-endian samples that have no header. The stream stays open.</summary>
    /// <exception cref="ArgumentException">The rate or the number of channels is past a limit.</exception>
    public static AudioReader OpenRaw(Stream stream, int sampleRate, int channels = 1)
    {
        AudioLimits.ThrowIfUnusable(sampleRate, channels);
        return new AudioReader(new PcmDecoder(new ByteSource(Guard.NotNull(stream, nameof(stream))), sampleRate, channels, new Pcm(PcmKind.Signed, 2), long.MaxValue), "The audio", owned: null);
    }

    /// <summary>Reads as many whole frames as are at hand and fit, and returns the number of samples. 0 is the end.</summary>
    /// <exception cref="InvalidDataException">The data is damaged.</exception>
    public int Read(Span<float> buffer)
    {
        int count;
        try
        {
            count = _decoder.Read(buffer);
        }
        catch (InvalidDataException error)
        {
            throw Damaged(Name, error);
        }

        return AudioLimits.FindSampleProblem(buffer[..count], Name) is { } problem ? throw new InvalidDataException(problem) : count;
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        _decoder.Dispose();
        _owned?.Dispose();
    }

    /// <summary>Passes over frames, or to the end.</summary>
    internal void Skip(long frames)
    {
        using var block = new Scratch(1024 * _decoder.Channels);
        try
        {
            frames -= _decoder.Jump(frames);
        }
        catch (InvalidDataException error)
        {
            throw Damaged(Name, error);
        }

        for (int count = 1; frames > 0 && count > 0; frames -= count)
        {
            count = Read(block.Span[..((int)Math.Min(frames, 1024) * _decoder.Channels)]) / _decoder.Channels;
        }
    }

    private static AudioReader Open(Stream stream, string name, bool isOwned)
    {
        try
        {
            return new AudioReader(Identify(new ByteSource(stream), name), name, isOwned ? stream : null);
        }
        catch when (isOwned)
        {
            stream.Dispose();
            throw;
        }
    }

    private static AudioDecoder Identify(ByteSource source, string name)
    {
        AudioDecoder? decoder;
        try
        {
            decoder = AudioFormats.Open(source);
        }
        catch (ForeignFormatException error)
        {
            throw new InvalidDataException($"{name} is {error.Message}, which this library does not decode. Convert it with: ffmpeg -i \"{name}\" converted.wav", error);
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw Damaged(name, error);
        }

        return decoder ?? throw new InvalidDataException(source.Position == 0 && source.Peek(1).IsEmpty
            ? $"{name} is empty. Record or copy it again."
            : $"{name} is not audio in a known format. Use WAV, AIFF, NIST SPHERE, MP3 or Ogg Vorbis.");
    }

    private static InvalidDataException Damaged(string name, Exception error) =>
        new($"{name} is damaged: {(error is EndOfStreamException ? "it ends before its audio begins" : error.Message)}. Record or copy it again.", error);
}
