using System.Collections.Immutable;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Searching;

/// <summary>
/// A grammar with the mean takes of its words: it reads a stretch of speech as a sentence. Immutable and thread-safe.
/// </summary>
internal sealed class SentenceModel
{
    /// <summary>A word is scored with so many frames on either side, since its takes have margins.</summary>
    private const int Margin = 1;

    /// <summary>
    /// A recording of a whole sentence is nearer to any like it than single words are, so it must lead by far.
    /// </summary>
    private const float CounterExampleLead = 0.6f;

    private static readonly OnePassDecoder Decoder = new();

    private readonly ImmutableArray<string> _words;
    private readonly MeanTakes _means;
    private readonly GrammarGraph _graph;
    private readonly Inventory _inventory;

    /// <summary>For each word of the grammar, its means as they sound in a string.</summary>
    private readonly Dictionary<int, MeanTake[]> _inStrings;

    /// <exception cref="ArgumentException">
    /// The grammar has no word, names one that is not enrolled, or is too large.
    /// </exception>
    public SentenceModel(Grammar grammar, ImmutableArray<string> words, MeanTakes means)
    {
        Grammar = grammar;
        _words = words;
        _means = means;
        _graph = new GrammarGraph(grammar, words);
        Automaton = GrammarCompiler.Compile(_graph, words.Length);

        IEnumerable<int> used = Enumerable.Range(0, words.Length).Where(Automaton.Uses);
        _inStrings = used.ToDictionary(word => word, word => means.Words[word].SelectMany(InString).ToArray());
        ImmutableArray<UnitTemplate> templates =
        [
            .. _inStrings.SelectMany(word => word.Value, (word, mean) => new UnitTemplate(word.Key, mean.Frames)),
        ];
        _inventory = templates.IsEmpty
            ? throw new ArgumentException("The grammar allows no word. Give it at least one.", nameof(grammar))
            : new Inventory(templates, FrameDistances.Cosine);
    }

    public Grammar Grammar { get; }

    public Automaton Automaton { get; }

    private PhonePrototypes Prototypes => _means.Network.Prototypes;

    public ImmutableArray<string> FindTags(IReadOnlyList<int> words) => _graph.FindTags(words);

    /// <summary>Whether a text is a sentence of the grammar, with spaces between its words.</summary>
    public bool Allows(string text)
    {
        HashSet<(int State, string Unsaid)> seen = [];
        var open = new Stack<(int State, string Unsaid)>([(0, $"{WordComparer.Compose(text)} ")]);
        while (open.TryPop(out (int State, string Unsaid) place))
        {
            if (place.Unsaid.Length == 0 && Automaton.IsFinal[place.State])
            {
                return true;
            }

            for (int word = 0; word < _words.Length; word++)
            {
                string said = $"{WordComparer.Compose(_words[word])} ";
                bool isNext = place.Unsaid.StartsWith(said, StringComparison.Ordinal);
                if (
                    isNext
                    && Automaton.Follow(place.State, word) is { } state
                    && seen.Add((state, place.Unsaid[said.Length..]))
                )
                {
                    open.Push((state, place.Unsaid[said.Length..]));
                }
            }
        }

        return false;
    }

    /// <summary>
    /// The sentence that fits an utterance best. It has no words if the utterance is too short for any.
    /// </summary>
    public Sentence Read(FeatureSequence utterance, WordScorer scorer)
    {
        ImmutableArray<Stretch> stretches = Decode(utterance);
        if (stretches.IsEmpty)
        {
            return new Sentence([]);
        }

        // The decoder has placed the words. The matcher, which knows them better, chooses among those that fit each
        // place.
        int[] words = [.. stretches.Select(stretch => stretch.Unit)];
        var parts = new SentencePart[words.Length];
        for (int place = 0; place < words.Length; place++)
        {
            Range frames = words.Length == 1 ? Range.All : WithMargins(stretches[place], utterance.Count);
            Scores scores = scorer.Score(Cut(utterance, frames), new float[scorer.Costs], RuleOut(words, place));
            words[place] = float.IsFinite(scores.Costs.Span[scores.Best]) ? scores.Best : words[place];
            parts[place] = new SentencePart(stretches[place] with { Unit = words[place] }, scores);
        }

        return new Sentence(parts.Length == 1 ? parts : AsWhole(parts, utterance, scorer));
    }

    private static Range WithMargins(Stretch word, int frames) =>
        Math.Max(0, word.Start - Margin)..Math.Min(frames, word.End + Margin);

    private static FeatureSequence Cut(FeatureSequence utterance, Range frames)
    {
        (int first, int count) = frames.GetOffsetAndLength(utterance.Count);
        return utterance.Slice(first, count);
    }

    private IEnumerable<MeanTake> InString(MeanTake alone) =>
        Prototypes.InString(alone.Frames).Select(frames => MeanTake.Join([frames], alone.Takes));

    private ImmutableArray<Stretch> Decode(FeatureSequence utterance)
    {
        ImmutableArray<bool> isSilent = Prototypes.FindSilence(utterance);
        var search = new UnitSearch(_inventory, Automaton, utterance)
        {
            Pauses = Prices.OfPhoneticWords.PricePauses(isSilent, _inventory.Chance),
            IsSilent = isSilent,
            Penalty = _inventory.Chance * Prices.OfPhoneticWords.Unit,

            // The best may be to say nothing.
            Count = 2,
        };
        return Decoder.Decode(search).Select(found => found.Units).FirstOrDefault(units => !units.IsEmpty, []);
    }

    /// <summary>For each word, whether the grammar forbids it in one place of a sentence.</summary>
    private bool[] RuleOut(int[] sentence, int place)
    {
        int[] changed = [.. sentence];
        bool[] isForbidden = new bool[_words.Length];
        for (int word = 0; word < isForbidden.Length; word++)
        {
            changed[place] = word;
            isForbidden[word] = !Automaton.Accepts(changed);
        }

        return isForbidden;
    }

    /// <summary>
    /// Gives each word the fit of the whole sentence, which is how the rule knows phrases. Only the whole can be a
    /// counter-example.
    /// </summary>
    private SentencePart[] AsWhole(SentencePart[] parts, FeatureSequence utterance, WordScorer scorer)
    {
        WordFit fit = _means.Fit(utterance, [JoinMeans(parts, utterance)]).Fit;
        float usualCost = parts.Average(part => part.Scores.Costs.Span[part.Scores.Best]);
        bool isCounterExample = scorer.ScoreCounterExamples(utterance) < CounterExampleLead * usualCost;

        Scores Widen(Scores own) => own with { Fit = fit, IsCounterExample = isCounterExample };

        return Array.ConvertAll(parts, part => part with { Scores = Widen(part.Scores) });
    }

    /// <summary>
    /// Each word's nearest mean, in a row, with a frame of silence wherever the utterance has no word.
    /// </summary>
    private MeanTake JoinMeans(SentencePart[] parts, FeatureSequence utterance)
    {
        float[] silent = new float[utterance.Dimension];
        Prototypes.OfSilence.CopyTo(silent);
        var silence = new FeatureSequence(utterance.Format, silent);

        List<FeatureSequence> pieces = [];
        int fewestTakes = int.MaxValue;
        int end = 0;
        foreach (Stretch word in parts.Select(part => part.Stretch))
        {
            if (word.Start > end)
            {
                pieces.Add(silence);
            }

            MeanTake nearest = _means.Fit(Cut(utterance, word.Start..word.End), _inStrings[word.Unit]).Nearest;
            pieces.Add(nearest.Frames);
            fewestTakes = Math.Min(fewestTakes, nearest.Takes);
            end = word.End;
        }

        if (end < utterance.Count)
        {
            pieces.Add(silence);
        }

        return MeanTake.Join(pieces, fewestTakes);
    }
}
