using System.Buffers.Binary;
using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio;

/// <summary>
/// 4-bit IMA ADPCM as WAV holds it: blocks of a header for each channel, then runs of eight samples for each in turn.
/// </summary>
internal sealed class ImaAdpcmDecoder(ByteSource source, long sampleRate, int channels, int blockBytes, long length)
    : AudioDecoder(sampleRate, channels)
{
    /// <summary>The size of a channel's header, and of each of its runs.</summary>
    public const int WordBytes = 4;

    private const int RunSamples = 2 * WordBytes;
    private const int SignBit = 0b1000;
    private const int SizeBits = 0b0111;

    private readonly byte[] _block = new byte[blockBytes];
    private readonly float[] _decoded = new float[2 * blockBytes];
    private long _left = length;
    private ReadOnlyMemory<float> _waiting;

    // csharpier-ignore
    private static ReadOnlySpan<short> Steps =>
    [
        7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97,
        107, 118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796,
        876, 963, 1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871,
        5358, 5894, 6484, 7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623,
        27086, 29794, 32767,
    ];

    /// <summary>How far a code of each size moves along <see cref="Steps"/>.</summary>
    private static ReadOnlySpan<sbyte> StepChanges => [-1, -1, -1, -1, 2, 4, 6, 8];

    public override int Read(Span<float> samples)
    {
        if (_waiting.IsEmpty)
        {
            _waiting = DecodeBlock();
        }

        int count = Math.Min(_waiting.Length, samples.Length / Channels * Channels);
        _waiting.Span[..count].CopyTo(samples);
        _waiting = _waiting[count..];
        return count;
    }

    /// <summary>Each block starts afresh from its header.</summary>
    public override long Jump(long frames, Bookmarks? bookmarks)
    {
        int blockFrames = FramesIn(_block.Length);
        long blocks = _waiting.IsEmpty ? Math.Min(frames / blockFrames, _left / _block.Length) : 0;
        source.Skip(blocks * _block.Length);
        _left -= blocks * _block.Length;
        return blocks * blockFrames;
    }

    /// <summary>The headers hold the first frame. A run counts only if every channel has it whole.</summary>
    private int FramesIn(int bytes)
    {
        int words = bytes / (WordBytes * Channels);
        return words == 0 ? 0 : 1 + RunSamples * (words - 1);
    }

    private ReadOnlyMemory<float> DecodeBlock()
    {
        int bytes = source.ReadFully(_block.AsSpan(0, (int)Math.Min(_block.Length, _left)));
        _left -= bytes;
        int frames = FramesIn(bytes);
        if (frames == 0)
        {
            return ReadOnlyMemory<float>.Empty;
        }

        for (int channel = 0; channel < Channels; channel++)
        {
            DecodeChannel(channel, frames);
        }

        return _decoded.AsMemory(0, frames * Channels);
    }

    private void DecodeChannel(int channel, int frames)
    {
        ReadOnlySpan<byte> header = _block.AsSpan(WordBytes * channel, WordBytes);
        int value = BinaryPrimitives.ReadInt16LittleEndian(header);
        int stepIndex = Math.Min(header[2], Steps.Length - 1);
        _decoded[channel] = value / Pcm.FullScale16;
        for (int frame = 1; frame < frames; frame++)
        {
            int code = CodeAt(channel, frame - 1);
            int size = code & SizeBits;
            int change = ((2 * size + 1) * Steps[stepIndex]) >> 3;
            int next = (code & SignBit) == 0 ? value + change : value - change;
            value = Math.Clamp(next, short.MinValue, short.MaxValue);
            stepIndex = Math.Clamp(stepIndex + StepChanges[size], 0, Steps.Length - 1);
            _decoded[frame * Channels + channel] = value / Pcm.FullScale16;
        }
    }

    /// <summary>A byte holds two codes, with the earlier in its low half.</summary>
    private int CodeAt(int channel, int index)
    {
        int word = (1 + index / RunSamples) * Channels + channel;
        int pair = _block[WordBytes * word + index % RunSamples / 2];
        return index % 2 == 0 ? pair & 0xF : pair >> 4;
    }
}
