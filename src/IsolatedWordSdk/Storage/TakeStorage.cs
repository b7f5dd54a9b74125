using IsolatedWordSdk.Core;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Storage;

/// <summary>The takes in a model file: band powers if the model adapts to noise, and otherwise features.</summary>
/// <remarks>A phonetic encoder's takes have their noisy copy and their <see cref="BandLevels"/> as well.</remarks>
internal static class TakeStorage
{
    public static void Write(IEnumerable<Take> takes, Analyzer analyzer, ModelWriter writer)
    {
        foreach (Take take in takes)
        {
            writer.Write(analyzer.Bands is null ? take.Features.Values.Span : take.Powers);
            writer.Write(take.Profile is { } profile ? [take.Seconds, take.Noise, profile.Level, profile.Voiced] : [take.Seconds, take.Noise]);
            if (analyzer.Format.HasVoicing)
            {
                writer.Write(take.Features.Voicing.Span);
            }

            if (analyzer.Phonetic is not null)
            {
                writer.Write(take.InNoise.Values.Span);
                writer.WriteBytes(take.Levels.Steps.Span);
            }
        }
    }

    public static Take[][] Read(IEnumerable<IEnumerable<(string? Name, string? Speaker)>> words, Analyzer analyzer, ModelReader reader)
    {
        Take[][] takes = [.. words.Select(word => word.Select(take => Read(take.Name ?? "", take.Speaker, analyzer, reader)).ToArray())];
        return analyzer.Bands is null ? takes : Parallelism.Map(takes.Length, word =>
            Array.ConvertAll(takes[word], take => take with { Features = analyzer.ToFeatures(take.Powers, take.Features.Voicing) }));
    }

    private static Take Read(string name, string? speaker, Analyzer analyzer, ModelReader reader)
    {
        FeatureSequence frames = reader.ReadFrames(analyzer.Bands is { } bands ? new FeatureFormat(bands.Bands) : analyzer.Format);
        float[] facts = reader.ReadFloats(2, mostRows: 2);
        var take = new Take(name, speaker, frames) { Powers = analyzer.Bands is null ? [] : frames.Values.ToArray(), Seconds = facts[0], Noise = facts[1], Profile = facts is [_, _, float level, float voiced] ? new(level, voiced) : null };
        ModelReader.Require(!take.Powers.Any(power => power < 0), "a power is negative");
        if (analyzer.Format.HasVoicing)
        {
            float[] voicing = reader.ReadFloats(VoicingPattern.EncodedLength, leastRows: 0);
            take = take with { Features = take.Features with { Voicing = voicing } };
        }

        if (analyzer.Phonetic is not null)
        {
            FeatureSequence inNoise = reader.ReadFrames(analyzer.Format, leastFrames: 0) with { Voicing = take.Features.Voicing };
            take = take with { InNoise = inNoise, Levels = ReadLevels(reader, analyzer.SampleRate) };
        }

        return take;
    }

    private static BandLevels ReadLevels(ModelReader reader, int sampleRate)
    {
        ReadOnlySpan<byte> steps = reader.ReadBytes();
        int bands = EncoderFrontEnd.AnalyzerFor(sampleRate).Bands;
        ModelReader.Require(steps.Length % bands == 0, "a take's levels are not whole frames");
        return new BandLevels(steps.ToArray());
    }
}
