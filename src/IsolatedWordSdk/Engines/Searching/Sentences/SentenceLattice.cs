using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Searching;

/// <summary>
/// Chains the words that a search proposes through a grammar, and proposes the sentences. Not thread-safe.
/// </summary>
/// <remarks>
/// It only finds where a sentence may lie. <see cref="SentenceModel"/> then reads the stretch exactly.
/// </remarks>
internal sealed class SentenceLattice(Automaton grammar, CandidateList candidates, SearchPolicy policy) : IProposalSink
{
    /// <summary>
    /// A frame that lies nearer than this to its take speaks for a chain, and one further away against it.
    /// </summary>
    private const float EvenCost = 0.45f;

    /// <summary>Takes have margins, so two words in a row may share so many frames.</summary>
    private const int MostOverlap = 8;

    /// <summary>The best chain for each state and end, in the order of their ends.</summary>
    private readonly List<Chain> _chains = [];

    /// <summary>Whether whole sentences are passed on. They are not while old frames are searched again.</summary>
    public bool IsProposing { get; set; } = true;

    public void Offer(int word, Proposal proposal)
    {
        FrameSpan span = proposal.Span;
        Extend(new Chain(State: 0, new FrameSpan(span.First, span.First), Gain: 0), word, proposal);

        // A chain that this adds ends with the word, so it lies after those that are looked at.
        for (int index = _chains.Count - 1; index >= 0 && _chains[index].Span.End >= span.First - policy.Wait; index--)
        {
            Chain before = _chains[index];
            long overlap = before.Span.End - span.First;
            bool leads = overlap <= Math.Min(MostOverlap, span.Length / 2) && before.Span.First < span.First;
            if (leads)
            {
                Extend(before, word, proposal);
            }
        }

        int stale = _chains.FindIndex(chain => chain.Span.End >= span.End - policy.LongestFrames);
        _chains.RemoveRange(0, Math.Max(0, stale));
    }

    public void Clear() => _chains.Clear();

    private void Extend(Chain before, int word, Proposal proposal)
    {
        var span = new FrameSpan(before.Span.First, proposal.Span.End);
        if (grammar.Follow(before.State, word) is not { } state || span.Length > policy.LongestFrames)
        {
            return;
        }

        long addedFrames = span.End - Math.Max(before.Span.End, proposal.Span.First);
        var chain = new Chain(state, span, before.Gain + addedFrames * (EvenCost - proposal.Cost));
        if (TryKeep(chain) && grammar.IsFinal[state] && IsProposing)
        {
            candidates.Offer(new Proposal(span, EvenCost - chain.Gain / span.Length));
        }
    }

    /// <summary>Keeps a chain, unless a better one has the same state and end.</summary>
    private bool TryKeep(Chain chain)
    {
        for (int index = _chains.Count - 1; index >= 0 && _chains[index].Span.End == chain.Span.End; index--)
        {
            if (_chains[index].State == chain.State)
            {
                bool isBetter = chain.Gain > _chains[index].Gain;
                if (isBetter)
                {
                    _chains[index] = chain;
                }

                return isBetter;
            }
        }

        _chains.Add(chain);
        return true;
    }

    /// <summary>
    /// Words in a row, the state that they lead to, and how much better than even their frames fit in all.
    /// </summary>
    private readonly record struct Chain(int State, FrameSpan Span, float Gain);
}
