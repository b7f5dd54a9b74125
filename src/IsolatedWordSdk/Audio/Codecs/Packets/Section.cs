namespace IsolatedWordSdk.Audio.Packets;

/// <summary>A run of packets that one encoder made. A file has one, unless several were joined. Immutable.</summary>
internal abstract class Section(int sampleRate, int channels)
{
    public int SampleRate => sampleRate;

    public int Channels => channels;

    /// <summary>How many frames a codec that starts in mid-section gives before they are right.</summary>
    public abstract int WarmUpFrames { get; }

    public abstract ICodec CreateCodec();
}
