namespace IsolatedWordSdk.Audio.Packets;

/// <summary>The bytes that a codec turns into <paramref name="Frames"/> frames at once.</summary>
internal readonly record struct Packet(Section Section, ReadOnlyMemory<byte> Bytes, int Frames)
{
    /// <summary>How many frames at its start are the encoder's delay, and not the recording.</summary>
    public int Delay { get; private init; }

    /// <summary>How many frames after the delay are the recording. Any others are padding.</summary>
    public int Kept { get; private init; } = Frames;

    /// <summary>Keeps only the frames between two places, which count from its start and may lie outside it.</summary>
    public Packet Keep(long from, long to)
    {
        int first = (int)Math.Clamp(from, 0, Frames);
        int end = (int)Math.Clamp(to, first, Frames);
        return this with { Delay = first, Kept = end - first };
    }
}
