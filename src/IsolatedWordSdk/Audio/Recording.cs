using System.Globalization;

namespace IsolatedWordSdk.Audio;

/// <summary>An audio file, or a part of one, and what is said in it. Immutable.</summary>
/// <param name="Path">The file.</param>
/// <param name="Word">What is said, or null if that is not known.</param>
public sealed record Recording(string Path, string? Word = null)
{
    /// <summary>Who speaks, if that is known.</summary>
    public string? Speaker { get; init; }

    /// <summary>Where the part begins. Null is the start of the file.</summary>
    public TimeSpan? Start { get; init; }

    /// <summary>Where the part ends. Null is the end of the file.</summary>
    public TimeSpan? End { get; init; }

    /// <summary>
    /// If set, turns a file in a format such as M4A or WebM into a stream of WAV, or gives null if it cannot.
    /// </summary>
    public Func<string, Stream?>? Converter { get; init; }

    /// <summary>The path, and the times if this is a part.</summary>
    public string Name => Start is null && End is null
        ? Path
        : string.Create(CultureInfo.InvariantCulture, $"{Path} [{Start?.TotalSeconds ?? 0:0.###}-{End?.TotalSeconds:0.###} s]");

    /// <summary>Reads the audio.</summary>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">It is not audio that the library can decode, or the part lies outside it.</exception>
    public AudioClip Load()
    {
        using var reader = AudioReader.Open(Path, Converter);
        long first = ToFrames(Start ?? TimeSpan.Zero), count = End is { } end ? ToFrames(end) - first : long.MaxValue;
        reader.Skip(first);
        AudioClip clip = AudioClip.Read(reader, Math.Max(0, count), Name);
        return clip.Samples.IsEmpty && (Start ?? End) is not null
            ? throw new InvalidDataException($"{Name} lies outside the audio. Check its start and end, which are in seconds.")
            : clip;

        long ToFrames(TimeSpan time) => (long)Math.Round(Math.Max(0, time.TotalSeconds) * reader.WaveFormat.SampleRate);
    }
}
