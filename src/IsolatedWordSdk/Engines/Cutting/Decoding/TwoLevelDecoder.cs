namespace IsolatedWordSdk.Connected;

/// <summary>
/// Sakoe's two-level DP, the exact reference: every template against every stretch, and then the best strings of each
/// length.
/// </summary>
public sealed record TwoLevelDecoder : ConnectedDecoder
{
    private static readonly FastTwoLevelDecoder Exhaustive = new()
    {
        Clusters = 1,
        Jump = false,
        SlopeMargin = null,
        RemoveSilence = false,
    };

    /// <inheritdoc/>
    protected internal override IEnumerable<UnitString> Decode(UnitSearch search) => Exhaustive.Decode(search);
}
