using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Evaluation;

/// <summary>Writes what data/encoder/first/train.py learns from: the encoder's own band powers, and a class for every frame.</summary>
/// <remarks>The file is, for each clip, an array of powers as [frame][band] and an array of classes, as in a model file. Class 0 is silence.</remarks>
public static class EncoderTrainingData
{
    private const int SampleRate = 16_000;
    private const int PartsOfPhone = 3;
    private const int FramesInState = 4;

    /// <summary>For isolated words. Each state of each word's HMM is a class, so the same moment of a word has one class in every voice.</summary>
    /// <exception cref="IOException">A recording is missing, or the file cannot be written.</exception>
    /// <exception cref="InvalidDataException">A recording cannot be decoded.</exception>
    public static void WriteWords(IEnumerable<Recording> recordings, string path, CancellationToken cancellationToken = default)
    {
        Recording[][] words = [.. recordings.GroupBy(recording => recording.Word ?? "", WordComparer.Instance).Select(takes => takes.ToArray())];
        Write(path, Parallelism.Map(words.Length, word => Align(words[word], 1 + word * GaussianHmmMatcher.MostStates), cancellationToken).SelectMany(clips => clips));
    }

    /// <summary>For running speech whose phones have times. Each third of a phone is a class, and unlabelled audio is silence.</summary>
    /// <exception cref="IOException">A recording is missing, or the file cannot be written.</exception>
    /// <exception cref="InvalidDataException">A recording cannot be decoded.</exception>
    public static void WritePhones(IEnumerable<Recording> phones, string path, CancellationToken cancellationToken = default)
    {
        Recording[][] files = [.. phones.GroupBy(phone => phone.Path).Select(own => own.ToArray())];
        List<string?> names = [.. files.SelectMany(own => own).Select(phone => phone.Word).Distinct()];
        Write(path, Parallelism.Map(files.Length, file =>
        {
            float[] powers = PowersOf((files[file][0] with { Start = null, End = null }).Load().Resample(SampleRate).Samples.Span), classes = new float[powers.Length / FrameEncoder.Bands];
            foreach (Recording phone in files[file])
            {
                // A frame's middle lies 12.5 ms after its start.
                (double first, double end) = (100 * phone.Start?.TotalSeconds - 1.25 ?? 0, 100 * phone.End?.TotalSeconds - 1.25 ?? classes.Length);
                for (int t = (int)Math.Ceiling(Math.Max(0, first)); t < Math.Min(end, classes.Length); t++)
                {
                    classes[t] = 1 + PartsOfPhone * names.IndexOf(phone.Word) + (int)(PartsOfPhone * (t - first) / (end - first));
                }
            }

            return (powers, classes);
        }, cancellationToken));
    }

    private static (float[] Powers, float[] Classes)[] Align(Recording[] takes, int firstClass)
    {
        AudioClip[] clips = [.. takes.Select(take => take.Load().Resample(SampleRate))
            .SelectMany(clip => new SpectralEndpointer().FindSpeech(clip) is var (start, end) ? new[] { clip.Slice(start, end) } : [])];
        if (clips.Length == 0)
        {
            return [];
        }

        FeatureSequence[] features = Array.ConvertAll(clips, new MfccFrontEnd().Extract);
        int states = Math.Clamp((int)(features.Select(take => (float)take.Count).Median() / FramesInState), 5, 40);
        GaussianHmm hmm = new GaussianHmmTrainer(FeatureSequence.Join(features), mixtures: 1).Train(features, states);
        return [.. clips.Zip(GaussianHmmTrainer.Assign(features, hmm)).Where(pair => pair.Second.Length > 0).Select(pair =>
        {
            float[] powers = PowersOf(pair.First.Samples.Span), levels = [.. powers.Chunk(FrameEncoder.Bands).Select(frame => frame.Sum())];
            float quiet = levels.Max() * Decibels.ToPower(-35);
            (int first, int last) = (Array.FindIndex(levels, level => level > quiet), Array.FindLastIndex(levels, level => level > quiet));
            return (powers, pair.Second.Select((state, t) => t < first || t > last ? 0f : firstClass + state).ToArray());
        })];
    }

    private static float[] PowersOf(ReadOnlySpan<float> samples)
    {
        using Scratch powers = EncoderFrontEnd.AnalyzerFor(SampleRate).Analyze(samples);
        return powers.Span.ToArray();
    }

    private static void Write(string path, IEnumerable<(float[] Powers, float[] Classes)> clips) => Files.WriteAtomically(path, stream =>
    {
        var writer = new ModelWriter(stream);
        foreach ((float[] powers, float[] classes) in clips)
        {
            writer.Write(powers);
            writer.Write(classes);
        }
    });
}
