using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Searching;

/// <summary>Looks for every word's mean takes, ending at every frame of a stream. Not thread-safe.</summary>
internal sealed class TakeSearch(MeanTakes means, HeardFrames frames, int longestWord)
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

    private readonly BlockSearch[] _blocks = Array.ConvertAll(TakeBlock.Of(means), block => new BlockSearch(block));

    public MeanTakes Means => means;

    /// <summary>Takes the latest of <paramref name="now"/> frames, and offers the words that have just ended.</summary>
    public void Advance(long now, IProposalSink? proposals)
    {
        Span<float> unit = stackalloc float[frames.Format.Dimension];
        FrameOperations.ScaleToLength(frames[now - 1], 1, unit);
        foreach (BlockSearch block in _blocks)
        {
            block.Advance(unit);
            for (int lane = 0; lane < block.Takes && proposals is not null; lane++)
            {
                Offer(block.WordOf(lane), block.FindEnded(lane, now), proposals);
            }
        }
    }

    /// <summary>Offers the words that end with the stream.</summary>
    public void Finish(long now, IProposalSink proposals)
    {
        foreach (BlockSearch block in _blocks)
        {
            for (int lane = 0; lane < block.Takes; lane++)
            {
                Offer(block.WordOf(lane), block.FindLast(lane, now), proposals);
            }
        }
    }

    /// <summary>Whether a word that has been heard may yet turn out to be part of a longer one.</summary>
    public bool IsPhraseUnderway(FrameSpan span, Scores scores, long now)
    {
        float mostCost = scores.Fit!.Value.DetailedDistance + PhraseAllowance;
        int ownLength = 0;
        foreach (MeanTake mean in means.Words[scores.Best])
        {
            ownLength = Math.Max(ownLength, mean.Frames.Count);
        }

        foreach (BlockSearch block in _blocks)
        {
            if (block.IsUnderway(ownLength + FrameSpan.Syllable, span.First + PhraseDelay, mostCost, now))
            {
                return true;
            }
        }

        return false;
    }

    public void Clear() => Array.ForEach(_blocks, block => block.Clear());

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
