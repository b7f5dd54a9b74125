using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Mpeg;

/// <summary>A run of MPEG packets that match <paramref name="header"/>.</summary>
/// <param name="header">Any one of their headers.</param>
/// <param name="freeBytes">The length of an unpadded packet, if the format is free.</param>
internal sealed class MpegSection(MpegHeader header, int freeBytes) : Section(header.SampleRate, header.Channels)
{
    public MpegHeader Header => header;

    public int FreeBytes => freeBytes;

    /// <summary>One granule fills the transform's overlap, and the next fills the filter bank.</summary>
    public override int WarmUpFrames => 2 * 576;

    public override ICodec CreateCodec() => header.Layer == 3 ? new Layer3Codec(Channels) : new Layer2Codec(Channels);
}
