using System.Collections.Immutable;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>
/// Tests the voicing classifiers on ten sentences, and prints what they learn from the other 20.
/// </summary>
/// <remarks>
/// A frame's class is derived from the corpus's phone label. Frames that overlap a phone boundary are left out.
/// </remarks>
internal static class VoicingComparison
{
    private const int TrainingSentences = 20;
    private const string Pause = "pau";

    private static readonly string[] Voiceless = "p pp t tt k kk c ch f ff h hh s ss sh sch".Split(' ');

    public static void Run(string corpora)
    {
        Recording[][] sentences = Corpora.Read("phones", corpora).BySentence();
        (VoicingParameters, VoicingClass)[] training = [.. sentences[..TrainingSentences].SelectMany(TrainingFrames)];
        Recording[][] tests = sentences[TrainingSentences..];

        string[] rates = ["All frames, %", "Voiced, %", "Unvoiced, %", "Silence, %"];
        Table.Begin("Voicing classifiers", ["Classifier", .. rates]);
        AddRow("Fuzzy, as in the thesis", FuzzyVoicingClassifier.Thesis, tests);
        AddRow("Refined", new FuzzyVoicingClassifier { Smoothing = false }, tests);
        AddRow("Refined and smoothed: our default", new FuzzyVoicingClassifier(), tests);
        AddRow("Gaussian, by equation 6.16", GaussianVoicingClassifier.Thesis, tests);
        AddRow("By the posterior", new GaussianVoicingClassifier { Smoothing = false }, tests);
        AddRow("By the posterior, and smoothed: our default", new GaussianVoicingClassifier(), tests);

        Console.WriteLine();
        PrintValues("RefinedSets", FuzzyVoicingClassifier.Train(training).Sets);
        PrintValues("ThesisSets", FuzzyVoicingClassifier.Train(training, refine: false).Sets);
        PrintValues("Densities", GaussianVoicingClassifier.Train(training).Densities);
    }

    /// <summary>One studio's silence is not everybody's, so every other sentence is also given in noise.</summary>
    private static IEnumerable<(VoicingParameters, VoicingClass)> TrainingFrames(Recording[] phones, int sentence)
    {
        AudioClip clip = AudioClip.Load(phones[0].Path);
        var clean = Label(VoicingParameters.Measure(clip), phones);
        if (sentence % 2 != 0)
        {
            return clean;
        }

        AudioClip noisy = AddNoise(clip, new Random(sentence));
        return clean.Concat(Label(VoicingParameters.Measure(noisy), phones));
    }

    private static void AddRow(string name, IVoicingClassifier classifier, Recording[][] sentences)
    {
        List<Answer> answers = [];
        foreach (Recording[] phones in sentences)
        {
            AudioClip clip = AudioClip.Load(phones[0].Path);
            foreach ((VoicingGrades grades, VoicingClass truth) in Label(classifier.Classify(clip), phones))
            {
                answers.Add(new Answer(truth, grades.Class));
            }
        }

        double RightAmong(VoicingClass truth) =>
            answers.Where(answer => answer.Truth == truth).Percent(answer => answer.Found == truth);

        double accuracy = answers.Percent(answer => answer.Truth == answer.Found);
        Table.Row([name, accuracy, .. Enum.GetValues<VoicingClass>().Select(RightAmong)]);
    }

    private static void PrintValues(string name, IEnumerable<double> values)
    {
        string list = string.Join(", ", values.Select(value => $"{value:G5}"));
        Console.WriteLine($"{name}: {list}");
    }

    /// <summary>The frames that lie wholly inside a phone, each with that phone's class.</summary>
    private static IEnumerable<(T Frame, VoicingClass Class)> Label<T>(IEnumerable<T> frames, Recording[] phones)
    {
        foreach ((int t, T frame) in frames.Index())
        {
            TimeSpan start = t * VoicingParameters.Step;
            TimeSpan end = start + VoicingParameters.FrameLength;
            Recording? around = phones.FirstOrDefault(phone => phone.Start <= start && end <= phone.End);
            if (around?.Word is string label)
            {
                yield return (frame, ClassOf(label));
            }
        }
    }

    private static VoicingClass ClassOf(string phone)
    {
        if (phone == Pause)
        {
            return VoicingClass.Silence;
        }

        return Voiceless.Contains(phone) ? VoicingClass.Unvoiced : VoicingClass.Voiced;
    }

    /// <summary>Noise from white to dull, 25 to 40 dB under the sentence.</summary>
    private static AudioClip AddNoise(AudioClip clip, Random random)
    {
        float[] samples = clip.Samples.ToArray();
        float speechPower = samples.Average(sample => sample * sample);
        double pole = 0.9 * random.NextDouble();
        double powerRatio = Math.Pow(10, -2.5 - 1.5 * random.NextDouble());

        // Uniform noise has a power of 1 / 12, which the pole divides by 1 − pole².
        double gain = Math.Sqrt(speechPower * 12 * (1 - pole * pole) * powerRatio);
        double noise = 0;
        for (int i = 0; i < samples.Length; i++)
        {
            noise = pole * noise + random.NextDouble() - 0.5;
            samples[i] = (float)(samples[i] + gain * noise);
        }

        return AudioClip.FromSamples(samples, clip.SampleRate);
    }

    private readonly record struct Answer(VoicingClass Truth, VoicingClass Found);
}
