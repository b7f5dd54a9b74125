using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Trains both voicing classifiers on 20 sentences, tests them on the others, and prints what they learned.</summary>
/// <remarks>A frame's class is derived from the corpus's phone label. Frames that overlap a phone boundary are left out.</remarks>
internal static class VoicingComparison
{
    private const int TrainingSentences = 20;

    private static readonly string[] Voiceless = ["p", "pp", "t", "tt", "k", "kk", "c", "ch", "f", "ff", "h", "hh", "s", "ss", "sh", "sch"];

    public static void Run(string manifest)
    {
        Recording[][] sentences = [.. Recordings.Labeled(manifest).GroupBy(phone => phone.Path).Select(phones => phones.ToArray())];

        // One studio's silence is not everybody's, so a third of the training frames are in noise.
        (VoicingParameters, VoicingClass)[] training = [.. sentences[..TrainingSentences].SelectMany((phones, i) => Label(phones, clip => VoicingParameters.Measure(clip))
            .Concat(i % 2 == 0 ? Label(phones, clip => VoicingParameters.Measure(AddNoise(clip, new Random(i)))) : []))];
        var fuzzy = FuzzyVoicingClassifier.Train(training);
        var gaussian = GaussianVoicingClassifier.Train(training);
        foreach ((string name, IVoicingClassifier classifier) in new (string, IVoicingClassifier)[] { ("Fuzzy", new FuzzyVoicingClassifier()), ("Gaussian", new GaussianVoicingClassifier()) })
        {
            (VoicingClass Truth, VoicingClass Found)[] answers = [.. sentences[TrainingSentences..].SelectMany(phones => Label(phones, clip => classifier.Classify(clip))).Select(frame => (frame.Class, frame.Frame.Class))];
            Table.Begin($"{name} classifier: {100.0 * answers.Count(answer => answer.Truth == answer.Found) / answers.Length:0.0}% of {answers.Length} frames", "Label", "Found voiced", "Found unvoiced", "Found silence");
            foreach (VoicingClass truth in Enum.GetValues<VoicingClass>())
            {
                Table.Row([truth, .. Enum.GetValues<VoicingClass>().Select(found => (object)answers.Count(answer => answer == (truth, found)))]);
            }
        }

        Console.WriteLine($"\nFuzzySets: {string.Join(", ", fuzzy.Sets.Select(value => $"{value:G5}"))}");
        Console.WriteLine($"Densities: {string.Join(", ", gaussian.Densities.Select(value => $"{value:G5}"))}");
    }

    private static IEnumerable<(T Frame, VoicingClass Class)> Label<T>(Recording[] phones, Func<AudioClip, IEnumerable<T>> frames) =>
        frames(AudioClip.Load(phones[0].Path))
            .Select((frame, t) => (frame, phones.FirstOrDefault(phone => phone.Start <= t * VoicingParameters.Step && t * VoicingParameters.Step + VoicingParameters.FrameLength <= phone.End)?.Word))
            .Where(pair => pair.Word is not null)
            .Select(pair => (pair.frame, pair.Word == "pau" ? VoicingClass.Silence : Voiceless.Contains(pair.Word) ? VoicingClass.Unvoiced : VoicingClass.Voiced));

    /// <summary>Noise from white to dull, 25 to 40 dB under the sentence.</summary>
    private static AudioClip AddNoise(AudioClip clip, Random random)
    {
        float[] samples = clip.Samples.ToArray();
        double pole = 0.9 * random.NextDouble(), noise = 0;
        double gain = Math.Sqrt(samples.Average(sample => sample * sample) * 12 * (1 - pole * pole) * Math.Pow(10, -2.5 - 1.5 * random.NextDouble()));
        return AudioClip.FromSamples([.. samples.Select(sample => (float)(sample + gain * (noise = pole * noise + random.NextDouble() - 0.5)))], clip.SampleRate);
    }
}
