using System.Collections.Immutable;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Spelling;

namespace IsolatedWordSdk.Enrollment;

/// <summary>Finds the words that are likely to be confused.</summary>
internal sealed class SimilarWords(ImmutableArray<string> words, Take[][] takes, Analyzer analyzer)
{
    /// <summary>The report lists so many pairs, or one for each word if that is more.</summary>
    private const int MostPairs = 20;

    /// <summary>So many pairs of typed words are measured, which is more than anybody reads.</summary>
    private const int MostTypedPairs = 300;

    /// <summary>Typed words are alike if no stretch of them lies further apart than this, as in "go" and "no".</summary>
    private const float AlikeThroughout = 0.33f;

    /// <param name="byMatcher">The pairs whose takes fit each other's models, the closest first.</param>
    /// <param name="grammar">The sentences, if there are any.</param>
    /// <remarks>A pronunciation has no second take to show how far it may stray, so two are held to a fixed measure.</remarks>
    public IEnumerable<WordPair> Find(IEnumerable<(int First, int Second)> byMatcher, Grammar? grammar)
    {
        IEnumerable<(int First, int Second)> recorded = byMatcher.Where(pair =>
            !IsTyped(pair.First) || !IsTyped(pair.Second)
        );
        IEnumerable<(int First, int Second)> typed = ListNeighbours().Distinct().Take(MostTypedPairs).Where(AreAlike);
        (int First, int Second)[] pairs = [.. recorded.Concat(typed)];
        IEnumerable<(int First, int Second)> rivals =
            grammar is null || pairs.Length == 0 ? pairs : KeepRivals(pairs, grammar);
        return rivals
            .Take(Math.Max(MostPairs, words.Length))
            .Select(pair => new WordPair(words[pair.First], words[pair.Second]));
    }

    private static IEnumerable<string> Whole(string[] phones) => [string.Join(' ', phones)];

    private static IEnumerable<string> WithoutAnyOne(string[] phones) =>
        Whole(phones)
            .Concat(phones.Select((_, left) => string.Join(' ', [.. phones[..left], .. phones[(left + 1)..]])));

    private bool IsTyped(int word) => takes[word].All(take => take.IsTyped);

    /// <summary>Typed words that sound exactly alike, and then those that differ in about one phone.</summary>
    private IEnumerable<(int First, int Second)> ListNeighbours() =>
        ListSharing(Whole).Concat(ListSharing(WithoutAnyOne));

    /// <summary>Each typed word with the earlier ones that have one of its keys.</summary>
    private IEnumerable<(int First, int Second)> ListSharing(Func<string[], IEnumerable<string>> keysOf)
    {
        Dictionary<string, List<int>> holders = [];
        foreach (int word in Enumerable.Range(0, words.Length).Where(IsTyped))
        {
            foreach (string key in takes[word].SelectMany(take => keysOf(Ipa.Read(take.Name.Text))).Distinct())
            {
                holders.TryAdd(key, []);
                foreach (int earlier in holders[key])
                {
                    yield return (earlier, word);
                }

                holders[key].Add(word);
            }
        }
    }

    private bool AreAlike((int First, int Second) pair)
    {
        MeanTake[] ways = [.. takes[pair.Second].Select(take => MeanTake.OfSpelling(take.Features))];
        var second = new MeanTakes([ways], ((PhoneticAnalyzer)analyzer).Network);
        return takes[pair.First].Any(take => second.Fit(take.Features, word: 0).WorstStretch < AlikeThroughout);
    }

    /// <summary>The pairs that may stand in one place of a sentence. Nobody can choose other words for numbers, so those do not count.</summary>
    private IEnumerable<(int First, int Second)> KeepRivals((int First, int Second)[] pairs, Grammar grammar)
    {
        Automaton sentences = GrammarCompiler.Compile(grammar, words);
        IEnumerable<Grammar> spokenRanges = grammar
            .ListParts()
            .Where(part => part is { Kind: GrammarKind.Number, Parts: [_] });
        HashSet<string> ofNumbers = new(spokenRanges.SelectMany(range => range.Words), WordComparer.Instance);
        bool MayCome(int word, int state) => sentences.Follow(state, word) is not null;

        return pairs
            .Where(pair => !ofNumbers.Contains(words[pair.First]) || !ofNumbers.Contains(words[pair.Second]))
            .Where(pair =>
                Enumerable
                    .Range(0, sentences.States)
                    .Any(state => MayCome(pair.First, state) && MayCome(pair.Second, state))
            );
    }
}
