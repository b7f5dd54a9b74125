using System.Numerics.Tensors;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>
/// Turns band powers into the input of a <see cref="PhoneticNetwork"/>, in which the gain cancels. Not thread-safe.
/// </summary>
/// <remarks>
/// Each band's level is measured against the peak, which is the power of the loudest recent frame. How far the peak has
/// just risen goes beside it, so that the network can still compare a frame with those before it.
/// The constants are those of data/encoder/network.py.
/// </remarks>
internal sealed class PhoneticInput
{
    private const int Bands = FrameEncoder.Bands;
    private const int ChannelsOfBandFrame = 2;

    /// <summary>The peak falls by 30 dB a second.</summary>
    private const float PeakDecay = 0.933f;
    private const float LeastPeak = 1e-20f;

    /// <summary>Levels run from −1 at this share of the peak to 1 at the peak.</summary>
    private const float Floor = 1e-5f;

    /// <summary>A rise of 30 dB, as a natural logarithm, counts as 1. So does any greater one.</summary>
    private const float MostRise = 7;

    private readonly float[] _frame = new float[Shape.Size];
    private readonly float[] _latestPowers = new float[Bands];
    private float _peak = LeastPeak;
    private int _bandFrames;

    public static FrameShape Shape { get; } = new(Bands, ChannelsOfBandFrame * PhoneticNetwork.BandFramesInFrame);

    /// <summary>The frame that was last completed.</summary>
    public ReadOnlySpan<float> Frame => _frame;

    /// <summary>
    /// Takes the next 10 ms, and says whether it completes a frame. Missing upper bands count as empty.
    /// </summary>
    public bool Add(ReadOnlySpan<float> powers)
    {
        powers.CopyTo(_latestPowers);
        _latestPowers.AsSpan(powers.Length).Clear();

        float fallen = PeakDecay * _peak;
        _peak = Math.Max(TensorPrimitives.Sum(_latestPowers), Math.Max(fallen, LeastPeak));
        float rise = Math.Min(MathF.Log(_peak / fallen), MostRise) / MostRise;

        Span<float> levels = stackalloc float[Bands];
        TensorPrimitives.Divide(_latestPowers, _peak, levels);
        Elementwise.Log(levels, Floor, Floor);
        Elementwise.Affine(levels, scale: -2 / MathF.Log(Floor), offset: 1, least: float.MinValue);
        for (int band = 0; band < Bands; band++)
        {
            int at = band * Shape.Channels + _bandFrames * ChannelsOfBandFrame;
            _frame[at] = levels[band];
            _frame[at + 1] = rise;
        }

        _bandFrames = (_bandFrames + 1) % PhoneticNetwork.BandFramesInFrame;
        return _bandFrames == 0;
    }

    /// <summary>Completes half a frame by repeating it, and says whether there was one.</summary>
    public bool Finish() => _bandFrames > 0 && Add(_latestPowers);

    public void Reset()
    {
        _peak = LeastPeak;
        _bandFrames = 0;
    }
}
