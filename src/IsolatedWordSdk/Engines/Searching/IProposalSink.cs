namespace IsolatedWordSdk.Searching;

/// <summary>Takes the stretches that end like a word's take.</summary>
internal interface IProposalSink
{
    void Offer(int word, Proposal proposal);
}
