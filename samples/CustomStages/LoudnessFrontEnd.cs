using System.Buffers;
using IsolatedWordSdk.Features;

namespace CustomStages;

/// <summary>The loudness of each mel band, as a root of its power against the word's peak.</summary>
internal sealed record LoudnessFrontEnd(int Bands) : IFrontEnd
{
    private const float Exponent = 0.2f;

    private MelBands Layout => new() { Count = Bands };

    // With the setting in the name, a model refuses to load with another number of bands.
    public string Id => $"loudness-{Bands}";

    public FeatureFormat GetFormat(int sampleRate) => new(FeatureKind.General, Bands);

    public void Extract(ReadOnlySpan<float> samples, int sampleRate, IBufferWriter<float> frames)
    {
        var powers = new ArrayBufferWriter<float>();
        Layout.Measure(samples, sampleRate, powers);
        ExtractFromBands(powers.WrittenSpan, sampleRate, frames);
    }

    // These two are optional. With them, a model adapts to noise as it does with MFCCs.
    public MelBands GetBands(int sampleRate) => Layout;

    public void ExtractFromBands(ReadOnlySpan<float> powers, int sampleRate, IBufferWriter<float> frames)
    {
        float peak = float.Epsilon;
        foreach (float power in powers)
        {
            peak = Math.Max(peak, power);
        }

        foreach (float power in powers)
        {
            frames.Write([MathF.Pow(power / peak, Exponent)]);
        }
    }
}
