using IsolatedWordSdk.Adaptation;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Enrollment;

/// <summary>
/// Takes that an earlier model kept without their audio, and what that leaves open to a new pipeline.
/// </summary>
internal sealed class KeptTakes(Model origin, Take[] takes)
{
    public int SampleRate => origin.Analyzer.SampleRate;

    /// <summary>Null if there is none among the sources.</summary>
    public static KeptTakes? Among(IEnumerable<TakeSource> sources, Model? origin)
    {
        Take[] kept = [.. sources.Select(source => source.Kept).OfType<Take>()];
        return origin is null || kept.Length == 0 ? null : new KeptTakes(origin, kept);
    }

    public bool MustBeEncodedAgain(Pipeline wanted) => !wanted.FrontEnd.Equals(origin.Pipeline.FrontEnd);

    public IEnumerable<string> FindProblems(Pipeline wanted, int sampleRate)
    {
        // All encoders hear the same bands, so takes that still have theirs can move to a phonetic one.
        bool canBeEncodedAgain =
            origin.Pipeline.FrontEnd is EncoderFrontEnd
            && wanted.PhoneticFrontEnd is not null
            && takes.All(take => take.CanBeMadeAgain);
        bool suitFrontEnd = canBeEncodedAgain || !MustBeEncodedAgain(wanted);
        if (!suitFrontEnd || !Equals(wanted.Voicing, origin.Pipeline.Voicing) || sampleRate != SampleRate)
        {
            yield return "A model keeps features, not audio, "
                + "so its front end, voicing and sample rate cannot be changed. "
                + "Keep its pipeline, or enrol the recordings in a new builder.";
        }
    }

    /// <summary>The pipeline without what these takes cannot give it.</summary>
    public Pipeline Limit(Pipeline wanted)
    {
        // Takes that were kept as features cannot have noise added.
        if (wanted.GetBandsForRetraining(SampleRate) is not null && origin.Analyzer is not SpectralAnalyzer)
        {
            return wanted with { AdaptToNoise = false };
        }

        // Takes that are encoded again from their bands have no pitch.
        if (wanted.PhoneticFrontEnd is { } frontEnd && MustBeEncodedAgain(wanted))
        {
            return wanted with { FrontEnd = frontEnd with { PitchWeight = 0 } };
        }

        return wanted;
    }
}
