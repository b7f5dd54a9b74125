using System.Collections.Concurrent;
using System.Collections.Immutable;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Features;

/// <summary>
/// The kind of network behind <see cref="FrameEncoder.Phonetic"/>. A <see cref="PhoneticStream"/> runs it.
/// </summary>
/// <remarks>
/// Its last layer gives, every 20 ms: a direction, which points at the prototype of the sound being said; the cepstra
/// that the speech would have had with no noise or echo; and the log odds that it is speech. Immutable and thread-safe.
/// </remarks>
internal sealed class PhoneticNetwork : INetwork
{
    public const int BandFramesInFrame = 2;

    private const int MostLayers = 32;

    /// <summary>
    /// With the second of its own two frames of bands, this keeps a frame's look-ahead within 250 ms.
    /// </summary>
    private const int MostFramesAhead = 11;

    private readonly ConcurrentQueue<PhoneticStream> _idleStreams = [];

    public PhoneticNetwork(ModelReader reader)
    {
        int count = reader.ReadInt(1, MostLayers);
        var layers = new List<Convolution>();
        FrameShape shape = PhoneticInput.Shape;
        while (layers.Count < count)
        {
            var layer = new Convolution(reader, shape, layers.Count);
            layers.Add(layer);
            shape = layer.Output;
            bool fitsItsBlock = layer.BlockLength == 0 || layers[^layer.BlockLength].Input == shape;
            ModelReader.Require(fitsItsBlock, "a residual block changes the shape of its frames");
        }

        Layers = [.. layers];
        FramesAhead = layers.Sum(layer => layer.Later);
        ModelReader.Require(FramesAhead <= MostFramesAhead, "it looks more than 250 ms ahead");
        ModelReader.Require(shape is { Places: 1, Channels: > 2 }, "its last layer has the wrong shape");

        Dimension = reader.ReadInt(1, shape.Channels - 2);
        Cepstra = shape.Channels - 1 - Dimension;
        Prototypes = new PhonePrototypes(reader, Dimension);
        Typical = new TypicalSounds(reader, Prototypes.Phones.Length, Dimension + Cepstra);
    }

    public static ReadOnlySpan<byte> Signature => "ISWP"u8;

    /// <summary>The time from one frame to the next.</summary>
    public static TimeSpan Step => TimeSpan.FromMilliseconds(20);

    /// <summary>How many values a direction has.</summary>
    public int Dimension { get; }

    /// <summary>How many cepstral values a frame has.</summary>
    public int Cepstra { get; }

    public ImmutableArray<Convolution> Layers { get; }

    /// <summary>How many later frames must have been heard before a frame is known.</summary>
    public int FramesAhead { get; }

    public PhonePrototypes Prototypes { get; }

    public TypicalSounds Typical { get; }

    /// <summary>Encodes a whole clip, whose powers lie as [frame][band]. The caller disposes the frames.</summary>
    public PhoneticFrames Encode(ReadOnlySpan<float> powers, int bands)
    {
        PhoneticStream stream = _idleStreams.TryDequeue(out PhoneticStream? idle) ? idle : new PhoneticStream(this);
        var frames = PhoneticFrames.Rent();
        stream.Finish(powers, bands, frames);
        _idleStreams.Enqueue(stream);
        return frames;
    }
}
