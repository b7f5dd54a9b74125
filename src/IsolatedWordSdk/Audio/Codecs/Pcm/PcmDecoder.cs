using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio;

/// <summary>
/// Uncompressed samples, for <paramref name="length"/> bytes or to the end if that comes first. Half a frame at the end
/// is dropped.
/// </summary>
internal sealed class PcmDecoder(ByteSource source, long sampleRate, int channels, Pcm format, long length)
    : AudioDecoder(sampleRate, channels)
{
    private const int MostBytes = 1 << 16;

    private readonly int _frameBytes = FrameBytes(channels, format);
    private long _left = source.CanSeek ? Math.Min(length, source.Length - source.Position) : length;
    private bool _isLowAligned;

    /// <summary>
    /// Whether these are 24-bit samples in four bytes. They belong in the high three, but ALSA's tools use the low
    /// three.
    /// </summary>
    public bool MayBeLowAligned { get; init; }

    public override long? FramesLeft => source.CanSeek ? _left / _frameBytes : null;

    public override int Read(Span<float> samples)
    {
        long wanted = Math.Min((long)samples.Length * format.Bytes, MostBytes);
        int most = (int)Math.Min(wanted, _left) / _frameBytes * _frameBytes;
        byte[] bytes = ArrayPool<byte>.Shared.Rent(most);

        // Live input is passed on as it comes, waiting only for the rest of a frame.
        int count = most == 0 ? 0 : source.Read(bytes.AsSpan(0, most));
        int missing = (_frameBytes - count % _frameBytes) % _frameBytes;
        count += source.ReadFully(bytes.AsSpan(count, missing));
        count -= count % _frameBytes;
        _left -= count;
        if (MayBeLowAligned)
        {
            AlignHigh(MemoryMarshal.Cast<byte, int>(bytes.AsSpan(0, count)));
        }

        format.Decode(bytes.AsSpan(0, count), samples);
        ArrayPool<byte>.Shared.Return(bytes);
        return count / format.Bytes;
    }

    public override long Jump(long frames, Bookmarks? bookmarks)
    {
        frames = Math.Min(frames, FramesLeft ?? 0);
        source.Skip(frames * _frameBytes);
        _left -= frames * _frameBytes;
        return frames;
    }

    private static int FrameBytes(int channels, Pcm format)
    {
        if (!format.IsValid)
        {
            throw new InvalidDataException($"it has {format.Bytes} bytes a sample");
        }

        return channels * format.Bytes;
    }

    /// <summary>
    /// Samples that show neither alignment, such as silence, are taken to lie as those before them did.
    /// </summary>
    private void AlignHigh(Span<int> samples)
    {
        bool usesLowByte = false;
        bool usesHighByte = false;
        foreach (int sample in samples)
        {
            usesLowByte |= (sample & 0xFF) != 0;
            usesHighByte |= sample >> 24 is not (0 or -1);
        }

        _isLowAligned = (_isLowAligned || usesLowByte) && !usesHighByte;
        if (_isLowAligned)
        {
            TensorPrimitives.ShiftLeft(samples, 8, samples);
        }
    }
}
