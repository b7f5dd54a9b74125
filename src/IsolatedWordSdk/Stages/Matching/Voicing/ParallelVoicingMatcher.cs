using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// The parallel section of Mwangi 6.4.2: a second opinion, from the <see cref="VoicingPattern"/>, on any matcher's best
/// word.
/// </summary>
/// <remarks>
/// If that word was never enrolled with the utterance's pattern, it competes with the words that were, on the spectra
/// of the four regions. A word that beats it takes its cost. Thread-safe.
/// </remarks>
public sealed record ParallelVoicingMatcher : IMatcher
{
    /// <summary>The main matcher. The default is a <see cref="CodebookMatcher"/>.</summary>
    public IMatcher Matcher
    {
        get;
        init => field = Guard.NotNull(value);
    } = new CodebookMatcher();

    /// <summary>
    /// For how many takes of a word the regions' spectra are kept. The default is 8, as in the thesis.
    /// </summary>
    public int MaxReferences
    {
        get;
        init => field = Guard.InRange(value, 1, 1000);
    } = 8;

    /// <summary>
    /// If set, only a word that costs at most so many times the best may take its place. The default, null, is the
    /// thesis's: any may.
    /// </summary>
    public double? MaxCostRatio
    {
        get;
        init => field = Guard.InRange(value, 1, 1000);
    }

    TakeKeeping IMatcher.Keeps => Matcher.Keeps;

    bool IMatcher.UsesDistance => Matcher.UsesDistance;

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(FeatureFormat format) =>
        WordPatterns.FindProblems(format).Concat(Matcher.FindProblems(format));

    /// <inheritdoc/>
    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(takes);
        WordVoicing[] ReferencesOf(int word) => WordPatterns.VoicingOf(takes.Takes[word]).Spread(MaxReferences);

        var patterns = WordPatterns.Train(takes);
        float[][][] spectra = takes.ForEachWord(word => Array.ConvertAll(ReferencesOf(word), own => own.Spectra));
        return new Models(patterns, spectra, Matcher.Train(takes, cancellationToken), MaxCostRatio);
    }

    IWordModels IMatcher.Restore(ModelReader reader, TrainingSet takes)
    {
        float[][] ReadSpectra(int word) =>
            [.. reader.ReadFloats(WordVoicing.SpectraLength, MaxReferences).Chunk(WordVoicing.SpectraLength)];

        var patterns = WordPatterns.Read(reader, takes);
        float[][][] spectra = takes.ForEachWord(ReadSpectra);
        return new Models(patterns, spectra, reader.ReadSection(Matcher, takes), MaxCostRatio);
    }

    /// <summary>
    /// <paramref name="spectra"/> holds, for each word and each of its references, the four regions' spectra.
    /// </summary>
    private sealed class Models(WordPatterns patterns, float[][][] spectra, IWordModels inner, double? maxCostRatio)
        : IWordModels
    {
        public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
        {
            inner.Score(test, wanted, costs);
            using var alike = new Flags(wanted.Length, false);
            wanted.CopyTo(alike.Span);
            patterns.Narrow(test, alike.Span);
            int best = TensorPrimitives.IndexOfMin(costs);
            if (alike.Span[best] || !alike.Span.Contains(true))
            {
                return;
            }

            int winner = best;
            float least = Compare(test.Voicing[0], best);
            for (int word = 0; word < wanted.Length; word++)
            {
                bool isInReach = maxCostRatio is null || costs[word] <= maxCostRatio * costs[best];
                float distance =
                    alike.Span[word] && isInReach ? Compare(test.Voicing[0], word) : float.PositiveInfinity;
                if (distance < least)
                {
                    least = distance;
                    winner = word;
                }
            }

            (costs[best], costs[winner]) = (costs[winner], costs[best]);
        }

        public void Save(ModelWriter writer)
        {
            patterns.Save(writer);
            foreach (float[][] references in spectra)
            {
                writer.Write([.. references.SelectMany(reference => reference)]);
            }

            writer.WriteSection(inner);
        }

        /// <summary>The first of each word carries all of its patterns and spectra.</summary>
        public IEnumerable<IEnumerable<FeatureSequence>> MakeStandIns() =>
            inner.MakeStandIns().Select((own, word) => WithVoicing([.. own], word));

        private FeatureSequence[] WithVoicing(FeatureSequence[] standIns, int word)
        {
            RegionClasses[] classes = patterns.Of(word);
            float[][] references = spectra[word];
            var voicing = new WordVoicing[Math.Max(classes.Length, references.Length)];
            for (int i = 0; i < voicing.Length; i++)
            {
                voicing[i] = new WordVoicing(classes[i % classes.Length], references[i % references.Length]);
            }

            return [standIns[0] with { Voicing = voicing }, .. standIns[1..]];
        }

        /// <summary>Mwangi 6.26, to the word's nearest reference.</summary>
        private float Compare(WordVoicing test, int word)
        {
            float DistanceTo(float[] ofReference)
            {
                WordVoicing reference = test with { Spectra = ofReference };
                return Enumerable
                    .Range(0, WordVoicing.Regions)
                    .Sum(region =>
                        FrameDistances.LikelihoodRatio.Measure(test.SpectrumOf(region), reference.SpectrumOf(region))
                    );
            }

            return spectra[word].Min(DistanceTo);
        }
    }
}
