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
    /// A converter for formats such as M4A or WebM. It turns a file into a stream of WAV, or gives null if it cannot.
    /// </summary>
    public Func<string, Stream?>? Converter { get; init; }

    /// <summary>The path, and the times if this is a part.</summary>
    public string Name
    {
        get
        {
            if (!IsPart)
            {
                return Path;
            }

            double start = Start?.TotalSeconds ?? 0;
            return FormattableString.Invariant($"{Path} [{start:0.###}-{End?.TotalSeconds:0.###} s]");
        }
    }

    private bool IsPart => Start is not null || End is not null;

    /// <summary>Reads the audio.</summary>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">
    /// It is not audio that the library can decode, or the part lies outside it.
    /// </exception>
    public AudioClip Load()
    {
        using var reader = AudioReader.Open(Path, Converter);
        long first = ToFrames(Start ?? TimeSpan.Zero);
        long count = End is { } end ? Math.Max(0, ToFrames(end) - first) : long.MaxValue;
        reader.Skip(first);
        AudioClip clip = AudioClip.Read(reader, count, Name);
        if (IsPart && clip.Samples.IsEmpty)
        {
            throw new InvalidDataException(
                $"{Name} lies outside the audio. Check its start and end, which are in seconds."
            );
        }

        return clip;

        long ToFrames(TimeSpan time) => Math.Max(0, AudioTime.ToSamples(time, reader.SampleRate));
    }
}
