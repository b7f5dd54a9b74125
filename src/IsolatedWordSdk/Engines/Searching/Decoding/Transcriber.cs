using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Searching;

/// <summary>
/// Reads a stretch that has been found as one sentence of a graph, with a pause on either side. Not thread-safe.
/// </summary>
internal sealed class Transcriber(FrameScorer scorer)
{
    /// <summary>A path that lies this far behind the best is given up. A poor fit must still be read, so it is wide.</summary>
    private const float Beam = 90;

    private const int MostActive = 1500;

    public static readonly Patience Patience = new(InWord: 0.3f, AfterSentence: 0);

    private readonly Lattice _lattice = new();
    private BeamDecoder? _decoder;

    /// <summary>
    /// What a stretch may be, best first and each string of words once. There is none if it is too short for any. They
    /// must be enumerated before the next call.
    /// </summary>
    public IEnumerable<Transcript> Read(SearchGraph graph, FrameSpan span)
    {
        if (_decoder?.Graph != graph)
        {
            _decoder = new BeamDecoder(graph, MostActive) { Patience = Patience };
        }

        return Decode(_decoder, span, Beam, recordsPhones: false)
            .Select(route => ToTranscript(route, graph))
            .DistinctBy(transcript => string.Join(',', transcript.Words));
    }

    /// <summary>The best way to say one of a graph's sentences in a stretch, or null if it is too short for that.</summary>
    public ForcedAlignment? Align(SearchGraph whole, int[] words, FrameSpan span)
    {
        SearchGraph graph = GraphCompiler.Compile(whole.Lexicon, whole.Grammar.Along(words));
        var decoder = new BeamDecoder(graph, MostActive) { Patience = Patience };
        if (Decode(decoder, span, 2 * Beam, recordsPhones: true).FirstOrDefault() is not { } route)
        {
            return null;
        }

        return new ForcedAlignment(ToTranscript(route, graph), [.. ListSounds(route, graph)]);
    }

    /// <summary>A word's reward lies in the step after it, and says nothing of how that sounds. Nor does a gap.</summary>
    private static IEnumerable<PathSound> ListSounds(Route route, SearchGraph graph)
    {
        int wordsEnded = 0;
        bool followsWord = false;
        foreach (Step step in route.Steps)
        {
            Node node = graph.Nodes[step.Node];
            float score = step.Score - (followsWord ? PathPrices.WordReward : 0);
            if (!node.IsGap)
            {
                yield return node.IsPause
                    ? new PathSound(Triphone: null, wordsEnded - 1, step.Span, score)
                    : new PathSound(graph.Triphones[node.Hmm], wordsEnded, step.Span, score);
            }

            followsWord = node.Entry is not null;
            wordsEnded += followsWord ? 1 : 0;
        }
    }

    private static Transcript ToTranscript(Route route, SearchGraph graph)
    {
        List<PathWord> words = [];
        long? first = null;
        foreach (Step step in route.Steps.Where(step => !graph.Nodes[step.Node].IsPause))
        {
            first ??= step.Span.First;
            if (graph.Nodes[step.Node].Entry is { } entry)
            {
                words.Add(new PathWord(entry, step.Span with { First = first.Value }));
                first = null;
            }
        }

        return new Transcript([.. words], route.Total);
    }

    private IEnumerable<Route> Decode(BeamDecoder decoder, FrameSpan span, float beam, bool recordsPhones)
    {
        decoder.Clear();
        _lattice.Reset(decoder.Graph, recordsPhones);

        // The totals of what may lie before and after a sentence, from the start of the stretch up to each frame.
        OpenEnds open = decoder.Graph.Grammar.MayBeOpen;
        float[] after = new float[span.Length + 1];
        float before = 0;
        for (int t = 0; t < span.Length; t++)
        {
            long frame = span.First + t;
            FrameScores scores = scorer[frame];
            decoder.Begin(_lattice.Begin(frame, before));
            _lattice.Now = frame + 1;
            decoder.Advance(scores, floor: Math.Max(decoder.Best, before) - beam, _lattice);
            before += open.Before ? scores.OtherSpeech : scores.Pause;
            after[t + 1] = after[t] + (open.After ? scores.OtherSpeech : scores.Pause);
        }

        return _lattice.ListRoutes(scoreAfter: end => after[^1] - after[end - span.First]);
    }
}
