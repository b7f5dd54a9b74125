namespace IsolatedWordSdk.Audio.Vorbis;

/// <summary>A way to code the envelope of a channel's spectrum. Immutable.</summary>
internal interface IFloor
{
    /// <summary>Reads the gain of each frequency, or returns false if the channel is silent in this packet.</summary>
    bool Read(ref VorbisBits bits, Span<float> curve);
}
