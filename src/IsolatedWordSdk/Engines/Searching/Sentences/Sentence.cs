using System.Collections.Immutable;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Searching;

/// <summary>A word of a sentence: its frames, and its scores among the words that could stand in its place.</summary>
internal readonly record struct SentencePart(Stretch Stretch, Scores Scores);

/// <summary>How a stretch of speech reads under a grammar. It is as sure as its least sure word. Immutable.</summary>
internal sealed class Sentence(SentencePart[] parts)
{
    private readonly int[] _words = Array.ConvertAll(parts, part => part.Stretch.Unit);

    public bool HasWordsOf(Sentence other) => _words.SequenceEqual(other._words);

    /// <summary>
    /// What <see cref="Decide"/> would say, given the evidence about the stretch's time and surroundings.
    /// </summary>
    public Verdict PeekVerdict(SearchModel model, Evidence setting)
    {
        var weakest = new Verdict(Confidence: parts.Length > 0 ? 1 : 0, IsAccepted: parts.Length > 0);
        foreach (SentencePart part in parts)
        {
            Verdict own = model.Acceptance.PeekVerdict(Weigh(part, model.Scorer, setting));
            weakest = new Verdict(Math.Min(weakest.Confidence, own.Confidence), weakest.IsAccepted && own.IsAccepted);
        }

        return weakest;
    }

    /// <summary>Accepts the sentence if each word is accepted. The alternatives differ in the least sure one.</summary>
    public RecognitionResult Decide(SearchModel model, Evidence setting, int alternatives)
    {
        var results = new RecognitionResult[parts.Length];
        for (int place = 0; place < parts.Length; place++)
        {
            results[place] = model.Acceptance.Decide(Weigh(parts[place], model.Scorer, setting), alternatives);
        }

        string[] words = Array.ConvertAll(_words, word => model.Acceptance.Words[word]);
        RejectionReason? reason = FindReason(results, words);
        return new RecognitionResult(ListAlternatives(results, words, model.Acceptance), reason)
        {
            Start = setting.Start,
            End = setting.Start + setting.Duration,
            Parts = [.. parts.Zip(words, WithTimes)],
            Tags = reason is null ? model.Sentences!.FindTags(_words) : [],
            IsCounterExample = results.Any(result => result.IsCounterExample),
        };
    }

    /// <summary>
    /// The enrolment's rival may be a word that sounds the same, and that the grammar rules out here.
    /// </summary>
    private static Evidence Weigh(SentencePart part, WordScorer scorer, Evidence setting) =>
        scorer.Complete(setting, part.Scores) with
        {
            RivalCost = null,
        };

    private static TimedWord WithTimes(SentencePart part, string word) =>
        new(word, part.Stretch.Start * PhoneticNetwork.Step, part.Stretch.End * PhoneticNetwork.Step);

    private static RejectionReason? FindReason(RecognitionResult[] results, string[] words)
    {
        if (words.Length > 0 && results.Select(result => result.Word).SequenceEqual(words))
        {
            return null;
        }

        RejectionReason[] reasons = [.. results.Select(result => result.Reason).OfType<RejectionReason>()];
        return reasons.Distinct().ToArray() is [RejectionReason.Ambiguous]
            ? RejectionReason.Ambiguous
            : RejectionReason.UnknownWord;
    }

    private ImmutableArray<Alternative> ListAlternatives(
        RecognitionResult[] results,
        string[] words,
        AcceptancePolicy judge
    )
    {
        if (results.Length == 0)
        {
            return [];
        }

        int weakest = results.Index().MinBy(each => each.Item.Confidence).Index;
        Alternative InSentence(Alternative word) =>
            word with
            {
                Word = string.Join(' ', [.. words[..weakest], word.Word, .. words[(weakest + 1)..]]),
            };

        bool FitsPlace(Alternative word) =>
            float.IsFinite(parts[weakest].Scores.Costs.Span[judge.Words.IndexOf(word.Word)]);

        return [.. results[weakest].Alternatives.Where(FitsPlace).Select(InSentence)];
    }
}
