using System.Numerics.Tensors;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Numerics;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Enrollment;

/// <summary>From audio to the features of its word: the same steps for enrolment and for recognition. Thread-safe.</summary>
internal sealed class Analyzer(Pipeline pipeline, int sampleRate)
{
    /// <summary>Longer speech is not a command, and matching it would only take time.</summary>
    public static readonly TimeSpan LongestWord = TimeSpan.FromSeconds(10);

    public int SampleRate => sampleRate;

    public FeatureFormat Format { get; } = pipeline.GetFormat(sampleRate);

    /// <summary>What makes the band powers that the model keeps its takes as, or null if it keeps features.</summary>
    public BandAnalyzer? Bands { get; } = pipeline.AdaptToNoise && !pipeline.Matcher.IsCompact() ? (pipeline.FrontEnd as ISpectralFrontEnd)?.GetAnalyzer(sampleRate) : null;

    /// <summary>Finds and analyses the word. With a <paramref name="tolerance"/>, a telephone band or a greater share of noise becomes its conditions.</summary>
    public Utterance Analyze(ReadOnlySpan<float> samples, int rate, float? tolerance = null)
    {
        using PooledBuffer converted = PooledBuffer.Rent();
        if (rate != sampleRate)
        {
            Resampler.Convert(samples, rate, sampleRate, converted);
            samples = converted.Span;
        }

        return !samples.IsEmpty && pipeline.Endpointer.FindSpeech(samples, sampleRate) is { } speech ? Analyze(samples, speech, tolerance) : default;
    }

    /// <summary>Analyses a word that is already found, in audio at the model's rate.</summary>
    public Utterance Analyze(ReadOnlySpan<float> samples, Range speech, float? tolerance)
    {
        (int start, int length) = speech.GetOffsetAndLength(samples.Length);
        var utterance = new Utterance(PooledBuffer.Rent(), PooledBuffer.Rent()) { Start = AudioTime.Of(start, sampleRate), End = AudioTime.Of(start + length, sampleRate) };
        length = Math.Min(length, (int)LongestWord.TotalSeconds * sampleRate);
        if (Bands is null)
        {
            pipeline.FrontEnd.Extract(samples.Slice(start, length), sampleRate, utterance.Values!);
        }
        else
        {
            utterance = MeasureBands(samples, start, start + length, tolerance, utterance);
            ((ISpectralFrontEnd)pipeline.FrontEnd).Transform(utterance.Powers!.Span, sampleRate, utterance.Values!);
        }

        ReadOnlyMemory<float> values = utterance.Values!.Memory;
        if (values.Length % Format.Dimension != 0 || (values.Length > 0 && !TensorPrimitives.IsFiniteAll(values.Span)))
        {
            throw new InvalidOperationException($"The front end {pipeline.FrontEnd.Id} must write whole frames of {Format.Dimension} finite values, and did not.");
        }

        float[]? voicing = pipeline.Voicing is { } classifier ? VoicingPattern.Of(samples.Slice(start, length), sampleRate, classifier).Encoded : null;
        return utterance with { Features = new FeatureSequence(Format, values) { Voicing = voicing } };
    }

    /// <summary>The features of a take that is kept as band powers.</summary>
    public FeatureSequence ToFeatures(ReadOnlySpan<float> powers, ReadOnlyMemory<float> voicing)
    {
        using PooledBuffer values = PooledBuffer.Rent();
        ((ISpectralFrontEnd)pipeline.FrontEnd).Transform(powers, sampleRate, values);
        return new FeatureSequence(Format, values.Span.ToArray()) { Voicing = voicing };
    }

    /// <summary>A clip that is cut tight gets the margin of silence that other clips have, so that their edges look alike.</summary>
    private static void Pad(PooledBuffer powers, int bands, bool before, bool after)
    {
        int length = powers.Length, margin = length == 0 ? 0 : (Conditions.UsualMarginFrames - 1) * bands, lead = before ? margin : 0, added = lead + (after ? margin : 0);
        float silence = length == 0 ? 0 : 1e-5f * TensorPrimitives.Max<float>(powers.Span);
        powers.GetSpan(added)[..added].Fill(silence);
        powers.Advance(added);
        powers.Span[..length].CopyTo(powers.Span[lead..]);
        powers.Span[..lead].Fill(silence);
    }

    private Utterance MeasureBands(ReadOnlySpan<float> samples, int start, int end, float? tolerance, Utterance utterance)
    {
        (BandAnalyzer bands, PooledBuffer powers) = (Bands!, utterance.Powers!);
        Span<float> noise = stackalloc float[bands.Bands];
        bands.Analyze(samples[Math.Max(0, start - sampleRate / 2)..start], powers);
        bands.Analyze(samples[end..Math.Min(samples.Length, end + sampleRate / 2)], powers);
        float noiseLevel = Background.Measure(powers.Span, noise) ? TensorPrimitives.Sum(noise) : 0;

        powers.Clear();
        bands.Analyze(samples[start..end], powers);
        float speechLevel = Conditions.SpeechLevel(powers.Span, bands.Bands, noiseLevel), share = noiseLevel / speechLevel;
        Conditions conditions = share > tolerance ? Conditions.OfNoise(noise, speechLevel) : default;
        conditions = conditions with { IsTelephone = tolerance is not null && Conditions.LacksTreble(samples[start..end], sampleRate, powers.Span, bands.Centers) };
        if (conditions.IsNoisy)
        {
            int margin = (Conditions.MarginFrames - Conditions.UsualMarginFrames) * bands.Step;
            powers.Clear();
            bands.Analyze(samples[Math.Max(0, start - margin)..Math.Min(samples.Length, end + margin)], powers);
        }
        else
        {
            Pad(powers, bands.Bands, before: start == 0, after: end == samples.Length);
        }

        conditions.Conform(powers.Span, noise, speechLevel, bands.Centers);
        return utterance with { Conditions = conditions, Noise = share };
    }
}

/// <summary>The features and times of a word, in pooled memory for one <c>using</c> block.</summary>
internal readonly record struct Utterance(PooledBuffer? Values, PooledBuffer? Powers) : IDisposable
{
    public FeatureSequence Features { get; init; }

    public TimeSpan Start { get; init; }

    public TimeSpan End { get; init; }

    public Conditions Conditions { get; init; }

    /// <summary>The noise around the word as a share of its power, or 0 if that is not known.</summary>
    public float Noise { get; init; }

    public bool HasSpeech => Features.Count > 0;

    public bool IsTooLong => End - Start > Analyzer.LongestWord;

    public void Dispose()
    {
        Values?.Dispose();
        Powers?.Dispose();
    }
}
