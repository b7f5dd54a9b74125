using System.Collections.Immutable;
using IsolatedWordSdk.Audio.Flac;
using IsolatedWordSdk.Audio.Packets;
using IsolatedWordSdk.Audio.Vorbis;

namespace IsolatedWordSdk.Audio.Ogg;

/// <summary>Reads the first audio stream of an Ogg file, and of each one that is chained after it.</summary>
internal sealed class OggReader : PacketReader
{
    /// <summary>Only a header with a cover picture comes near this.</summary>
    private const int MostPacketBytes = 1 << 26;

    private Link _link = new();

    public override Section? Section => _link.Section;

    public override bool Read(ByteSource source, Queue<Packet> packets)
    {
        long start = source.Position;
        if (OggPage.Read(source) is not { } page)
        {
            return false;
        }

        if (page.IsFirst)
        {
            BeginStream(page);
        }
        else if (_link.Codec is null)
        {
            throw _link.HasStreams
                ? new ForeignFormatException("an Ogg file that is not Vorbis, Opus or FLAC")
                : new InvalidDataException("its first page is missing");
        }
        else
        {
            _link.IsPastFirstPages = true;
        }

        if (_link.Codec is null || page.Serial != _link.Serial)
        {
            return true;
        }

        bool followsGap = !page.IsFirst && page.Number != _link.NextPage;
        if (followsGap && source.Position - page.Length > start)
        {
            throw new InvalidDataException($"the page at byte {start} is unreadable");
        }

        _link.NextPage = page.Number + 1;
        AddTrimmed(ReadAudio(page, followsGap), page, packets);
        return true;
    }

    private static OggCodec? Identify(ReadOnlySpan<byte> header) =>
        header switch
        {
            _ when header.StartsWith("\u0001vorbis"u8) => new(3, headers => new VorbisSection(headers[0], headers[2])),
            _ when header.StartsWith("OpusHead"u8) => new(2, headers => OpusSection.Read(headers[0])),
            _ when header.StartsWith("\u007FFLAC"u8) => new(1, headers => FlacSection.FromOggHeader(headers[0])),
            _ => null,
        };

    /// <summary>
    /// The first pages of a link's streams stand together, so one after any other page begins a new link.
    /// </summary>
    private void BeginStream(OggPage page)
    {
        if (_link.IsPastFirstPages || page.Serial == _link.Serial)
        {
            _link = new Link();
        }

        _link.HasStreams = true;
        if (_link.Codec is null && Identify(page.Body) is { } codec)
        {
            _link.Codec = codec;
            _link.Serial = page.Serial;
        }
    }

    /// <summary>The audio packets that end on a page. Headers go to make the section.</summary>
    private List<Packet> ReadAudio(OggPage page, bool followsGap)
    {
        List<Packet> audio = [];
        foreach (byte[] bytes in JoinFragments(page, followsGap))
        {
            if (_link.Section is not { } section)
            {
                AddHeader(bytes);
            }
            else if (section.IsAudio(bytes))
            {
                audio.Add(new Packet(section, bytes, section.CountFrames(_link.PreviousPacket, bytes)));
                _link.PreviousPacket = bytes;
            }
        }

        return audio;
    }

    private void AddHeader(byte[] bytes)
    {
        _link.Headers = _link.Headers.Add(bytes);
        if (_link.Headers.Length == _link.Codec!.Headers)
        {
            _link.Section = _link.Codec.CreateSection(_link.Headers);
            _link.DelayLeft = _link.Section.Delay;
            _link.Headers = [];
        }
    }

    /// <summary>A recorded broadcast may lack pages. A packet that ran into or out of them is dropped.</summary>
    private List<byte[]> JoinFragments(OggPage page, bool followsGap)
    {
        if (followsGap || !page.IsContinued)
        {
            _link.Fragments = [];
            _link.FragmentBytes = 0;
        }

        bool beginsWithOrphan = page.IsContinued && _link.Fragments.IsEmpty;
        List<byte[]> whole = [];
        foreach ((byte[] bytes, bool endsPacket) in page.Fragments().Skip(beginsWithOrphan ? 1 : 0))
        {
            if (endsPacket)
            {
                whole.Add(_link.Fragments.IsEmpty ? bytes : [.. _link.Fragments.SelectMany(part => part), .. bytes]);
                _link.Fragments = [];
                _link.FragmentBytes = 0;
            }
            else
            {
                _link.Fragments = _link.Fragments.Add(bytes);
                _link.FragmentBytes += bytes.Length;
            }
        }

        return _link.FragmentBytes <= MostPacketBytes ? whole : throw new InvalidDataException("a packet never ends");
    }

    /// <summary>
    /// Packets may hold more than their page's granule says: the last page's end early, the first's start late.
    /// </summary>
    private void AddTrimmed(List<Packet> audio, OggPage page, Queue<Packet> packets)
    {
        if (audio.Count == 0)
        {
            return;
        }

        long frames = audio.Sum(packet => (long)packet.Frames);
        long before = _link.Granule ?? 0;
        long granule = page.Granule >= 0 ? page.Granule : before + frames;
        long stated = Math.Clamp(granule - before, 0, frames);
        if (_link.Granule is null && !page.IsLast)
        {
            _link.DelayLeft = Math.Max(_link.DelayLeft, frames - stated);
        }

        long left = page.IsLast ? stated : frames;
        foreach (Packet packet in audio)
        {
            packets.Enqueue(packet.Keep(_link.DelayLeft, left));
            _link.DelayLeft -= packet.Frames;
            left -= packet.Frames;
        }

        _link.Granule = granule;
    }

    /// <summary>How many header packets a codec needs, and the section that they describe.</summary>
    private sealed record OggCodec(int Headers, Func<ImmutableArray<byte[]>, OggSection> CreateSection);

    /// <summary>What is known of one file of a chain.</summary>
    private struct Link()
    {
        public bool HasStreams;
        public bool IsPastFirstPages;
        public OggCodec? Codec;
        public int? Serial;
        public int NextPage;
        public ImmutableList<byte[]> Fragments = [];
        public int FragmentBytes;
        public ImmutableArray<byte[]> Headers = [];
        public OggSection? Section;
        public byte[] PreviousPacket = [];
        public long DelayLeft;

        /// <summary>That of the latest page with audio.</summary>
        public long? Granule;
    }
}
