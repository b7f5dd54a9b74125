namespace IsolatedWordSdk.Audio.Packets;

/// <summary>Decodes consecutive packets of one section. Not thread-safe.</summary>
internal interface ICodec
{
    /// <summary>Fills <paramref name="samples"/>, which has room for just the packet's interleaved frames.</summary>
    /// <exception cref="InvalidDataException">The packet is damaged.</exception>
    void Decode(ReadOnlyMemory<byte> packet, Span<float> samples);
}
