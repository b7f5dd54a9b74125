using System.Buffers;
using IsolatedWordSdk.Features;

namespace CustomStages;

/// <summary>Replaces each frame by its mean with the one before.</summary>
internal sealed record Smoothing : FeatureTransform
{
    protected override FeatureFormat GetFormat(FeatureFormat source) => source;

    protected override void Transform(FeatureSequence source, IBufferWriter<float> frames)
    {
        for (int t = 0; t < source.Count; t++)
        {
            ReadOnlySpan<float> before = source[Math.Max(0, t - 1)];
            for (int i = 0; i < source.Dimension; i++)
            {
                frames.Write([(before[i] + source[t][i]) / 2]);
            }
        }
    }
}
