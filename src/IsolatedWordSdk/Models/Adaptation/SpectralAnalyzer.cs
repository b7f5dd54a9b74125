using System.Numerics.Tensors;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Adaptation;

/// <summary>Analyses a word by way of its band powers, to which noise can be added later. Thread-safe.</summary>
internal sealed class SpectralAnalyzer(Pipeline pipeline, int sampleRate, MelBands bands)
    : Analyzer(pipeline, sampleRate)
{
    /// <summary>A margin of silence lies 50 dB under the word's loudest band.</summary>
    private const float SilenceShare = 1e-5f;

    private readonly BandAnalyzer _bands = bands.AnalyzerAt(sampleRate);

    public int Bands => _bands.Bands;

    /// <summary>
    /// What supplies models for an utterance's conditions. Null for takes, which are taken as they are.
    /// </summary>
    private Func<Conditions, WordScorer>? Adapter { get; init; }

    /// <summary>The most noise that the usual models cope with, as a share of the speech's power.</summary>
    private float Tolerance { get; init; } = float.PositiveInfinity;

    /// <summary>
    /// An analyser that gives each utterance in other conditions its <see cref="Utterance.AdaptedScorer"/>.
    /// </summary>
    public SpectralAnalyzer Adapting(Func<Conditions, WordScorer> adapter, float tolerance) =>
        new(Pipeline, SampleRate, bands) { Adapter = adapter, Tolerance = tolerance };

    public override Take AddBands(Take take, Utterance utterance) =>
        take with
        {
            Powers = utterance.Powers!.Span.ToArray(),
        };

    /// <summary>A take with the features of these powers.</summary>
    public Take WithFeaturesOf(ReadOnlySpan<float> powers, Take take)
    {
        using PooledBuffer values = PooledBuffer.Rent();
        Pipeline.FrontEnd.ExtractFromBands(powers, SampleRate, values);
        var features = new FeatureSequence(Format, values.Span.ToArray()) { Voicing = take.Features.Voicing };
        return take with { Features = features };
    }

    public ConditionsSimulator SimulatorFor(Conditions conditions) => new(conditions, _bands.Centers);

    protected override Utterance Extract(ReadOnlySpan<float> samples, Range word, Utterance into)
    {
        // 1. Measure the noise and the speech.
        PooledBuffer powers = into.Powers!;
        Span<float> noise = stackalloc float[Bands];
        float noiseLevel = MeasureNoise(samples, word, noise);
        _bands.Analyze(samples[word], powers);
        float speechLevel = BandPowers.SpeechLevel(powers.Span, Bands, noiseLevel);
        float share = noiseLevel / speechLevel;

        // 2. Name the conditions.
        Conditions conditions = share > Tolerance ? ConditionsEstimator.OfNoise(noise, speechLevel) : default;
        if (
            Adapter is not null
            && ConditionsEstimator.LacksTreble(samples[word], SampleRate, powers.Span, _bands.Centers)
        )
        {
            conditions = conditions with { IsTelephone = true };
        }

        // 3. Make the powers like those of takes that were simulated in them.
        if (conditions.IsNoisy)
        {
            int margin = (ConditionsSimulator.MarginFrames - ConditionsSimulator.UsualMarginFrames) * _bands.Step;
            powers.Clear();
            _bands.Analyze(samples[Widen(word, margin, samples.Length)], powers);
        }
        else
        {
            Pad(powers, before: word.Start.Value == 0, after: word.End.Value == samples.Length);
        }

        SimulatorFor(conditions).Conform(powers.Span, noise, speechLevel);
        Pipeline.FrontEnd.ExtractFromBands(powers.Span, SampleRate, into.Values!);
        return into with { Noise = share, AdaptedScorer = conditions == default ? null : Adapter?.Invoke(conditions) };
    }

    private static Range Widen(Range word, int margin, int samples) =>
        Math.Max(0, word.Start.Value - margin)..Math.Min(samples, word.End.Value + margin);

    /// <summary>
    /// Writes the noise in the half second on either side of a word, and returns its power, or 0 if unknown.
    /// </summary>
    private float MeasureNoise(ReadOnlySpan<float> samples, Range word, Span<float> noise)
    {
        Range around = Widen(word, SampleRate / 2, samples.Length);
        using PooledBuffer powers = PooledBuffer.Rent();
        _bands.Analyze(samples[around.Start..word.Start], powers);
        _bands.Analyze(samples[word.End..around.End], powers);
        return Background.Measure(powers.Span, noise) ? TensorPrimitives.Sum(noise) : 0;
    }

    /// <summary>
    /// A clip that is cut tight gets the margin of silence that other clips have, so that their edges look alike.
    /// </summary>
    private void Pad(PooledBuffer powers, bool before, bool after)
    {
        int length = powers.Length;
        if (length == 0)
        {
            return;
        }

        int margin = (ConditionsSimulator.UsualMarginFrames - 1) * Bands;
        int lead = before ? margin : 0;
        int added = lead + (after ? margin : 0);
        float silence = SilenceShare * TensorPrimitives.Max(powers.Span);
        powers.Next(added).Fill(silence);
        powers.Advance(added);
        powers.Span[..length].CopyTo(powers.Span[lead..]);
        powers.Span[..lead].Fill(silence);
    }
}
