using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio;

/// <summary>One encoding's way from bytes to interleaved samples.</summary>
internal abstract class AudioDecoder(long sampleRate, int channels)
{
    public long SampleRate => sampleRate;

    public int Channels => channels;

    /// <summary>How many frames are certainly left, if that is known without decoding them.</summary>
    public virtual long? FramesLeft => null;

    /// <summary>Writes whole frames, as few as are at hand, and returns the count of samples. 0 is the end.</summary>
    public abstract int Read(Span<float> samples);

    /// <summary>Passes over frames without decoding them, as far as it can, and returns how many.</summary>
    /// <param name="frames">How many the caller wants to be rid of. It reads and drops the rest.</param>
    /// <param name="bookmarks">What earlier jumps in this file have found, if it is a file.</param>
    public virtual long Jump(long frames, Bookmarks? bookmarks) => 0;
}

/// <summary>
/// A file that is recognised but cannot be decoded here. The message says what it is, such as "AAC audio".
/// </summary>
/// <param name="format">What it is called, or null if it is not even known to be audio.</param>
internal sealed class ForeignFormatException(string? format) : Exception(format)
{
    public bool IsKnown { get; } = format is not null;
}
