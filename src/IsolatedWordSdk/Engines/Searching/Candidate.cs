using IsolatedWordSdk.Decision;

namespace IsolatedWordSdk.Searching;

/// <summary>A stretch of a stream that may be a word. Candidates are used again, so that none is allocated.</summary>
internal sealed class Candidate
{
    private float[] _costs = [];

    public FrameSpan Span { get; private set; }

    /// <summary>Its distance from the mean take that proposed it. Null if it is a whole run of speech.</summary>
    public float? SearchCost { get; private set; }

    public bool IsRun => SearchCost is null;

    /// <summary>How it fits the words, once that has been asked.</summary>
    public Scores? Scores { get; set; }

    /// <summary>How it reads under a grammar, once that has been asked.</summary>
    public Sentence? Sentence { get; set; }

    /// <summary>Whether it has beaten a run of speech, whose rejection is then its to report.</summary>
    public bool StandsForRun { get; set; }

    public void Begin(FrameSpan span, float? searchCost)
    {
        Span = span;
        SearchCost = searchCost;
        StandsForRun = IsRun;
        Forget();
    }

    /// <summary>Forgets how it fits, since the model or the stretch is another.</summary>
    public void Forget()
    {
        Scores = null;
        Sentence = null;
    }

    /// <summary>Memory of its own for its costs.</summary>
    public Memory<float> RoomFor(int costs)
    {
        if (_costs.Length < costs)
        {
            _costs = new float[costs];
        }

        return _costs.AsMemory(0, costs);
    }
}
