using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>The kind of network behind <see cref="FrameEncoder.First"/>: dilated convolutions in time.</summary>
/// <remarks>Saved models depend on its exact output. Each frame depends on at most 100 ms of later audio.</remarks>
internal sealed class FirstNetwork : INetwork
{
    private const int Bands = FrameEncoder.Bands;
    private const int MostLayers = 16;
    private const int MostWidth = 1024;

    // The input is each band's level under the loudest frame from half a second before to 30 ms after.
    private const int FramesBehind = 50;
    private const int FramesAhead = 3;
    private const int MostContext = 10 - FramesAhead;
    private const float Floor = 1e-5f;

    private readonly Layer[] _layers;
    private readonly int _context;

    public FirstNetwork(ModelReader reader)
    {
        _layers = new Layer[reader.ReadInt(1, MostLayers)];
        Dimension = Bands;
        foreach (ref Layer layer in _layers.AsSpan())
        {
            layer = Layer.Read(reader, inputs: Dimension);
            Dimension = layer.Weights.Count;
            _context += layer.Taps / 2 * layer.Dilation;
        }

        ModelReader.Require(_context <= MostContext, "it looks more than 100 ms ahead");
    }

    public static ReadOnlySpan<byte> Signature => "ISWE"u8;

    public int Dimension { get; }

    /// <summary>Encodes a clip's powers, which lie as [frame][band]. Missing upper bands count as empty.</summary>
    public void Encode(ReadOnlySpan<float> powers, int bands, Span<float> output)
    {
        int count = powers.Length / bands;
        if (count == 0)
        {
            return;
        }

        int rows = count + 2 * _context;
        int width = Bands;
        Scratch values = Normalize(powers, bands);
        for (int i = 0; i < _layers.Length; i++)
        {
            using Scratch input = values;
            rows -= (_layers[i].Taps - 1) * _layers[i].Dilation;
            values = _layers[i].Apply(input.Span, width, rows);
            width = _layers[i].Weights.Slots;
            if (i < _layers.Length - 1)
            {
                Elementwise.Rectify(values.Span);
            }
        }

        using Scratch encoded = values;
        for (int t = 0; t < count; t++)
        {
            encoded.Span.Slice(t * width, Dimension).CopyTo(output[(t * Dimension)..]);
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
            Range around = Math.Max(0, t - FramesBehind)..Math.Min(count, t + FramesAhead + 1);
            float loudest = TensorPrimitives.Max(levels.Span[around]) + Decibels.Silence;
            TensorPrimitives.Divide(powers.Slice(t * bands, bands), loudest, input.Span[(row * Bands)..]);
        }

        Elementwise.Log(input.Span, Floor, Floor);
        return input;
    }

    /// <summary>A dilated convolution in time. The last weight of each output is its bias.</summary>
    private readonly record struct Layer(int Taps, int Dilation, int Inputs, PackedVectors Weights)
    {
        private const int Batch = 16;

        public static Layer Read(ModelReader reader, int inputs)
        {
            int taps = 2 * reader.ReadInt(0, MostContext) + 1;
            int dilation = reader.ReadInt(1, MostContext);
            int outputs = reader.ReadInt(1, MostWidth);
            int length = taps * inputs;
            float[] weights = reader.ReadHalves(outputs * length);
            float[] biases = reader.ReadHalves(outputs);

            var packed = new PackedVectors(outputs, length + 1);
            for (int output = 0; output < outputs; output++)
            {
                packed.Set(output, [.. weights.AsSpan(output * length, length), biases[output]]);
            }

            return new Layer(taps, dilation, inputs, packed);
        }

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

                Span<float> results = output.Span[(first * Weights.Slots)..];
                Weights.Multiply(gathered.Span, count, Weights.Length, results, Weights.Slots);
            }

            return output;
        }
    }
}
