namespace IsolatedWordSdk.Audio.Packets;

/// <summary>Splits a compressed file into packets and tells how long each lasts, without decoding them.</summary>
/// <remarks>Its fields hold only immutable values, so a copy can later go on from the same byte of the file.</remarks>
internal abstract class PacketReader
{
    /// <summary>The section that is being read, or null before its headers are whole.</summary>
    public abstract Section? Section { get; }

    /// <summary>Reads on a little, and adds any packets that it finds. False is the end of the file.</summary>
    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    public abstract bool Read(ByteSource source, Queue<Packet> packets);

    public PacketReader Copy() => (PacketReader)MemberwiseClone();
}
