using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>Looks for every word's mean takes, ending at every frame of a stream. Not thread-safe.</summary>
/// <remarks>Given <paramref name="outlines"/>, it looks for those instead, at every other frame.</remarks>
internal sealed class TakeSearch(MeanTakes means, Outlines? outlines, HeardFrames frames, int longestWord)
{
    /// <summary>
    /// A stretch that lies further from a take is not worth judging. Unrelated speech lies at about 0.8.
    /// </summary>
    private const float MostCost = 0.55f;

    /// <summary>A word has speech in at least this many frames, and this share of them.</summary>
    private const int LeastSpeech = 3;
    private const float LeastShareOfSpeech = 0.3f;

    /// <summary>
    /// How much worse than a word the phrase that holds it may fit so far, and how much later it may begin.
    /// </summary>
    private const float PhraseAllowance = 0.1f;
    private const int PhraseDelay = 4;

    private readonly BlockSearch[] _blocks = Array.ConvertAll(
        outlines is null ? TakeBlock.Of(means) : TakeBlock.Of(outlines),
        block => new BlockSearch(block)
    );

    /// <summary>How many frames the stream had at the latest step.</summary>
    private long _searched;

    /// <summary>Takes the latest of <paramref name="now"/> frames, and offers the words that have just ended.</summary>
    public void Advance(long now, IProposalSink? proposals)
    {
        if (outlines is null)
        {
            Span<float> unit = stackalloc float[frames.Format.Dimension];
            FrameOperations.ScaleToLength(frames[now - 1], 1, unit);
            Step(unit, now, proposals);
        }
        else if (now % Outlines.Stride == 0)
        {
            using Scratch latest = frames.Copy(new FrameSpan(now - Outlines.Stride, now));
            using DistanceTable table = outlines.Tabulate(new FeatureSequence(frames.Format, latest.Memory));
            Step(table[0], now, proposals);
        }
    }

    /// <summary>Offers the words that end with the stream.</summary>
    public void Finish(IProposalSink proposals)
    {
        foreach (BlockSearch block in _blocks)
        {
            for (int lane = 0; lane < block.Takes; lane++)
            {
                Offer(block.WordOf(lane), block.FindLast(lane, _searched), proposals);
            }
        }
    }

    /// <summary>Whether a word that has been heard may yet turn out to be part of a longer one.</summary>
    public bool IsPhraseUnderway(FrameSpan span, Scores scores)
    {
        float mostCost = scores.Fit!.Value.DetailedDistance + PhraseAllowance;
        int ownLength = 0;
        foreach (MeanTake mean in means.Words[scores.Best])
        {
            ownLength = Math.Max(ownLength, mean.Frames.Count);
        }

        foreach (BlockSearch block in _blocks)
        {
            if (block.IsUnderway(ownLength + FrameSpan.Syllable, span.First + PhraseDelay, mostCost, _searched))
            {
                return true;
            }
        }

        return false;
    }

    public void Clear() => Array.ForEach(_blocks, block => block.Clear());

    private void Step(ReadOnlySpan<float> step, long now, IProposalSink? proposals)
    {
        _searched = now;
        foreach (BlockSearch block in _blocks)
        {
            block.Advance(step);
            if (proposals is null || !block.HasEndedUnder(MostCost))
            {
                continue;
            }

            for (int lane = 0; lane < block.Takes; lane++)
            {
                Offer(block.WordOf(lane), block.FindEnded(lane, now), proposals);
            }
        }
    }

    private void Offer(int word, Proposal? ended, IProposalSink proposals)
    {
        if (ended is { Cost: < MostCost } proposal && proposal.Span.Length <= longestWord && HasSpeech(proposal.Span))
        {
            proposals.Offer(word, proposal);
        }
    }

    private bool HasSpeech(FrameSpan span) =>
        frames.CountSpeech(span) >= Math.Max(LeastSpeech, LeastShareOfSpeech * span.Length);
}
