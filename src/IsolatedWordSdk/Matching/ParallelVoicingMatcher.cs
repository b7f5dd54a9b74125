using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Matching;

/// <summary>The parallel section of Mwangi 6.4.2: a second opinion, from the <see cref="VoicingPattern"/>, on any matcher's best word.</summary>
/// <remarks>
/// If that word was never enrolled with the utterance's pattern, it competes with the words that were, on the spectra of the
/// four regions. A word that beats it takes its cost. Thread-safe.
/// </remarks>
public sealed record ParallelVoicingMatcher : IMatcher, IStoredMatcher
{
    /// <summary>The main matcher. The default is a <see cref="CodebookMatcher"/>.</summary>
    public IMatcher Matcher { get; init => field = Guard.NotNull(value); } = new CodebookMatcher();

    /// <summary>For how many takes of a word the regions' spectra are kept. The default is 8, as in the thesis.</summary>
    public int MaxReferences { get; init => field = Guard.InRange(value, 1, 1000); } = 8;

    bool IStoredMatcher.IsCompact => Matcher.IsCompact();

    bool IMatcher.UsesDistance => Matcher.UsesDistance;

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(FeatureFormat format) => WordPatterns.FindProblems(format).Concat(Matcher.FindProblems(format));

    /// <inheritdoc/>
    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default) => new Models(
        WordPatterns.Train(Guard.NotNull(takes, nameof(takes))),
        [.. takes.Takes.Select(word => WordPatterns.PatternsOf(word).Spread(MaxReferences).SelectMany(pattern => pattern.Skip(1)).ToArray())],
        Matcher.Train(takes, cancellationToken));

    IWordModels IStoredMatcher.Read(ModelReader reader, TrainingSet takes) =>
        new Models(WordPatterns.Read(reader, takes.Words), [.. takes.Takes.Select(_ => reader.ReadFloats(VoicingPattern.SpectraLength, MaxReferences))], Matcher.Restore(reader, takes));

    /// <summary><paramref name="spectra"/> holds, for each word, the four spectra of each of its references.</summary>
    private sealed class Models(WordPatterns patterns, float[][] spectra, IWordModels inner) : IStoredModels
    {
        public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
        {
            inner.Score(test, wanted, costs);
            using var alike = new Flags(wanted.Length, false);
            wanted.CopyTo(alike.Span);
            patterns.Narrow(test, alike.Span);
            int best = TensorPrimitives.IndexOfMin<float>(costs), winner = best;
            if (alike.Span[best] || !alike.Span.Contains(true))
            {
                return;
            }

            float least = Compare(test, best);
            for (int word = 0; word < wanted.Length; word++)
            {
                (least, winner) = alike.Span[word] && Compare(test, word) is float distance && distance < least ? (distance, word) : (least, winner);
            }

            (costs[best], costs[winner]) = (costs[winner], costs[best]);
        }

        public void Write(ModelWriter writer)
        {
            patterns.Write(writer);
            Array.ForEach(spectra, own => writer.Write(own));
            inner.Save(writer);
        }

        /// <summary>The first take of each word carries all of its patterns and spectra.</summary>
        public FeatureSequence[][]? Recall() => inner.Recall()?.Select((takes, word) =>
        {
            (int[] codes, float[][] references) = (patterns.Codes[word], [.. spectra[word].Chunk(VoicingPattern.SpectraLength)]);
            float[] encoded = [.. Enumerable.Range(0, Math.Max(codes.Length, references.Length)).SelectMany(i => references[i % references.Length].Prepend(codes[i % codes.Length]))];
            return (FeatureSequence[])[takes[0] with { Voicing = encoded }, .. takes[1..]];
        }).ToArray();

        /// <summary>Mwangi 6.26, to the word's nearest reference.</summary>
        private float Compare(FeatureSequence test, int word)
        {
            FeatureSequence own = new(VoicingPattern.SpectrumFormat, test.Voicing[1..]), references = new(VoicingPattern.SpectrumFormat, spectra[word]);
            return Enumerable.Range(0, references.Count).Chunk(VoicingPattern.RegionCount)
                .Min(regions => regions.Sum(i => FrameDistances.LikelihoodRatio.Measure(own[i % VoicingPattern.RegionCount], references[i])));
        }
    }
}
