using IsolatedWordSdk.Core;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>The layout of a frame inside a network: [place along the spectrum][channel].</summary>
internal readonly record struct FrameShape(int Places, int Channels)
{
    public int Size => Places * Channels;
}

/// <summary>One layer of a <see cref="PhoneticNetwork"/>, before its activation. Immutable and thread-safe.</summary>
/// <remarks>
/// y[t, p, o] = bias[o] + Σ w[o, k, s, c] × x[t + k × dilation − earlier, p × hop + s, c], over taps k, the places
/// s of its span, and channels c. A layer whose span is the whole frame has one place, and convolves in time alone.
/// </remarks>
internal sealed class Convolution
{
    private const int MostOutputs = 1024;
    private const int MostTaps = 16;
    private const int MostDilation = 16;

    private readonly int _taps;
    private readonly int _dilation;
    private readonly int _span;
    private readonly int _hop;
    private readonly IAffineMap _map;

    /// <summary>Reads a layer that has <paramref name="layersBefore"/> others before it.</summary>
    public Convolution(ModelReader reader, FrameShape input, int layersBefore)
    {
        int outputs = reader.ReadInt(1, MostOutputs);
        _taps = reader.ReadInt(1, MostTaps);
        int laterTaps = reader.ReadInt(0, _taps - 1);
        _dilation = reader.ReadInt(1, MostDilation);
        _span = reader.ReadInt(1, input.Places);
        _hop = reader.ReadInt(1, input.Places);
        BlockLength = reader.ReadInt(0, layersBefore + 1);

        Input = input;
        Output = new FrameShape((input.Places - _span) / _hop + 1, outputs);
        Later = laterTaps * _dilation;
        Earlier = (_taps - 1 - laterTaps) * _dilation;

        float[] weights = reader.ReadHalves(outputs * PatchLength);
        float[] biases = reader.ReadHalves(outputs);
        _map = AffineMap.Fastest(weights, biases);
    }

    public FrameShape Input { get; }

    public FrameShape Output { get; }

    /// <summary>How many multiply-adds a frame takes.</summary>
    public int MultiplyAdds => Output.Size * PatchLength;

    /// <summary>How many frames back it looks.</summary>
    public int Earlier { get; }

    /// <summary>How many frames ahead it looks.</summary>
    public int Later { get; }

    /// <summary>How many layers make up the residual block that this one ends, or 0 if it ends none.</summary>
    public int BlockLength { get; }

    private int PatchLength => _taps * _span * Input.Channels;

    /// <summary>
    /// Fills <paramref name="output"/> with frames, from an input that has their context on both sides.
    /// </summary>
    public void Apply(ReadOnlySpan<float> input, Span<float> output)
    {
        int rows = output.Length / Output.Channels;
        using var patches = new Scratch(rows * PatchLength);
        Gather(input, rows, patches.Span);
        _map.Apply(patches.Span, output);
    }

    /// <summary>
    /// Lays all that one place of one frame depends on in a row, which makes the layer a matrix product.
    /// </summary>
    private void Gather(ReadOnlySpan<float> input, int rows, Span<float> patches)
    {
        int tapLength = _span * Input.Channels;
        for (int row = 0; row < rows; row++)
        {
            (int frame, int place) = Math.DivRem(row, Output.Places);
            int start = frame * Input.Size + place * _hop * Input.Channels;
            for (int tap = 0; tap < _taps; tap++)
            {
                ReadOnlySpan<float> seen = input.Slice(start + tap * _dilation * Input.Size, tapLength);
                seen.CopyTo(patches[((row * _taps + tap) * tapLength)..]);
            }
        }
    }
}
