using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Features;

/// <summary>Frames in the least memory that gives them back exactly: their bytes alone, if they have those.</summary>
internal readonly struct StoredFrames(FeatureSequence frames)
{
    private readonly FeatureSequence _exact = frames.Coarse is null ? frames : default;
    private readonly WordVoicing[] _voicing = frames.Voicing;

    public CoarseFrames? Coarse { get; } = frames.Coarse;

    public int Count { get; } = frames.Count;

    /// <summary>The frames, which may be made anew for each call.</summary>
    public FeatureSequence Restore() => Coarse is null ? _exact : Coarse.Expand() with { Voicing = _voicing };

    /// <summary>The frames without their voicing. They may lie in the given memory.</summary>
    public FeatureSequence Restore(Memory<float> memory) => Coarse?.Expand(memory) ?? _exact;
}
