using IsolatedWordSdk.Audio.Packets;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Audio;

/// <summary>Reads audio of any length piece by piece, as interleaved floats. Not thread-safe.</summary>
/// <remarks>
/// It takes WAV, AIFF, NIST SPHERE, FLAC, MP3, Ogg Vorbis and Ogg Opus, by their content. A stream need not seek.
/// </remarks>
public sealed partial class AudioReader : IDisposable
{
    private const int SkipBlockFrames = 1024;

    private readonly AudioDecoder _decoder;
    private readonly Stream? _owned;

    private AudioReader(AudioDecoder decoder, string name, Stream? owned)
    {
        if (AudioLimits.FindProblem(decoder.SampleRate, decoder.Channels, name) is { } problem)
        {
            throw new InvalidDataException(problem);
        }

        _decoder = decoder;
        _owned = owned;
        Name = name;
    }

    /// <summary>How many samples of each channel make a second.</summary>
    public int SampleRate => (int)_decoder.SampleRate;

    /// <summary>How many channels are interleaved.</summary>
    public int Channels => _decoder.Channels;

    internal string Name { get; }

    internal long? FramesLeft => _decoder.FramesLeft;

    /// <summary>Opens a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="convert">
    /// If given, turns a file in a format such as M4A or WebM into a stream of WAV, or gives null if it cannot.
    /// </param>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">It is not audio that can be decoded, or is past a limit.</exception>
    public static AudioReader Open(string path, Func<string, Stream?>? convert = null)
    {
        FileStream file = Files.OpenRead(path);

        // What has been read from a pipe is gone, so a converter could not start again.
        bool canReopen = file.CanSeek;
        try
        {
            return Open(file, path, isOwned: true);
        }
        catch (InvalidDataException error) when (error.InnerException is ForeignFormatException foreign && canReopen)
        {
            if (OpenConverted(path, convert, foreign) is not { } converted)
            {
                throw;
            }

            return converted;
        }
    }

    /// <summary>Opens the contents of an audio file. The stream stays open.</summary>
    /// <exception cref="InvalidDataException">It is not audio that can be decoded, or is past a limit.</exception>
    public static AudioReader Open(Stream stream, string name = "The audio") =>
        Open(Guard.NotNull(stream, nameof(stream)), name, isOwned: false);

    /// <summary>Opens 16-bit little-endian samples that have no header. The stream stays open.</summary>
    /// <exception cref="ArgumentException">The rate or the number of channels is past a limit.</exception>
    public static AudioReader OpenRaw(Stream stream, int sampleRate, int channels = 1)
    {
        AudioLimits.ThrowIfUnusable(sampleRate, channels);
        var source = new ByteSource(Guard.NotNull(stream, nameof(stream)));
        var decoder = new PcmDecoder(source, sampleRate, channels, new Pcm(PcmKind.Signed, 2), long.MaxValue);
        return new AudioReader(decoder, "The audio", owned: null);
    }

    /// <summary>
    /// Reads as many whole frames as are at hand and fit, and returns the number of samples. 0 is the end.
    /// </summary>
    /// <exception cref="InvalidDataException">The data is damaged.</exception>
    public int Read(Span<float> buffer)
    {
        int count;
        try
        {
            count = _decoder.Read(buffer);
        }
        catch (Exception error) when (IsDecodingError(error))
        {
            throw Explain(error, Name);
        }

        if (AudioLimits.FindSampleProblem(buffer[..count], Name) is { } problem)
        {
            throw new InvalidDataException(problem);
        }

        return count;
    }

    /// <inheritdoc/>
    public void Dispose() => _owned?.Dispose();

    /// <summary>Passes over frames, or to the end.</summary>
    internal void Skip(long frames)
    {
        if (frames == 0)
        {
            return;
        }

        Bookmarks? bookmarks = _owned is FileStream { CanSeek: true } file ? Bookmarks.Of(file) : null;
        try
        {
            frames -= _decoder.Jump(frames, bookmarks);
        }
        catch (Exception error) when (IsDecodingError(error))
        {
            throw Explain(error, Name);
        }

        using var block = new Scratch(SkipBlockFrames * _decoder.Channels);
        while (frames > 0)
        {
            int wanted = (int)Math.Min(frames, SkipBlockFrames) * _decoder.Channels;
            int dropped = Read(block.Span[..wanted]) / _decoder.Channels;
            if (dropped == 0)
            {
                return;
            }

            frames -= dropped;
        }
    }

    /// <summary>Null if there is no converter, or if it too fails on a file that may be no audio at all.</summary>
    private static AudioReader? OpenConverted(
        string path,
        Func<string, Stream?>? convert,
        ForeignFormatException foreign
    )
    {
        try
        {
            return convert?.Invoke(path) is { } converted
                ? Open(converted, $"{path}, once converted,", isOwned: true)
                : null;
        }
        catch (Exception error) when (!foreign.IsKnown && error is (IOException or InvalidDataException))
        {
            return null;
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
        if (source.Peek(1).IsEmpty)
        {
            throw new InvalidDataException($"{name} is empty. Record or copy it again.");
        }

        AudioDecoder? decoder;
        try
        {
            decoder = AudioFormats.Open(source);
        }
        catch (Exception error) when (IsDecodingError(error))
        {
            throw Explain(error, name);
        }

        return decoder
            ?? throw new InvalidDataException(
                $"{name} is not audio in a known format. Use {AudioFormats.Known}.",
                new ForeignFormatException(format: null)
            );
    }

    private static bool IsDecodingError(Exception error) =>
        error is InvalidDataException or EndOfStreamException or ForeignFormatException;

    private static InvalidDataException Explain(Exception error, string name)
    {
        string message = error switch
        {
            ForeignFormatException => $"{name} is {error.Message}, which this library does not decode. "
                + $"Convert it with: ffmpeg -i \"{name}\" converted.wav",
            EndOfStreamException => $"{name} is damaged: it ends before its audio begins. Record or copy it again.",
            _ => $"{name} is damaged: {error.Message}. Record or copy it again.",
        };
        return new InvalidDataException(message, error);
    }
}
