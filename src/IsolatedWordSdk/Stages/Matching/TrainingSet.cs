using System.Collections.Immutable;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// What a matcher learns from: the features of each word's takes, and the distance chosen for them. Immutable.
/// </summary>
public sealed class TrainingSet
{
    /// <summary>Caps the frames that a codebook is trained on, for each of its codewords.</summary>
    private const int FramesForCodeword = 256;

    /// <summary>Gathers the takes of each word. Every word needs a take, and every take a frame.</summary>
    public TrainingSet(IEnumerable<IEnumerable<FeatureSequence>> takes, IFrameDistance distance)
    {
        Takes = [.. takes.Select(word => word.ToImmutableArray())];
        Distance = Guard.NotNull(distance, nameof(distance));
        if (Takes.IsEmpty || !Takes.All(IsUsable))
        {
            throw new ArgumentException(
                "Give at least one word, a take for each word, and frames of one size in each take.",
                nameof(takes)
            );
        }

        Format = Takes[0][0].Format;
        Metric = new Metric(distance, Format.Dimension);
        TypicalTakes = (int)Takes.Select(word => (float)word.Length).Median();

        bool IsUsable(ImmutableArray<FeatureSequence> word) =>
            !word.IsEmpty && word.All(take => take.Count > 0 && take.Dimension == Takes[0][0].Dimension);
    }

    /// <summary>For each word, its takes. A word is known by its index here.</summary>
    public ImmutableArray<ImmutableArray<FeatureSequence>> Takes { get; }

    /// <summary>The kind and size of the frames.</summary>
    public FeatureFormat Format { get; }

    /// <summary>The distance between frames.</summary>
    public IFrameDistance Distance { get; }

    /// <summary>How many words there are.</summary>
    public int Words => Takes.Length;

    internal Metric Metric { get; }

    /// <summary>
    /// The median count of takes a word. A cross-validation fold keeps its parent's, so that both are modelled alike.
    /// </summary>
    internal int TypicalTakes { get; init; }

    /// <summary>Whether only a few of the words will be scored at a time.</summary>
    internal bool IsShortlisted { get; init; }

    /// <summary>The takes of all words, word after word.</summary>
    internal FeatureSequence[] AllTakes => [.. Takes.SelectMany(word => word)];

    /// <summary>One result for each word, in order.</summary>
    internal T[] ForEachWord<T>(Func<int, T> work) => [.. Enumerable.Range(0, Words).Select(work)];

    /// <summary>The takes that pass a test on their word and their index within it.</summary>
    internal TrainingSet Where(Func<int, int, bool> keep) =>
        With(Takes.Select((own, word) => own.Where((_, take) => keep(word, take))));

    /// <summary>Other takes of the same words.</summary>
    internal TrainingSet With(IEnumerable<IEnumerable<FeatureSequence>> takes) =>
        new(takes, Distance) { TypicalTakes = TypicalTakes, IsShortlisted = IsShortlisted };

    /// <summary>
    /// A codebook of all the words' frames, which is searched in full however it was trained, as a loaded one would be.
    /// </summary>
    internal Codebook TrainCodebook(CodebookDesign design, CancellationToken cancellationToken)
    {
        // Counting the frames of stand-ins would shrink a codebook each time that it is trained again.
        if (AllTakes.Any(take => take.IsStandIn))
        {
            design = design with { FramesPerCodeword = null };
        }

        FeatureSequence frames = SampleFrames(Math.Max(Words, FramesForCodeword * design.Size));
        return new Codebook(design.Train(frames, Distance, cancellationToken).Codewords, Metric);
    }

    /// <summary>At most <paramref name="most"/> frames, spread evenly over all takes.</summary>
    internal FeatureSequence SampleFrames(int most)
    {
        int mostTakesOfWord = Math.Max(1, most / Words);
        FeatureSequence all = FeatureSequence.Join([.. Takes.SelectMany(word => word.Spread(mostTakesOfWord))]);
        return all.Count <= most ? all : all.Thin(most);
    }
}
