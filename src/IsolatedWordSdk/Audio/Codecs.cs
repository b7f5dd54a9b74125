using System.Buffers;
using NLayer;
using NVorbis;

namespace IsolatedWordSdk.Audio;

/// <summary>A decoder from another library, which fills only arrays and fails on damaged data in ways of its own.</summary>
internal abstract class CodecDecoder(long sampleRate, int channels) : AudioDecoder(sampleRate, channels)
{
    private const int MostSamples = 1 << 14;

    public static T Guarded<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged(error);
        }
    }

    public sealed override int Read(Span<float> samples)
    {
        float[] block = ArrayPool<float>.Shared.Rent(MostSamples);
        try
        {
            int count = Decode(block, Math.Min(samples.Length, MostSamples) / Channels * Channels);
            block.AsSpan(0, count).CopyTo(samples);
            return count;
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged(error);
        }
        finally
        {
            ArrayPool<float>.Shared.Return(block);
        }
    }

    protected abstract int Decode(float[] samples, int count);

    private static bool IsDamage(Exception error) => error is not (IOException and not EndOfStreamException or OperationCanceledException);

    private static InvalidDataException Damaged(Exception error) => new("its compressed data cannot be decoded", error);
}

internal sealed class VorbisDecoder(VorbisReader reader, bool canSeek) : CodecDecoder(reader.SampleRate, reader.Channels)
{
    public static VorbisDecoder Open(ByteSource source) => Guarded(() => new VorbisDecoder(new VorbisReader(source, closeOnDispose: false), source.CanSeek));

    public override long Jump(long frames)
    {
        // The library cannot seek into the first or last page of some files, so the ends are decoded instead.
        try
        {
            long target = canSeek && reader.SamplePosition == 0 ? Math.Min(frames, reader.TotalSamples - 4 * SampleRate) : 0;
            if (target < 4 * SampleRate)
            {
                return 0;
            }

            reader.SeekTo(target);
            return target;
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or InvalidDataException)
        {
            throw new InvalidDataException("its pages are out of order", error);
        }
    }

    public override void Dispose()
    {
        reader.Dispose();
        base.Dispose();
    }

    protected override int Decode(float[] samples, int count) => reader.ReadSamples(samples, 0, count);
}

internal sealed class Mp3Decoder(MpegFile file) : CodecDecoder(file.SampleRate, file.Channels)
{
    public static Mp3Decoder Open(ByteSource source) => Guarded(() => new Mp3Decoder(new MpegFile(source)));

    public override void Dispose()
    {
        file.Dispose();
        base.Dispose();
    }

    protected override int Decode(float[] samples, int count) => file.ReadSamples(samples, 0, count);
}
