using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>Has a model's matcher score the words that a path has placed.</summary>
internal readonly struct SentenceMatcher(Model model, SearchSpace space, HeardFrames frames)
{
    /// <summary>A word is scored with so many frames on either side, since its takes have margins.</summary>
    private const int Margin = 1;

    /// <summary>
    /// A recording of a whole sentence is nearer to any like it than single words are, so it must lead by far.
    /// </summary>
    private const float CounterExampleLead = 0.6f;

    /// <summary>Scores a stretch against the words that are not ruled out.</summary>
    public Scores Score(FrameSpan span, ReadOnlySpan<bool> ruledOut = default)
    {
        using Scratch features = frames.CopyFeatures(span);
        var utterance = new FeatureSequence(frames.Format, features.Memory);
        bool withBackground = model.Acceptance.Rule.UsesBackground;
        return model.Scorer.Score(utterance, new float[model.Scorer.Costs], ruledOut, withBackground);
    }

    /// <summary>The part of a stretch that is most like one of a word's mean takes, or all of it if it is too short.</summary>
    public FrameSpan Tighten(FrameSpan span, int word)
    {
        using Scratch features = frames.CopyFeatures(span);
        var utterance = new FeatureSequence(frames.Format, features.Memory);
        (Range part, float cost) = model
            .Scorer.Means!.Words[word]
            .Select(mean => Subsequence.Find(utterance, mean))
            .MinBy(found => found.Cost);
        return float.IsFinite(cost) ? new FrameSpan(span.First + part.Start.Value, span.First + part.End.Value) : span;
    }

    /// <summary>
    /// Scores each word that it may choose among all such that could stand in its place, and puts the best there.
    /// </summary>
    /// <param name="sentence">The path's words.</param>
    /// <param name="stretch">The frames that were read.</param>
    /// <param name="mayChoose">Which words are the matcher's to choose. Any other is scored only for counter-examples.</param>
    public (int[] Words, Scores?[] Scores) Choose(Transcript sentence, FrameSpan stretch, Func<int, bool> mayChoose)
    {
        int[] words = [.. sentence.Words];
        var scores = new Scores?[words.Length];
        for (int place = 0; place < words.Length; place++)
        {
            int own = words[place];
            if (!mayChoose(own) && model.Enrolled.CounterGroups.Length == 0)
            {
                continue;
            }

            FrameSpan span = words.Length == 1 ? stretch : sentence.Path[place].Span.Widen(Margin, stretch);
            Scores found = Score(span, RuleOut(words, place, mayChoose(own) ? mayChoose : word => word == own));
            words[place] = float.IsFinite(found.Costs.Span[found.Best]) ? found.Best : own;
            scores[place] = found;
        }

        return (words, scores);
    }

    /// <summary>Whether a stretch as a whole is a counter-example, given its words' scores.</summary>
    public bool IsCounterExample(FrameSpan stretch, Scores?[] ofWords)
    {
        if (model.Enrolled.CounterGroups.Length == 0 || ofWords is [_])
        {
            return ofWords is [{ IsCounterExample: true }];
        }

        using Scratch features = frames.CopyFeatures(stretch);
        float usualCost = ofWords.OfType<Scores>().Average(own => own.Costs.Span[own.Best]);
        float ofCounterExample = model.Scorer.ScoreCounterExamples(new FeatureSequence(frames.Format, features.Memory));
        return ofCounterExample < CounterExampleLead * usualCost;
    }

    /// <summary>For each word, whether it may not stand in one place of a sentence.</summary>
    private bool[] RuleOut(int[] sentence, int place, Func<int, bool> isCandidate)
    {
        Automaton grammar = space.Graph.Grammar;
        int[] changed = [.. sentence];
        bool[] isRuledOut = new bool[model.Words.Length];
        for (int word = 0; word < isRuledOut.Length; word++)
        {
            changed[place] = word;
            isRuledOut[word] = !isCandidate(word) || !grammar.Accepts(changed);
        }

        return isRuledOut;
    }
}
