using System.Numerics.Tensors;

namespace IsolatedWordSdk.Endpointing;

/// <summary>
/// Follows the noise in each band of a stream as its quietest tenth of a second in the last two. Not thread-safe.
/// </summary>
/// <remarks>
/// It needs no decision about speech, so it cannot get stuck: it falls at once, and rises within two seconds.
/// </remarks>
internal sealed class NoiseTracker(int bands)
{
    private const int BlockFrames = 10;
    private const int Blocks = 20;

    /// <summary>The least of twenty means lies about this far under the true one.</summary>
    private const float Bias = 1.5f;

    private readonly float[] _blocks = [.. Enumerable.Repeat(float.PositiveInfinity, Blocks * bands)];
    private readonly float[] _sum = new float[bands];
    private readonly float[] _noise = [.. Enumerable.Repeat(float.PositiveInfinity, bands)];
    private int _frames;
    private int _next;

    public ReadOnlySpan<float> Noise => _noise;

    /// <summary>False until a whole block has been heard, and after two seconds of digital silence.</summary>
    public bool IsKnown => float.IsFinite(_noise[0]);

    public void Add(ReadOnlySpan<float> frame)
    {
        // Digital silence says nothing about the room, so it spoils its block.
        TensorPrimitives.Add(_sum, frame, _sum);
        if (!frame.ContainsAnyExcept(0))
        {
            Array.Fill(_sum, float.PositiveInfinity);
        }

        _frames++;
        if (_frames < BlockFrames)
        {
            return;
        }

        TensorPrimitives.Multiply(_sum, Bias / BlockFrames, _blocks.AsSpan(_next * bands, bands));
        _frames = 0;
        _next = (_next + 1) % Blocks;
        Array.Clear(_sum);
        _blocks.AsSpan(0, bands).CopyTo(_noise);
        for (int block = 1; block < Blocks; block++)
        {
            TensorPrimitives.Min(_noise, _blocks.AsSpan(block * bands, bands), _noise);
        }

        TensorPrimitives.Max(_noise, TensorPrimitives.Max(_noise) * Background.LeastBand, _noise);
    }
}
