using System.IO.Hashing;
using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>A small convolutional network that maps mel bands to a vector which tells sounds apart and ignores the voice and the room.</summary>
/// <remarks>Each output frame depends on at most 100 ms of later audio. docs/encoder.md gives the file format. Immutable and thread-safe.</remarks>
public sealed class FrameEncoder : IEquatable<FrameEncoder>
{
    internal const int Bands = 32;

    private const int MostBytes = 4 << 20;
    private const int MostWidth = 1024;

    // The input is each band's level under the loudest frame from half a second before to 30 ms after.
    private const int FramesBehind = 50;
    private const int FramesAhead = 3;
    private const int MostContext = 10 - FramesAhead;
    private const float Floor = 1e-5f;

    private static readonly Lazy<FrameEncoder> BuiltIn = new(() =>
    {
        using Stream weights = typeof(FrameEncoder).Assembly.GetManifestResourceStream("encoder-1.bin")!;
        return new FrameEncoder(Files.ReadAll(weights, MostBytes)!);
    });

    private readonly byte[] _bytes;
    private readonly Layer[] _layers;
    private readonly int _context;

    private FrameEncoder(byte[] bytes)
    {
        ModelReader.Require(bytes.AsSpan().StartsWith("ISWE"u8), "it does not begin like an encoder");
        var reader = new ModelReader(bytes.AsMemory(4));
        (_bytes, _layers, Dimension) = (bytes, new Layer[reader.ReadInt(1, 16)], Bands);
        foreach (ref Layer layer in _layers.AsSpan())
        {
            (int taps, int dilation, int inputs, int outputs) = (2 * reader.ReadInt(0, MostContext) + 1, reader.ReadInt(1, MostContext), Dimension, reader.ReadInt(1, MostWidth));
            float[] weights = reader.ReadHalves(outputs * taps * inputs), biases = reader.ReadHalves(outputs);
            var packed = new PackedVectors(outputs, taps * inputs + 1);
            for (int output = 0; output < outputs; output++)
            {
                packed.Set(output, [.. weights.AsSpan(output * taps * inputs, taps * inputs), biases[output]]);
            }

            (layer, Dimension, _context) = (new Layer(taps, dilation, inputs, packed), outputs, _context + taps / 2 * dilation);
        }

        reader.RequireEnd();
        ModelReader.Require(_context <= MostContext, "it looks more than 100 ms ahead");
    }

    /// <summary>The encoder that ships in the package. A later release may add another, but will not change this one.</summary>
    public static FrameEncoder Default => BuiltIn.Value;

    /// <summary>How many values it gives for a frame.</summary>
    public int Dimension { get; }

    /// <summary>The name that pins the built-in weights in a model file.</summary>
    private static string BuiltInName => $"built-in-{Crc32.HashToUInt32(Default._bytes):x8}";

    /// <summary>Reads an encoder that data/encoder/first/train.py wrote. A model that uses it carries its weights.</summary>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">It is not an encoder.</exception>
    public static FrameEncoder Load(string path)
    {
        using FileStream file = Files.OpenRead(path);
        try
        {
            return new FrameEncoder(Files.ReadAll(file, MostBytes) ?? throw new InvalidDataException("it is larger than 4 MB"));
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"{path} is not a usable encoder: {error.Message}. Train it again with data/encoder/first/train.py.", error);
        }
    }

    /// <summary>Whether both have the same weights.</summary>
    public bool Equals(FrameEncoder? other) => other is not null && _bytes.AsSpan().SequenceEqual(other._bytes);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as FrameEncoder);

    /// <inheritdoc/>
    public override int GetHashCode() => _bytes.Length;

    /// <summary>The encoder for what <see cref="ToText"/> wrote, or null if there is none.</summary>
    internal static FrameEncoder? FromText(string text)
    {
        try
        {
            return text == BuiltInName ? Default : text.Length < 2 * MostBytes ? new FrameEncoder(Convert.FromBase64String(text)) : null;
        }
        catch (Exception error) when (error is FormatException or InvalidDataException)
        {
            return null;
        }
    }

    internal string ToText() => Equals(Default) ? BuiltInName : Convert.ToBase64String(_bytes);

    /// <summary>Encodes powers that lie as [frame][band]; bands beyond <paramref name="bands"/> count as empty. Frames are written <paramref name="stride"/> apart.</summary>
    internal void Encode(ReadOnlySpan<float> powers, int bands, Span<float> output, int stride)
    {
        int count = powers.Length / bands, rows = count + 2 * _context, width = Bands;
        if (count == 0)
        {
            return;
        }

        Scratch values = Normalize(powers, bands);
        for (int i = 0; i < _layers.Length; i++)
        {
            using Scratch input = values;
            rows -= (_layers[i].Taps - 1) * _layers[i].Dilation;
            (values, width) = (_layers[i].Apply(input.Span, width, rows), _layers[i].Weights.Slots);
            Elementwise.Affine(values.Span, scale: 1, offset: 0, least: i < _layers.Length - 1 ? 0 : float.MinValue);
        }

        using Scratch encoded = values;
        for (int t = 0; t < count; t++)
        {
            encoded.Span.Slice(t * width, Dimension).CopyTo(output[(t * stride)..]);
        }
    }

    /// <summary>The network's input, with the first and last frames repeated as its context.</summary>
    private Scratch Normalize(ReadOnlySpan<float> powers, int bands)
    {
        int count = powers.Length / bands;
        using var levels = new Scratch(count);
        for (int t = 0; t < count; t++)
        {
            levels.Span[t] = TensorPrimitives.Sum(powers.Slice(t * bands, bands));
        }

        var input = new Scratch((count + 2 * _context) * Bands);
        input.Span.Clear();
        for (int row = 0; row < count + 2 * _context; row++)
        {
            int t = Math.Clamp(row - _context, 0, count - 1);
            float loudest = TensorPrimitives.Max<float>(levels.Span[Math.Max(0, t - FramesBehind)..Math.Min(count, t + FramesAhead + 1)]);
            TensorPrimitives.Divide(powers.Slice(t * bands, bands), loudest + Decibels.Silence, input.Span[(row * Bands)..]);
        }

        Elementwise.Log(input.Span, Floor, Floor);
        return input;
    }

    /// <summary>A dilated convolution in time. The last weight of each output is its bias.</summary>
    private readonly record struct Layer(int Taps, int Dilation, int Inputs, PackedVectors Weights)
    {
        private const int Batch = 16;

        public Scratch Apply(ReadOnlySpan<float> input, int stride, int rows)
        {
            var output = new Scratch(rows * Weights.Slots);
            using var gathered = new Scratch(Batch * Weights.Length);
            for (int first = 0; first < rows; first += Batch)
            {
                int count = Math.Min(Batch, rows - first);
                for (int row = 0; row < count; row++)
                {
                    Span<float> own = gathered.Span.Slice(row * Weights.Length, Weights.Length);
                    for (int tap = 0; tap < Taps; tap++)
                    {
                        input.Slice((first + row + tap * Dilation) * stride, Inputs).CopyTo(own[(tap * Inputs)..]);
                    }

                    own[^1] = 1;
                }

                Weights.Multiply(gathered.Span, count, Weights.Length, output.Span[(first * Weights.Slots)..], Weights.Slots);
            }

            return output;
        }
    }
}
