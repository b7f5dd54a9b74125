using System.Collections.Immutable;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;

namespace IsolatedWordSdk.Enrollment;

/// <summary>Finds the words that are likely to be confused.</summary>
internal static class SimilarWords
{
    /// <summary>The report lists so many pairs, or one for each word if that is more.</summary>
    private const int MostPairs = 20;

    /// <summary>
    /// Spelled words are alike if no stretch of them lies further apart than this, as in "go" and "no".
    /// </summary>
    private const float AlikeThroughout = 0.33f;

    /// <summary>
    /// A pronunciation has no second take to show how far it may stray, so two of them are held to a fixed measure.
    /// </summary>
    public static IEnumerable<(int First, int Second)> Find(CrossValidation trials, WordScorer scorer)
    {
        bool AreSpelled((int One, int Other) pair) =>
            scorer.Means is { } means && means.IsOnlySpelled(pair.One) && means.IsOnlySpelled(pair.Other);

        IEnumerable<(int, int)> spelled = trials
            .FindNearestRivals()
            .Where(AreSpelled)
            .Select(pair => (Math.Min(pair.Word, pair.Rival), Math.Max(pair.Word, pair.Rival)))
            .Distinct()
            .Where(pair => AreAlike(pair, scorer.Means!));
        IEnumerable<(int, int)> recorded = trials.FindSimilarWords(scorer.Calibration).Where(pair => !AreSpelled(pair));
        return recorded.Concat(spelled).Take(Math.Max(MostPairs, scorer.Words));
    }

    /// <summary>
    /// What tells whether two words may stand in one place of a grammar. Those of a range of numbers do not count, since
    /// nobody can choose others.
    /// </summary>
    public static Func<(int First, int Second), bool> AreRivalsIn(Grammar? grammar, ImmutableArray<string> words)
    {
        if (grammar is null)
        {
            return _ => true;
        }

        Automaton sentences = GrammarCompiler.Compile(grammar, words);
        IEnumerable<Grammar> spokenRanges = grammar
            .ListParts()
            .Where(part => part is { Kind: GrammarKind.Number, Parts: [_] });
        HashSet<string> ofNumbers = new(spokenRanges.SelectMany(range => range.Words), WordComparer.Instance);
        bool MayCome(int word, int state) => sentences.Follow(state, word) is not null;

        return pair =>
            !(ofNumbers.Contains(words[pair.First]) && ofNumbers.Contains(words[pair.Second]))
            && Enumerable
                .Range(0, sentences.States)
                .Any(state => MayCome(pair.First, state) && MayCome(pair.Second, state));
    }

    private static bool AreAlike((int One, int Other) pair, MeanTakes means) =>
        means.Words[pair.One].Any(way => means.Fit(way.Frames, pair.Other).WorstStretch < AlikeThroughout);
}
