using IsolatedWordSdk.Adaptation;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Storage;

/// <summary>The takes in a model file: band powers if the model adapts to noise, and otherwise features.</summary>
/// <remarks>A phonetic encoder's takes have their noisy copy and their <see cref="BandLevels"/> as well.</remarks>
internal static class TakeStorage
{
    /// <summary>A saved voicing is the number of its pattern, and then its spectra.</summary>
    private const int VoicingLength = 1 + WordVoicing.SpectraLength;

    public static void Write(IEnumerable<Take> takes, Analyzer analyzer, ModelWriter writer)
    {
        foreach (Take take in takes)
        {
            WriteFrames(take, analyzer, writer);
            WriteFacts(take, writer);
            if (analyzer.Format.HasVoicing)
            {
                WriteVoicing(take.Features.Voicing, writer);
            }

            if (analyzer is PhoneticAnalyzer)
            {
                CoarseFrames.Write(take.InNoise, writer);
                writer.WriteBytes(take.Levels.Steps.Span);
            }
        }
    }

    /// <summary>Completes each word's takes, which have only their names and speakers so far.</summary>
    public static Take[][] Read(IEnumerable<IEnumerable<Take>> words, Analyzer analyzer, ModelReader reader)
    {
        Take[][] takes = [.. words.Select(word => word.Select(take => Read(take, analyzer, reader)).ToArray())];
        if (analyzer is not SpectralAnalyzer spectral)
        {
            return takes;
        }

        Take[] AddFeatures(int word) =>
            Array.ConvertAll(takes[word], take => spectral.WithFeaturesOf(take.Powers, take));

        return Parallelism.Map(takes.Length, AddFeatures);
    }

    private static void WriteFrames(Take take, Analyzer analyzer, ModelWriter writer)
    {
        if (analyzer is PhoneticAnalyzer)
        {
            CoarseFrames.Write(take.Features, writer);
            return;
        }

        writer.Write(analyzer is SpectralAnalyzer ? take.Powers : take.Features.Values.Span);
    }

    private static Take Read(Take take, Analyzer analyzer, ModelReader reader)
    {
        float[] powers = analyzer is SpectralAnalyzer spectral ? ReadPowers(reader, spectral.Bands) : [];
        FeatureSequence features = analyzer switch
        {
            SpectralAnalyzer => default,
            PhoneticAnalyzer => reader.ReadCoarseFrames(analyzer.Format),
            _ => reader.ReadFrames(analyzer.Format),
        };
        take = ReadFacts(take, reader);

        WordVoicing[] voicing = analyzer.Format.HasVoicing ? ReadVoicing(reader) : [];
        take = take with { Powers = powers, Features = features with { Voicing = voicing } };
        if (analyzer is not PhoneticAnalyzer)
        {
            return take;
        }

        FeatureSequence inNoise = reader.ReadCoarseFrames(analyzer.Format, leastFrames: 0) with { Voicing = voicing };
        return take with { InNoise = inNoise, Levels = ReadLevels(reader, analyzer.SampleRate) };
    }

    private static float[] ReadPowers(ModelReader reader, int bands)
    {
        float[] powers = reader.ReadFloats(bands, ModelReaderExtensions.MostFrames);
        ModelReader.Require(!powers.Any(power => power < 0), "a power is negative");
        return powers;
    }

    private static void WriteFacts(Take take, ModelWriter writer)
    {
        float[] profile = take.Profile is { } own ? [own.Level, own.Voiced] : [];
        writer.Write([take.Seconds, take.Noise, .. profile]);
    }

    private static Take ReadFacts(Take take, ModelReader reader)
    {
        float[] facts = reader.ReadFloats(width: 2, mostRows: 2);
        SoundProfile? profile = facts is [_, _, float level, float voiced] ? new(level, voiced) : null;
        return take with { Seconds = facts[0], Noise = facts[1], Profile = profile };
    }

    private static void WriteVoicing(WordVoicing[] voicing, ModelWriter writer)
    {
        static float[] Encode(WordVoicing each) => [RegionClasses.All.IndexOf(each.Classes), .. each.Spectra];

        writer.Write([.. voicing.SelectMany(Encode)]);
    }

    private static WordVoicing[] ReadVoicing(ModelReader reader)
    {
        static WordVoicing Decode(float[] values)
        {
            ModelReader.Require(values[0] >= 0 && values[0] < RegionClasses.All.Length, "a pattern is out of range");
            return new WordVoicing(RegionClasses.All[(int)values[0]], values[1..]);
        }

        return [.. reader.ReadFloats(VoicingLength, leastRows: 0).Chunk(VoicingLength).Select(Decode)];
    }

    private static BandLevels ReadLevels(ModelReader reader, int sampleRate)
    {
        ReadOnlySpan<byte> steps = reader.ReadBytes();
        int bands = EncoderFrontEnd.AnalyzerFor(sampleRate).Bands;
        ModelReader.Require(steps.Length % bands == 0, "a take's levels are not whole frames");
        return new BandLevels(steps.ToArray());
    }
}
