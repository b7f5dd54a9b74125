using System.Numerics.Tensors;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Enrollment;

/// <summary>Loads and checks one take at a time.</summary>
internal static class TakeReader
{
    /// <summary>The take if it can be used, and a note if there is something to say about it.</summary>
    public static (Take? Take, TakeNote? Note) Read(string word, TakeSource source, Analyzer analyzer, bool withNoisyCopy)
    {
        if (source.Load is null)
        {
            return (source.Kept, null);
        }

        AudioClip clip;
        try
        {
            clip = source.Load();
        }
        catch (Exception error) when (Files.IsInputError(error))
        {
            return (null, new TakeNote(word, source.Name, TakeProblem.Unreadable, error.Message));
        }

        using Utterance utterance = analyzer.Analyze(clip.Samples.Span, clip.SampleRate);
        TakeNote? note = Diagnose(clip, utterance) is (TakeProblem problem, string text) ? new TakeNote(word, source.Name, problem, $"{source.Name} {text}") : null;
        if (note is { IsLeftOut: true })
        {
            return (null, note);
        }

        var take = Take.Of(utterance, source, analyzer);
        if (withNoisyCopy && analyzer.Phonetic is { } phonetic)
        {
            take = phonetic.AddNoisyCopy(take, clip.Slice(utterance.Start, utterance.End));
        }

        return (take, note);
    }

    private static (TakeProblem, string)? Diagnose(AudioClip clip, Utterance utterance) =>
        clip.Samples.IsEmpty ? (TakeProblem.Silent, "has no samples. Record it again.")
        : !clip.Samples.Span.ContainsAnyExcept(0) ? (TakeProblem.Silent, "is silent (every sample is 0). Check that the microphone is not muted.")
        : !utterance.HasSpeech ? (TakeProblem.Silent, "holds no speech, only noise or other sounds. Record it again, closer to the microphone.")
        : utterance.IsTooLong ? (TakeProblem.TooLong, $"has more than {Analyzer.LongestWord.TotalSeconds} seconds of speech. Cut it to one take of the word.")
        : IsClipped(clip.Slice(utterance.Start, utterance.End).Samples.Span) ? (TakeProblem.Clipped, "is clipped. It was used, but a take at a lower input level would do better.")
        : null;

    /// <summary>Clipped speech rests at its peak for samples on end, wherever that has since been scaled to. After resampling, it still crowds full scale.</summary>
    private static bool IsClipped(ReadOnlySpan<float> samples)
    {
        float ceiling = samples.IsEmpty ? 0 : 0.999f * Math.Abs(TensorPrimitives.MaxMagnitude(samples));
        int flat = 0;
        for (int i = 1; i < samples.Length; i++)
        {
            flat += (Math.Abs(samples[i]) >= ceiling && samples[i] == samples[i - 1]) || Math.Abs(samples[i]) > 0.985f ? 1 : 0;
        }

        return flat > samples.Length / 200;
    }
}
