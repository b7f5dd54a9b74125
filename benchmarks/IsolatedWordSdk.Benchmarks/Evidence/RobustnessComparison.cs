using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The default, enrolled on three clean takes of a speaker, against their next two in bad conditions.</summary>
internal static class RobustnessComparison
{
    public static void Run(string corpora)
    {
        AudioClip[] noises = [.. Recordings.Any(Path.Combine(corpora, "noise")).Select(noise => noise.Load())];
        Dictionary<int, AudioClip[]> atRate = ((int[])[8000, 16_000]).ToDictionary(rate => rate, rate => Array.ConvertAll(noises, noise => noise.Resample(rate)));
        Dictionary<int, AudioClip> hum = atRate.Keys.ToDictionary(rate => rate, Degradations.Hum);
        (string Name, Func<AudioClip, Random, AudioClip> Degrade)[] conditions =
        [
            ("Clean", (clip, _) => clip),
            .. ((int[])[20, 10, 5, 0]).Select<int, (string, Func<AudioClip, Random, AudioClip>)>(snr =>
                ($"Noise at {snr} dB", (clip, random) => Degradations.InNoise(clip, atRate[clip.SampleRate][random.Next(noises.Length)], snr, random))),
            ("Mains hum at 10 dB", (clip, random) => Degradations.InNoise(clip, hum[clip.SampleRate], 10, random)),
            ("DC offset", (clip, _) => Degradations.Map(clip, (x, _, peak) => x + peak)),
            ("Clipped at a quarter of the peak", (clip, _) => Degradations.Map(clip, (x, _, peak) => Math.Clamp(x, -peak / 4, peak / 4))),
            ("30 dB lower, in 16 bits", (clip, _) => Degradations.Map(clip, (x, _, _) => x / 31.6)),
            ("A bright microphone, 15 dB of tilt", (clip, _) => Degradations.Map(clip, (x, before, _) => x - 0.7 * before)),
            ("Room echo of 0.4 s", Degradations.Echo),
            ("Telephone band", (clip, _) => Degradations.Telephone(clip)),
        ];

        Speaker[][] speakers = [Load(corpora, "digits"), Load(corpora, "mandarin")];
        Table.Begin("Noise, rooms and microphones", "Condition", "Digits: best word", "accepted", "false accepts", "Mandarin: best word", "accepted", "false accepts");
        foreach ((string name, Func<AudioClip, Random, AudioClip> degrade) in conditions)
        {
            Table.Row([name, .. speakers.SelectMany(corpus => Measure(corpus, degrade)).Cast<object>()]);
        }
    }

    private static Speaker[] Load(string corpora, string name)
    {
        IEnumerable<Recording> early = Recordings.Labeled(Path.Combine(corpora, name, "index.csv")).Where(take => take.Path[^6..] is ['_', < '5', ..]);
        return [.. Split.FirstTakes(early, 3).Select(split =>
        {
            HashSet<string?> half = [.. split.Enrollment.Select(take => take.Word).Distinct().Order(StringComparer.Ordinal).Where((_, i) => i % 2 == 0)];
            return new Speaker(
                new RecognizerBuilder().Enroll(split.Enrollment).Build(),
                new RecognizerBuilder().Enroll(split.Enrollment.Where(take => half.Contains(take.Word))).Build(),
                [.. split.Test.Select(take => (take.Word!, take.Load()))]);
        })];
    }

    private static double[] Measure(Speaker[] speakers, Func<AudioClip, Random, AudioClip> degrade)
    {
        var random = new Random(1);
        (string Word, RecognitionResult Whole, RecognitionResult Half, bool IsKnown)[] trials = [.. speakers.SelectMany(speaker =>
        {
            AudioClip[] clips = [.. speaker.Tests.Select(test => degrade(test.Clip, random))];
            return speaker.Tests.Zip(speaker.Whole.RecognizeAll(clips), speaker.Half.RecognizeAll(clips))
                .Select(trial => (trial.First.Word, trial.Second, trial.Third, speaker.Half.Words.Contains(trial.First.Word)));
        })];
        return
        [
            trials.Average(trial => trial.Whole.Alternatives.FirstOrDefault().Word == trial.Word ? 100 : 0),
            trials.Where(trial => trial.IsKnown).Average(trial => trial.Half.Word == trial.Word ? 100 : 0),
            trials.Where(trial => !trial.IsKnown).Average(trial => trial.Half.IsAccepted ? 100 : 0),
        ];
    }

    /// <summary>One speaker's model of all words, their model of every other word, and their test takes.</summary>
    private sealed record Speaker(Recognizer Whole, Recognizer Half, (string Word, AudioClip Clip)[] Tests);
}
