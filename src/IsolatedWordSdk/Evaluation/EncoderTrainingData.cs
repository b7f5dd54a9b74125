using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Evaluation;

/// <summary>
/// Writes what data/encoder/first/train.py learns from: the encoder's own band powers, and a class for every frame.
/// </summary>
/// <remarks>
/// The file is, for each clip, an array of powers as [frame][band] and an array of classes, as in a model file. Class 0
/// is silence.
/// </remarks>
public static class EncoderTrainingData
{
    private const int SampleRate = 16_000;
    private const int PartsOfPhone = 3;
    private const int FramesInState = 4;

    /// <summary>Frames at a word's ends that lie so many decibels under its peak are silence.</summary>
    private const double DynamicRange = 35;

    private const double FramesInSecond = 100;

    /// <summary>A frame's middle lies so many steps after its start.</summary>
    private const double MiddleOfFrame = 1.25;

    /// <summary>
    /// Writes the frames of isolated words. Each state of each word's HMM is a class, so the same moment of a word has
    /// one class in every voice.
    /// </summary>
    /// <exception cref="IOException">A recording is missing, or the file cannot be written.</exception>
    /// <exception cref="InvalidDataException">A recording cannot be decoded.</exception>
    public static void WriteWords(
        IEnumerable<Recording> recordings,
        string path,
        CancellationToken cancellationToken = default
    )
    {
        Recording[][] words =
        [
            .. recordings
                .GroupBy(recording => recording.Word ?? "", WordComparer.Instance)
                .Select(takes => takes.ToArray()),
        ];
        LabelledClip[] LabelWord(int word) => LabelStates(words[word], firstClass: 1 + word * HmmStates.Most);

        Write(path, Parallelism.Map(words.Length, LabelWord, cancellationToken).SelectMany(clips => clips));
    }

    /// <summary>
    /// Writes the frames of running speech whose phones have times. Each third of a phone is a class, and unlabelled
    /// audio is silence.
    /// </summary>
    /// <exception cref="IOException">A recording is missing, or the file cannot be written.</exception>
    /// <exception cref="InvalidDataException">A recording cannot be decoded.</exception>
    public static void WritePhones(
        IEnumerable<Recording> phones,
        string path,
        CancellationToken cancellationToken = default
    )
    {
        Recording[][] files = [.. phones.GroupBy(phone => phone.Path).Select(own => own.ToArray())];
        List<string?> names = [.. files.SelectMany(own => own).Select(phone => phone.Word).Distinct()];
        Write(path, Parallelism.Map(files.Length, file => LabelPhones(files[file], names), cancellationToken));
    }

    private static LabelledClip LabelPhones(Recording[] phones, List<string?> names)
    {
        AudioClip whole = (phones[0] with { Start = null, End = null }).Load();
        float[] powers = PowersOf(whole.Resample(SampleRate));
        float[] classes = new float[powers.Length / FrameEncoder.Bands];
        foreach (Recording phone in phones)
        {
            double first = FrameAt(phone.Start) ?? 0;
            double end = FrameAt(phone.End) ?? classes.Length;
            int firstClass = 1 + PartsOfPhone * names.IndexOf(phone.Word);
            for (int t = (int)Math.Ceiling(Math.Max(0, first)); t < Math.Min(end, classes.Length); t++)
            {
                int part = (int)(PartsOfPhone * (t - first) / (end - first));
                classes[t] = firstClass + part;
            }
        }

        return new LabelledClip(powers, classes);
    }

    private static double? FrameAt(TimeSpan? time) => FramesInSecond * time?.TotalSeconds - MiddleOfFrame;

    private static LabelledClip[] LabelStates(Recording[] takes, int firstClass)
    {
        AudioClip[] clips = [.. takes.Select(LoadWord).OfType<AudioClip>()];
        if (clips.Length == 0)
        {
            return [];
        }

        FeatureSequence[] features = Array.ConvertAll(clips, new MfccFrontEnd().Extract);
        var trainer = new GaussianHmmTrainer(FeatureSequence.Join(features), mixtures: 1);
        GaussianHmm hmm = trainer.Train(features, HmmStates.CountFor(features, FramesInState));

        LabelledClip Label(AudioClip clip, int[] states)
        {
            float[] powers = PowersOf(clip);
            (int first, int end) = BandPowers.FindLoudFrames(
                powers,
                FrameEncoder.Bands,
                Decibels.ToPower(-DynamicRange)
            ) ?? (0, 0);
            return new LabelledClip(
                powers,
                [.. states.Select((state, t) => t >= first && t < end ? firstClass + state : 0f)]
            );
        }

        // A clip that is too short for the HMM has no states.
        return [.. clips.Zip(GaussianHmmTrainer.Assign(features, hmm), Label).Where(clip => clip.Classes.Length > 0)];
    }

    private static AudioClip? LoadWord(Recording take)
    {
        AudioClip clip = take.Load().Resample(SampleRate);
        return new SpectralEndpointer().FindSpeech(clip) is var (start, end) ? clip.Slice(start, end) : null;
    }

    private static float[] PowersOf(AudioClip clip)
    {
        using Scratch powers = EncoderFrontEnd.AnalyzerFor(SampleRate).Analyze(clip.Samples.Span);
        return powers.Span.ToArray();
    }

    private static void Write(string path, IEnumerable<LabelledClip> clips)
    {
        void WriteTo(Stream stream)
        {
            var writer = new ModelWriter(stream);
            foreach (LabelledClip clip in clips)
            {
                writer.Write(clip.Powers);
                writer.Write(clip.Classes);
            }
        }

        Files.WriteAtomically(path, WriteTo);
    }

    private sealed record LabelledClip(float[] Powers, float[] Classes);
}
