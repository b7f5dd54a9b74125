using System.Numerics.Tensors;
using IsolatedWordSdk.Dsp;

namespace IsolatedWordSdk.Analysis;

/// <summary>
/// A take's band powers at a byte each: enough to encode it again when its model moves to another encoder.
/// </summary>
/// <param name="Steps">How far each power lies under the greatest, in decibels, as [frame][band].</param>
internal readonly record struct BandLevels(ReadOnlyMemory<byte> Steps)
{
    /// <summary>The last step stands for no power at all.</summary>
    private const byte Empty = byte.MaxValue;

    public bool IsEmpty => Steps.IsEmpty;

    public static BandLevels Of(ReadOnlySpan<float> powers)
    {
        byte[] steps = new byte[powers.Length];
        float greatest = powers.IsEmpty ? 0 : Decibels.FromPower(TensorPrimitives.Max(powers));
        for (int i = 0; i < steps.Length; i++)
        {
            float below = MathF.Round(greatest - Decibels.FromPower(powers[i]));
            steps[i] = powers[i] > 0 ? (byte)Math.Min(below, Empty) : Empty;
        }

        return new BandLevels(steps);
    }

    /// <summary>The powers, scaled so that the greatest is 1.</summary>
    public float[] ToPowers() => Array.ConvertAll(Steps.ToArray(), step => step == Empty ? 0 : Decibels.ToPower(-step));
}
