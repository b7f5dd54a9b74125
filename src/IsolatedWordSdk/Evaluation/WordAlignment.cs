using System.Collections.Immutable;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Evaluation;

/// <summary>How an utterance lines up with the nearest take of one word, for seeing why it was heard so.</summary>
public sealed class WordAlignment
{
    private WordAlignment(string word, string take, DistanceGrid grid)
    {
        Word = word;
        Take = take;
        Grid = grid;
        Warp = new Dtw().Align(grid, withPath: true);
    }

    /// <summary>The word.</summary>
    public string Word { get; }

    /// <summary>The name of its nearest take.</summary>
    public string Take { get; }

    /// <summary>The distance between each frame of the utterance and each of the take.</summary>
    public DistanceGrid Grid { get; }

    /// <summary>The best path by unconstrained DTW, whichever matcher the recogniser has.</summary>
    public Warp Warp { get; }

    /// <summary>
    /// Aligns a clip with each of the best <paramref name="words"/>, best first, or none if nobody speaks.
    /// </summary>
    public static ImmutableArray<WordAlignment> Of(Recognizer recognizer, AudioClip clip, int words = 2)
    {
        Recognizer ofWords = Guard.NotNull(recognizer, nameof(recognizer)).WithGrammar(null);
        Model model = ofWords.Model;
        RecognitionResult result = ofWords.Recognize(clip, Guard.InRange(words, 1, int.MaxValue, nameof(words)));
        FeatureSequence frames = result.Alternatives.IsEmpty ? default : ofWords.Engine.ExtractFeatures(clip, result);
        if (frames.Count == 0)
        {
            return [];
        }

        WordAlignment WithNearestTake(Alternative alternative)
        {
            WordAlignment With(Take take) =>
                new(
                    alternative.Word,
                    take.Name.ToString(),
                    new DistanceGrid(frames, take.Features, model.Pipeline.Distance)
                );

            return model
                .Takes[model.Words.Find(alternative.Word)]
                .Select(With)
                .MinBy(alignment => alignment.Warp.Cost)!;
        }

        return [.. result.Alternatives.Select(WithNearestTake)];
    }
}
