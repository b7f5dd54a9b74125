using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Benchmarks.Speed;

/// <summary>Real digits as LPC frames, with the analysis of Mwangi's codebook recognisers.</summary>
internal static class LpcDigits
{
    private const int TakesOfWord = 8;

    private static readonly IFrontEnd Analysis = Preset.Named("lpc-vq-paper").Pipeline.FrontEnd;
    private static readonly Recording[][] Recordings =
    [
        .. Corpora.Read("digits").GroupBy(take => take.Word).Select(own => own.ToArray().Spread(TakesOfWord + 1)),
    ];

    /// <summary>One more take of each word than <see cref="Enroll"/> uses.</summary>
    public static FeatureSequence[] Tests { get; } = [.. Recordings.Select(own => Extract(own[^1]))];

    /// <summary>Eight takes of each word, as in the thesis.</summary>
    public static TrainingSet Enroll(IFrameDistance distance) =>
        new(Recordings.Select(own => own.Take(TakesOfWord).Select(Extract)), distance);

    private static FeatureSequence Extract(Recording take) => Analysis.Extract(take.Load());
}
