namespace IsolatedWordSdk.Features;

/// <summary>The layers of a <see cref="FrameEncoder"/>. Immutable and thread-safe.</summary>
internal interface INetwork
{
    /// <summary>How many values it gives for a frame.</summary>
    int Dimension { get; }
}
