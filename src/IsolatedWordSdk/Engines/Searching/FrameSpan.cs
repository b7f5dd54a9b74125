namespace IsolatedWordSdk.Searching;

/// <summary>The encoder's frames from <paramref name="First"/> up to <paramref name="End"/>, in a stream.</summary>
internal readonly record struct FrameSpan(long First, long End)
{
    /// <summary>A word that is so many frames longer than another has a syllable more.</summary>
    public const int Syllable = 7;

    /// <summary>Words have margins, so two in a row may share this much of the shorter.</summary>
    private const float MostShared = 0.3f;

    public int Length => (int)(End - First);

    /// <summary>The span with a margin on either side, as far as <paramref name="limits"/> allow.</summary>
    public FrameSpan Widen(int margin, FrameSpan limits) =>
        new(Math.Max(limits.First, First - margin), Math.Min(limits.End, End + margin));

    /// <summary>Whether both cannot be words, since they would be made of the same sounds.</summary>
    public bool Collides(FrameSpan other) => Shared(other) > MostShared * Math.Min(Length, other.Length);

    /// <summary>The frames that both have, as a share of those that either has.</summary>
    public float Likeness(FrameSpan other) => (float)Shared(other) / (Length + other.Length - Shared(other));

    private long Shared(FrameSpan other) => Math.Max(0, Math.Min(End, other.End) - Math.Max(First, other.First));
}
