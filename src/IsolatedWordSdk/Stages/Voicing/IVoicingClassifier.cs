using System.Collections.Immutable;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Voicing;

/// <summary>How well a frame fits each class, from 0 to 1.</summary>
/// <param name="Voiced">The grade of voiced speech.</param>
/// <param name="Unvoiced">The grade of unvoiced speech.</param>
/// <param name="Silence">The grade of silence.</param>
public readonly record struct VoicingGrades(double Voiced, double Unvoiced, double Silence)
{
    /// <summary>The class with the highest grade.</summary>
    public VoicingClass Class
    {
        get
        {
            if (Silence >= Math.Max(Voiced, Unvoiced))
            {
                return VoicingClass.Silence;
            }

            return Voiced >= Unvoiced ? VoicingClass.Voiced : VoicingClass.Unvoiced;
        }
    }
}

/// <summary>Tells voiced speech, unvoiced speech and silence apart.</summary>
public interface IVoicingClassifier : IStage
{
    /// <summary>
    /// Whether the grades of a clip's frames are averaged over five frames, since a class does not flicker. The default
    /// is true.
    /// </summary>
    bool Smoothing => true;

    /// <summary>Grades one frame.</summary>
    VoicingGrades Classify(VoicingParameters frame);
}

/// <summary>Uses a voicing classifier on its own.</summary>
public static class VoicingClassifierExtensions
{
    private const int Reach = 2;

    /// <summary>Grades each frame of a clip, <see cref="VoicingParameters.Step"/> apart.</summary>
    public static ImmutableArray<VoicingGrades> Classify(this IVoicingClassifier classifier, AudioClip clip) =>
        [.. Guard.NotNull(classifier, nameof(classifier)).ClassifyAll(VoicingParameters.Measure(clip))];

    internal static VoicingGrades[] ClassifyAll(
        this IVoicingClassifier classifier,
        IEnumerable<VoicingParameters> frames
    )
    {
        VoicingGrades[] single = [.. frames.Select(classifier.Classify)];

        VoicingGrades Smooth(int t)
        {
            VoicingGrades[] near = single[Math.Max(0, t - Reach)..Math.Min(single.Length, t + Reach + 1)];
            return new VoicingGrades(
                near.Average(frame => frame.Voiced),
                near.Average(frame => frame.Unvoiced),
                near.Average(frame => frame.Silence)
            );
        }

        return classifier.Smoothing ? [.. Enumerable.Range(0, single.Length).Select(Smooth)] : single;
    }
}
