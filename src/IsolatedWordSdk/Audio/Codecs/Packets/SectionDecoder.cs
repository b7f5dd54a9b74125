using System.Buffers;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Audio.Packets;

/// <summary>Decodes and trims the packets of a section, and brings them to its file's rate and channels.</summary>
/// <remarks>A section in another format is mixed down, and every channel gets that mix.</remarks>
internal sealed class SectionDecoder
{
    private readonly int _channels;
    private readonly ICodec _codec;
    private readonly ChannelMixer _mixer;
    private readonly Resampler? _resampler;

    /// <exception cref="InvalidDataException">The section is past a limit.</exception>
    public SectionDecoder(Section section, int sampleRate, int channels)
    {
        if (AudioLimits.FindProblem(section.SampleRate, section.Channels, "a later part") is { } problem)
        {
            throw new InvalidDataException(problem.TrimEnd('.'));
        }

        Section = section;
        _channels = channels;
        _codec = section.CreateCodec();
        _mixer = new ChannelMixer(section.Channels);
        if (section.SampleRate != sampleRate || section.Channels != channels)
        {
            _resampler = new Resampler(section.SampleRate, sampleRate);
        }
    }

    public Section Section { get; }

    public void Decode(Packet packet, IBufferWriter<float> output)
    {
        using var decoded = new Scratch(packet.Frames * Section.Channels);
        _codec.Decode(packet.Bytes, decoded.Span);
        ReadOnlySpan<float> kept = decoded.Span.Slice(packet.Delay * Section.Channels, packet.Kept * Section.Channels);
        if (_resampler is null)
        {
            output.Write(kept);
            return;
        }

        using var mono = new Scratch(packet.Kept);
        using PooledBuffer converted = PooledBuffer.Rent();
        _mixer.Mix(kept, mono.Span);
        _resampler.Write(mono.Span, converted);
        WriteToAllChannels(converted.Span, output);
    }

    /// <summary>Writes the samples that still wait for those after them.</summary>
    public void Finish(IBufferWriter<float> output)
    {
        using PooledBuffer tail = PooledBuffer.Rent();
        _resampler?.Flush(tail);
        WriteToAllChannels(tail.Span, output);
    }

    private void WriteToAllChannels(ReadOnlySpan<float> mono, IBufferWriter<float> output)
    {
        foreach (float sample in mono)
        {
            output.GetSpan(_channels)[.._channels].Fill(sample);
            output.Advance(_channels);
        }
    }
}
