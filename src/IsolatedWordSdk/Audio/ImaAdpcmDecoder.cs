using System.Buffers.Binary;
using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio;

/// <summary>4-bit IMA ADPCM as WAV holds it: blocks of a header for each channel, then runs of eight samples for each in turn.</summary>
internal sealed class ImaAdpcmDecoder(ByteSource source, long sampleRate, int channels, int blockBytes, long length) : AudioDecoder(sampleRate, channels)
{
    private readonly byte[] _block = new byte[blockBytes];
    private readonly float[] _decoded = new float[2 * blockBytes];
    private long _left = length;
    private ReadOnlyMemory<float> _waiting;

    private static ReadOnlySpan<short> Steps =>
    [
        7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
        130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
        1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484, 7132,
        7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
    ];

    public override int Read(Span<float> samples)
    {
        _waiting = _waiting.IsEmpty ? DecodeBlock() : _waiting;
        int count = Math.Min(_waiting.Length, samples.Length / Channels * Channels);
        _waiting.Span[..count].CopyTo(samples);
        _waiting = _waiting[count..];
        return count;
    }

    /// <summary>Each block starts afresh from its header.</summary>
    public override long Jump(long frames, Bookmarks? bookmarks)
    {
        int blockFrames = 1 + 8 * (_block.Length / (4 * Channels) - 1);
        long blocks = _waiting.IsEmpty ? Math.Min(frames / blockFrames, _left / _block.Length) : 0;
        source.Skip(blocks * _block.Length);
        _left -= blocks * _block.Length;
        return blocks * blockFrames;
    }

    private ReadOnlyMemory<float> DecodeBlock()
    {
        int bytes = source.ReadFully(_block.AsSpan(0, (int)Math.Min(_block.Length, _left)));
        int runs = bytes / (4 * Channels) - 1;
        _left -= bytes;
        for (int channel = 0; channel < Channels && runs >= 0; channel++)
        {
            (int value, int index) = (BinaryPrimitives.ReadInt16LittleEndian(_block.AsSpan(4 * channel)), Math.Min(_block[4 * channel + 2], Steps.Length - 1));
            _decoded[channel] = value / 32768f;
            for (int i = 0; i < 8 * runs; i++)
            {
                int code = _block[4 * ((1 + i / 8) * Channels + channel) + i % 8 / 2] >> (4 * (i % 2)), size = code & 7;
                int change = (2 * size + 1) * Steps[index] >> 3;
                value = Math.Clamp((code & 8) == 0 ? value + change : value - change, short.MinValue, short.MaxValue);
                index = Math.Clamp(index + (size < 4 ? -1 : 2 * (size - 3)), 0, Steps.Length - 1);
                _decoded[(1 + i) * Channels + channel] = value / 32768f;
            }
        }

        return _decoded.AsMemory(0, runs < 0 ? 0 : (1 + 8 * runs) * Channels);
    }
}
