using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Searching;

/// <summary>A whole clip, of any length, that is to be read as one string of words. Not thread-safe.</summary>
internal sealed class StringSearch
{
    private readonly HeardFrames _frames;
    private readonly EvidenceCollector _collector;

    /// <summary>Encodes a clip, which must be at the model's rate.</summary>
    public StringSearch(Model model, SearchSpace space, AudioClip clip)
    {
        _frames = new HeardFrames(model, kept: (int)(clip.Duration / PhoneticNetwork.Step) + 1);
        ReadOnlySpan<float> samples = clip.Samples.Span;
        for (; samples.Length > _frames.LargestWrite; samples = samples[_frames.LargestWrite..])
        {
            _frames.Write(samples[.._frames.LargestWrite]);
        }

        _frames.Finish(samples);

        var scorer = new FrameScorer(_frames, space.Lexicon.Table);
        scorer.Use(space.Lexicon.TakeVectors);
        while (scorer.TryAdvance())
        {
            HasSpeech |= _frames.IsSpeech(scorer.Now - 1);
        }

        _collector = new EvidenceCollector(scorer, model, space);
    }

    public bool HasSpeech { get; }

    private FrameSpan Whole => new(0, _frames.Count);

    /// <summary>The string that fits best, with so many others if there are. Null if the clip is too short for any.</summary>
    public PathHypothesis? Read(int alternatives) => _collector.ReadSentence(Whole, alternatives);

    /// <inheritdoc cref="EvidenceCollector.Verify"/>
    public PathHypothesis? Verify(int[] words) => _collector.Verify(words, Whole);

    /// <inheritdoc cref="PathHypothesis.RateWords"/>
    public double?[] RateWords(PathHypothesis found)
    {
        // A string is all that its clip may hold, so any speech around it counts as touching it.
        var meter = new SurroundingsMeter(_frames, found.Span, counted: Whole);
        var setting = new Setting(_frames.StartOf(found.Span), _frames.EndOf(found.Span), Alternatives: 1)
        {
            Surroundings = meter.MeasureWithin(SurroundingsMeter.LookBackFrames),
        };
        OpenEnds open = _collector.Space.Graph.Grammar.FindOpenEnds(found.Words);
        return found.RateWords(setting with { Surroundings = setting.Excusing(open) });
    }
}
