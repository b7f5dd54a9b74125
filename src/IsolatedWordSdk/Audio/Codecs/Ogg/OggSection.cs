using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Ogg;

/// <summary>
/// What an Ogg file's reader must ask of a codec, since a page does not tell how long its packets last.
/// </summary>
internal abstract class OggSection(int sampleRate, int channels) : Section(sampleRate, channels)
{
    /// <summary>Vorbis and Opus order their speakers alike. For each channel in WAV's order, this is theirs.</summary>
    private static readonly int[][] SpeakerOrders =
    [
        [0, 2, 1],
        [0, 1, 2, 3],
        [0, 2, 1, 3, 4],
        [0, 2, 1, 5, 3, 4],
        [0, 2, 1, 6, 5, 3, 4],
        [0, 2, 1, 7, 5, 6, 3, 4],
    ];

    /// <summary>How many frames at the start are the encoder's delay, if the header says.</summary>
    public virtual int Delay => 0;

    /// <summary>For each channel in WAV's order of speakers, the coded channel that holds it.</summary>
    public static IReadOnlyList<int> SpeakerOrder(int channels) =>
        Array.Find(SpeakerOrders, order => order.Length == channels) ?? [.. Enumerable.Range(0, channels)];

    public abstract bool IsAudio(ReadOnlySpan<byte> packet);

    /// <summary>How many frames an audio packet gives after the one before it, which is empty at the start.</summary>
    /// <exception cref="InvalidDataException">The packet is damaged.</exception>
    public abstract int CountFrames(ReadOnlySpan<byte> previous, ReadOnlySpan<byte> packet);
}
