namespace IsolatedWordSdk.Searching;

/// <summary>The few stretches that wait to be judged, in the order of their ends. Not thread-safe.</summary>
internal sealed class CandidateList : IProposalSink
{
    private const int Capacity = 24;

    /// <summary>Stretches that are this alike would get the same answer, since every word is tried on each.</summary>
    private const float SameStretch = 0.7f;

    /// <summary>
    /// A proposal that is dearer by this much gives way to one that it collides with, unless it is longer.
    /// </summary>
    private const float ClearlyDearer = 0.05f;
    private const float Longer = 1.25f;

    private readonly List<Candidate> _waiting = new(Capacity + 1);
    private readonly Stack<Candidate> _spare = new(Capacity + 1);

    public int Count => _waiting.Count;

    public Candidate this[int index] => _waiting[index];

    /// <summary>Adds a proposal unless a better one is here, and removes those that it is better than.</summary>
    public void Offer(Proposal proposal)
    {
        foreach (Candidate other in _waiting)
        {
            if (other.SearchCost is { } cost && Outdoes(new Proposal(other.Span, cost), proposal))
            {
                return;
            }
        }

        for (int index = Count - 1; index >= 0; index--)
        {
            if (this[index].SearchCost is { } cost && Outdoes(proposal, new Proposal(this[index].Span, cost)))
            {
                RemoveAt(index);
            }
        }

        Add(proposal.Span, proposal.Cost);
    }

    /// <summary>Every word is tried on each candidate, so it does not matter which proposed it.</summary>
    void IProposalSink.Offer(int word, Proposal proposal) => Offer(proposal);

    /// <summary>Adds a candidate. If there are then too many, the dearest goes.</summary>
    public void Add(FrameSpan span, float? searchCost)
    {
        Candidate candidate = _spare.TryPop(out Candidate? spare) ? spare : new Candidate();
        candidate.Begin(span, searchCost);
        int place = Count;
        while (place > 0 && this[place - 1].Span.End > span.End)
        {
            place--;
        }

        _waiting.Insert(place, candidate);
        if (Count > Capacity)
        {
            RemoveAt(IndexOfDearest());
        }
    }

    public void Remove(Candidate candidate) => RemoveAt(_waiting.IndexOf(candidate));

    public void RemoveAt(int index)
    {
        _spare.Push(this[index]);
        _waiting.RemoveAt(index);
    }

    public void Clear()
    {
        while (Count > 0)
        {
            RemoveAt(Count - 1);
        }
    }

    private static bool Outdoes(Proposal one, Proposal other)
    {
        if (one.Span.Likeness(other.Span) >= SameStretch)
        {
            return one.Cost <= other.Cost;
        }

        bool isOtherLonger = other.Span.Length > Longer * one.Span.Length;
        return one.Span.Collides(other.Span) && !isOtherLonger && one.Cost + ClearlyDearer < other.Cost;
    }

    private int IndexOfDearest()
    {
        int dearest = 0;
        for (int index = 1; index < Count; index++)
        {
            if ((this[index].SearchCost ?? 0) > (this[dearest].SearchCost ?? 0))
            {
                dearest = index;
            }
        }

        return dearest;
    }
}
