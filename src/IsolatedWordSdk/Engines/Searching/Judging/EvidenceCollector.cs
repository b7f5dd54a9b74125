using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Enrollment;

namespace IsolatedWordSdk.Searching;

/// <summary>Works out what a stretch of the frames that have been heard may be. Not thread-safe.</summary>
/// <remarks>
/// The graph has the last word on what was typed, and the matcher on what was recorded. A custom rule knows only the
/// matcher's costs, so it is given those for all words.
/// </remarks>
internal sealed class EvidenceCollector(FrameScorer scorer, Model model, SearchSpace space)
{
    /// <summary>So many of the best transcripts count as rivals, whether or not their words are active.</summary>
    private const int MostRivals = 12;

    /// <summary>A matcher's cost that is 10% lower is worth about 3 of a path's score.</summary>
    private const float MatcherWeight = 32;

    /// <summary>A cost that is over about three times another, or under a third, tells no more.</summary>
    private const float MostMargin = 1.2f;

    private static readonly FittedDecision UsualRule = new();

    private readonly Transcriber _transcriber = new(scorer);
    private readonly Substitutes _substitutes = new(scorer);

    /// <summary>The recogniser of the moment.</summary>
    public Model Model { get; set; } = model;

    /// <summary>What it may hear.</summary>
    public SearchSpace Space { get; set; } = space;

    private SentenceMatcher Matcher => new(Model, Space, scorer.Frames);

    /// <summary>The rule for paths, or null under a custom one. The rule for other matchers has no weights for them.</summary>
    private FittedDecision? PathRule =>
        Model.Acceptance.Rule is CalibratedDecision ? UsualRule : Model.Acceptance.Rule as FittedDecision;

    /// <summary>What a stretch may be: a sentence, or a recorded word and a typed one. It may be too short for any.</summary>
    /// <param name="stretch">The frames.</param>
    /// <param name="isRun">Whether they were cut at pauses, as takes are. A path also takes in faint speech beside it.</param>
    /// <param name="alternatives">How many answers are wanted.</param>
    public IEnumerable<Hypothesis> Collect(FrameSpan stretch, bool isRun, int alternatives)
    {
        if (Space.HasSentences)
        {
            return ReadSentence(stretch, alternatives) is { } sentence ? [sentence] : [];
        }

        bool needsMatcher = PathRule is null || Space.Lexicon.HasTakes || Model.Enrolled.CounterGroups.Length > 0;
        Scores? matched = needsMatcher ? Matcher.Score(stretch) : null;
        Hypothesis? recorded = matched is { } scores ? ToRecordedWord(stretch, isRun, scores) : null;
        Hypothesis? typed = ReadTypedWord(stretch, alternatives, matched is { IsCounterExample: true });
        return new[] { recorded, typed }.OfType<Hypothesis>();
    }

    /// <summary>The sentence that a stretch is most like, or null if it is too short for any.</summary>
    public PathHypothesis? ReadSentence(FrameSpan stretch, int alternatives) =>
        Transcribe(Space.Graph, stretch, alternatives) is [_, ..] transcripts ? Match(transcripts, stretch) : null;

    /// <summary>How well a stretch fits a string that something else has found, or null if it is too short for that.</summary>
    public DecodedPath? Verify(int[] words, FrameSpan stretch)
    {
        if (_transcriber.Align(Space.Graph, words, stretch) is not { } alignment)
        {
            return null;
        }

        Scores?[] scores = Matcher.Choose(alignment.Transcript, stretch, mayChoose: _ => false).Scores;
        bool isCounterExample = Matcher.IsCounterExample(stretch, scores);
        return Examine(
            [Space.Interpret(alignment.Transcript)],
            alignment,
            PathRule ?? UsualRule,
            scores,
            isCounterExample
        );
    }

    private static float LogRatio(float cost, float other) =>
        MathF.Log((cost + float.Epsilon) / (other + float.Epsilon));

    private MatchedWord? ToRecordedWord(FrameSpan stretch, bool isRun, Scores scores)
    {
        if (PathRule is not null && !Space.Lexicon.IsRecorded(scores.Best))
        {
            return null;
        }

        FrameSpan word = isRun ? stretch : Matcher.Tighten(stretch, scores.Best);
        return new MatchedWord(Model, word, word == stretch ? scores : Matcher.Score(word));
    }

    private DecodedPath? ReadTypedWord(FrameSpan stretch, int alternatives, bool isCounterExample)
    {
        bool hasPathsToJudge = PathRule is null ? !Model.TypedCounterExamples.IsEmpty : Space.Lexicon.HasPronunciations;
        if (!hasPathsToJudge)
        {
            return null;
        }

        Transcript[] words = Transcribe(Space.TypedGraph, stretch, alternatives);
        bool isForPathRule = words is [var best, ..] && (PathRule is not null || IsTypedCounterExample(best));
        return isForPathRule ? ExamineByPathAlone(Space.TypedGraph, words, stretch, isCounterExample) : null;
    }

    private DecodedPath? ExamineByPathAlone(
        SearchGraph graph,
        Transcript[] transcripts,
        FrameSpan stretch,
        bool isCounterExample
    ) =>
        _transcriber.Align(graph, transcripts[0].Words, stretch) is { } alignment
            ? Examine(
                transcripts,
                alignment,
                PathRule ?? UsualRule,
                new Scores?[transcripts[0].Words.Length],
                isCounterExample
            )
            : null;

    /// <summary>A counter-example may also be a sentence that the grammar allows.</summary>
    private bool IsTypedCounterExample(Transcript transcript)
    {
        if (Model.TypedCounterExamples.IsEmpty)
        {
            return false;
        }

        string text = Model.TextOf(transcript.Words);
        return Model.TypedCounterExamples.Any(typed => typed.Text.Equals(text, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The best transcripts, and after them enough whose words are active.</summary>
    private Transcript[] Transcribe(SearchGraph graph, FrameSpan stretch, int alternatives)
    {
        bool IsWanted(Transcript transcript, int rank) =>
            rank < MostRivals || transcript.Words.All(Model.Acceptance.IsActive);

        int most = (int)Math.Min(int.MaxValue, (long)MostRivals + alternatives);
        IEnumerable<Transcript> read = _transcriber.Read(graph, stretch).Where(IsWanted).Take(most);
        return Answers.Order(read.Select(Space.Interpret), Model.Words.Length);
    }

    /// <summary>Lets the matcher correct the best transcript, and gathers the evidence that the rule needs.</summary>
    private PathHypothesis? Match(Transcript[] transcripts, FrameSpan stretch)
    {
        FittedDecision? rule = PathRule;
        Transcript best = transcripts[0];
        if (IsTypedCounterExample(best))
        {
            return ExamineByPathAlone(Space.Graph, transcripts, stretch, isCounterExample: true);
        }

        (int[] words, Scores?[] scores) = Matcher.Choose(best, stretch, word =>
            rule is null || Space.Lexicon.IsRecorded(word)
        );
        if (!words.SequenceEqual(best.Words))
        {
            Transcript corrected = Correct(best, words, scores);
            transcripts = [corrected, .. transcripts.Where(other => !other.Words.SequenceEqual(words))];
        }

        bool isCounterExample = Matcher.IsCounterExample(stretch, scores);
        bool isOneRecordedWord = best.Path is [{ Entry.IsRecorded: true }];
        if (rule is not null && !isOneRecordedWord)
        {
            return _transcriber.Align(Space.Graph, words, stretch) is { } alignment
                ? Examine(transcripts, alignment, rule, scores, isCounterExample)
                : null;
        }

        Scores[] ofWords = Array.ConvertAll(scores, own => own!.Value with { IsCounterExample = isCounterExample });
        return new MatchedSentence(Model, Space, transcripts, ofWords);
    }

    /// <summary>A transcript with the matcher's words, which leads by as much as the matcher prefers them.</summary>
    private Transcript Correct(Transcript best, int[] words, Scores?[] scores)
    {
        PathWord[] path = [.. best.Path];
        float lead = 0;
        for (int place = 0; place < words.Length; place++)
        {
            if (words[place] != best.Words[place])
            {
                ReadOnlySpan<float> costs = scores[place]!.Value.Costs.Span;
                lead += MatcherWeight * Math.Min(MostMargin, LogRatio(costs[best.Words[place]], costs[words[place]]));
                path[place] = path[place] with { Entry = Space.Lexicon[words[place]][^1] };
            }
        }

        return Space.Interpret(new Transcript(path, Score: 0)) with
        {
            Score = best.Score + lead,
        };
    }

    /// <summary>Gathers the evidence about the best of some transcripts, from its alignment.</summary>
    private DecodedPath Examine(
        Transcript[] transcripts,
        ForcedAlignment alignment,
        FittedDecision rule,
        Scores?[] scores,
        bool isCounterExample
    )
    {
        int[] words = transcripts[0].Words;
        float?[] ownTakes = [.. words.Zip(scores, CompareWithOwnTakes)];
        var evidence = new PathEvidence(Array.ConvertAll(alignment.Sounds, Hear), CountChoices(words), ownTakes);
        return new DecodedPath(Model, Space, Answers.Group(transcripts, Space), evidence)
        {
            Rule = rule,
            AreOverruled = Array.ConvertAll(scores, own => own is { IsCounterExample: true }),
            IsCounterExample = isCounterExample || IsTypedCounterExample(transcripts[0]),
        };
    }

    private float? CompareWithOwnTakes(int word, Scores? scores)
    {
        if (scores is not { } own || !Space.Lexicon.IsRecorded(word))
        {
            return null;
        }

        return Model.Scorer.Complete(default, own).OwnCost is { } usual
            ? Math.Clamp(LogRatio(usual, own.Costs.Span[word]), -MostMargin, MostMargin)
            : null;
    }

    private HeardSound Hear(PathSound sound)
    {
        float loopScore = 0;
        for (long frame = sound.Span.First; frame < sound.Span.End; frame++)
        {
            loopScore += scorer.Frames.ChanceOfSpeech(frame) * scorer.LoopScoreOf(frame);
        }

        Substitute? substitute =
            sound.Triphone is { } own && Space.Lexicon.IsPhone(own.Unit)
                ? _substitutes.FindBest(own, sound.Span)
                : null;
        return new HeardSound(sound, scorer.Frames.CountSpeech(sound.Span), loopScore, substitute);
    }

    /// <summary>For each word of a sentence, the logarithm of how many the grammar offered in its place.</summary>
    private float[] CountChoices(int[] words)
    {
        Automaton grammar = Space.Graph.Grammar;
        float[] choices = new float[words.Length];
        int state = Automaton.Start;
        for (int place = 0; place < words.Length; place++)
        {
            choices[place] = MathF.Log(Math.Max(1, grammar.ChoicesIn(state).Count(unit => unit < Model.Words.Length)));
            state = grammar.Follow(state, words[place])!.Value;
        }

        return choices;
    }
}
