using IsolatedWordSdk.Distances;

namespace CustomStages;

/// <summary>Σ |a − b| / (|a| + |b|): a weak channel counts as much as a strong one.</summary>
internal sealed class CanberraDistance : IFrameDistance
{
    private const float LeastSize = 1e-6f;

    public float Measure(ReadOnlySpan<float> test, ReadOnlySpan<float> reference)
    {
        float sum = 0;
        for (int i = 0; i < test.Length; i++)
        {
            float size = Math.Abs(test[i]) + Math.Abs(reference[i]) + LeastSize;
            sum += Math.Abs(test[i] - reference[i]) / size;
        }

        return sum;
    }
}
