using System.Buffers;

namespace IsolatedWordSdk.Audio.Packets;

/// <summary>Decodes any compressed format, section after section, in the rate and channels of the first.</summary>
internal sealed class PacketDecoder : AudioDecoder
{
    private readonly ByteSource _source;
    private readonly Queue<Packet> _packets;
    private readonly ArrayBufferWriter<float> _decoded = new();
    private PacketReader _reader;
    private SectionDecoder? _current;
    private int _delivered;
    private bool _hasBegun;

    private PacketDecoder(ByteSource source, PacketReader reader, Queue<Packet> packets, Section first)
        : base(first.SampleRate, first.Channels)
    {
        _source = source;
        _reader = reader;
        _packets = packets;
    }

    /// <exception cref="InvalidDataException">The headers are damaged.</exception>
    /// <exception cref="EndOfStreamException">They are cut short.</exception>
    public static PacketDecoder Open(ByteSource source, PacketReader reader)
    {
        var packets = new Queue<Packet>();
        while (reader.Section is null)
        {
            if (!reader.Read(source, packets))
            {
                throw new EndOfStreamException();
            }
        }

        return new PacketDecoder(source, reader, packets, reader.Section);
    }

    public override int Read(Span<float> samples)
    {
        _hasBegun = true;
        while (_delivered == _decoded.WrittenCount)
        {
            _decoded.ResetWrittenCount();
            _delivered = 0;
            if (!DecodeMore())
            {
                return 0;
            }
        }

        int count = Math.Min(_decoded.WrittenCount - _delivered, samples.Length / Channels * Channels);
        _decoded.WrittenSpan.Slice(_delivered, count).CopyTo(samples);
        _delivered += count;
        return count;
    }

    /// <summary>
    /// Stops short by the codec's warm-up, so that the frames which the caller then drops are the wrong ones.
    /// </summary>
    public override long Jump(long frames, Bookmarks? bookmarks)
    {
        if (_hasBegun)
        {
            return 0;
        }

        _hasBegun = true;
        long passed = 0;
        if (bookmarks?.FindBefore(frames) is { } mark)
        {
            _source.Position = mark.Byte;
            _reader = mark.Reader.Copy();
            _packets.Clear();
            passed = mark.Frame;
        }

        // A section at another rate can be measured only by converting it.
        while (
            PeekPacket() is { } packet
            && packet.Section.SampleRate == SampleRate
            && passed + packet.Kept + packet.Section.WarmUpFrames <= frames
        )
        {
            passed += _packets.Dequeue().Kept;
            if (_packets.Count == 0)
            {
                bookmarks?.Offer(_source.Position, passed, _reader);
            }
        }

        return passed;
    }

    private Packet? PeekPacket()
    {
        while (_packets.Count == 0)
        {
            if (!_reader.Read(_source, _packets))
            {
                return null;
            }
        }

        return _packets.Peek();
    }

    /// <summary>Decodes a packet or ends a section, either of which may give no samples. False is the end.</summary>
    private bool DecodeMore()
    {
        Section? next = PeekPacket()?.Section;
        if (_current is not null && _current.Section != next)
        {
            _current.Finish(_decoded);
            _current = null;
            return true;
        }

        if (next is null)
        {
            return false;
        }

        _current ??= new SectionDecoder(next, (int)SampleRate, Channels);
        _current.Decode(_packets.Dequeue(), _decoded);
        return true;
    }
}
