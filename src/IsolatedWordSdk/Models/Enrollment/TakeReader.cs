using System.Numerics.Tensors;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Enrollment;

/// <summary>What became of one source.</summary>
/// <param name="Take">The take, if it can be used.</param>
/// <param name="Note">What there is to say about it, if anything.</param>
/// <param name="SampleRate">The rate of its audio, if that was read.</param>
internal readonly record struct Reading(Take? Take, TakeNote? Note = null, int? SampleRate = null);

/// <summary>Loads and checks one take at a time.</summary>
internal static class TakeReader
{
    // A sample is clipped if it rests this near to the take's own peak, or lies this near to full scale.
    private const float ShareOfPeak = 0.999f;
    private const float NearFullScale = 0.985f;

    /// <summary>A take is clipped if more than one sample in so many is.</summary>
    private const int OneClippedIn = 200;

    public static Reading Read(string word, TakeSource source, Analyzer analyzer, bool withNoisyCopy)
    {
        if (source.Phones is { } phones)
        {
            return TypedTakes.Read(word, phones, (PhoneticAnalyzer)analyzer);
        }

        if (source.Load is null)
        {
            return new Reading(source.Kept);
        }

        AudioClip clip;
        try
        {
            clip = source.Load();
        }
        catch (Exception error) when (Files.IsInputError(error))
        {
            return new Reading(Take: null, new TakeNote(word, source.Name, TakeProblem.Unreadable, error.Message));
        }

        using Utterance utterance = analyzer.FindWord(clip.Samples.Span, clip.SampleRate);
        TakeNote? note = Diagnose(clip, utterance) is (TakeProblem problem, string text)
            ? new TakeNote(word, source.Name, problem, $"{source.Name} {text}")
            : null;
        if (note is { IsLeftOut: true })
        {
            return new Reading(Take: null, note);
        }

        var take = new Take(TakeName.OfFile(source.Name), source.Speaker, utterance.Features.Copy())
        {
            Seconds = (float)(utterance.End - utterance.Start).TotalSeconds,
            Noise = utterance.Noise,
        };
        take = analyzer.AddBands(take, utterance);
        if (withNoisyCopy && analyzer is PhoneticAnalyzer phonetic)
        {
            take = phonetic.AddNoisyCopy(take, clip.Slice(utterance.Start, utterance.End));
        }

        return new Reading(take, note, clip.SampleRate);
    }

    private static (TakeProblem Problem, string Text)? Diagnose(AudioClip clip, Utterance utterance)
    {
        if (clip.Samples.IsEmpty)
        {
            return (TakeProblem.Silent, "has no samples. Record it again.");
        }

        if (!clip.Samples.Span.ContainsAnyExcept(0))
        {
            return (TakeProblem.Silent, "is silent (every sample is 0). Check that the microphone is not muted.");
        }

        if (!utterance.HasSpeech)
        {
            return (
                TakeProblem.Silent,
                "holds no speech, only noise or other sounds. Record it again, closer to the microphone."
            );
        }

        if (utterance.IsTooLong)
        {
            double seconds = Analyzer.LongestWord.TotalSeconds;
            return (TakeProblem.TooLong, $"has more than {seconds} seconds of speech. Cut it to one take of the word.");
        }

        if (IsClipped(clip.Slice(utterance.Start, utterance.End).Samples.Span))
        {
            return (TakeProblem.Clipped, "is clipped. It was used, but a take at a lower input level would do better.");
        }

        return null;
    }

    /// <summary>
    /// Clipped speech rests at its peak for samples on end, wherever that has since been scaled to. After resampling,
    /// it still crowds full scale.
    /// </summary>
    private static bool IsClipped(ReadOnlySpan<float> samples)
    {
        float ceiling = samples.IsEmpty ? 0 : ShareOfPeak * Math.Abs(TensorPrimitives.MaxMagnitude(samples));
        int clipped = 0;
        for (int i = 1; i < samples.Length; i++)
        {
            float size = Math.Abs(samples[i]);
            bool restsAtPeak = size >= ceiling && samples[i] == samples[i - 1];
            if (restsAtPeak || size > NearFullScale)
            {
                clipped++;
            }
        }

        return clipped > samples.Length / OneClippedIn;
    }
}
