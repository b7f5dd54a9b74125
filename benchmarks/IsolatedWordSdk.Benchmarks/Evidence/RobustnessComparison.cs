using System.Collections.Immutable;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>
/// The default, enrolled on three clean takes of a speaker, against their next two in bad conditions.
/// </summary>
internal static class RobustnessComparison
{
    private const int EnrolledTakes = 3;
    private const int TakesOfSpeaker = 5;

    private static readonly int[] CorpusRates = [8000, 16_000];
    private static readonly int[] SignalToNoiseRatios = [20, 10, 5, 0];

    public static void Run(string corpora)
    {
        AudioClip[] noises = [.. Recordings.Any(Path.Combine(corpora, "noise")).Select(noise => noise.Load())];
        Speaker[] digits = Load(corpora, "digits");
        Speaker[] mandarin = Load(corpora, "mandarin");

        Table.Begin(
            "Noise, rooms and microphones",
            "Condition",
            "Digits: best word",
            "accepted",
            "false accepts",
            "Mandarin: best word",
            "accepted",
            "false accepts"
        );
        foreach (Condition condition in Conditions(noises))
        {
            Table.Row([condition.Name, .. Measure(digits, condition), .. Measure(mandarin, condition)]);
        }
    }

    private static IEnumerable<Condition> Conditions(AudioClip[] noises)
    {
        Dictionary<int, AudioClip[]> noisesAt = [];
        Dictionary<int, AudioClip> humAt = [];
        foreach (int rate in CorpusRates)
        {
            noisesAt[rate] = Array.ConvertAll(noises, noise => noise.Resample(rate));
            humAt[rate] = Degradations.Hum(rate);
        }

        yield return new("Clean", (clip, _) => clip);
        foreach (int snr in SignalToNoiseRatios)
        {
            yield return new($"Noise at {snr} dB", (clip, random) => InAnyNoise(clip, snr, random));
        }

        yield return new("Mains hum at 10 dB", InHum);
        yield return new("DC offset", (clip, _) => Degradations.Offset(clip));
        yield return new("Clipped at a quarter of the peak", (clip, _) => Degradations.ClipAtQuarter(clip));
        yield return new("30 dB lower, in 16 bits", (clip, _) => Degradations.Attenuate(clip));
        yield return new("A bright microphone, 15 dB of tilt", (clip, _) => Degradations.Brighten(clip));
        yield return new("Room echo of 0.4 s", Degradations.Echo);
        yield return new("Telephone band", (clip, _) => Degradations.Telephone(clip));

        AudioClip InAnyNoise(AudioClip clip, int snr, Random random)
        {
            AudioClip noise = noisesAt[clip.SampleRate][random.Next(noises.Length)];
            return Degradations.InNoise(clip, noise, snr, random);
        }

        AudioClip InHum(AudioClip clip, Random random) =>
            Degradations.InNoise(clip, humAt[clip.SampleRate], snr: 10, random);
    }

    private static Speaker[] Load(string corpora, string name)
    {
        IEnumerable<Recording> early = Corpora.Read(name, corpora).Where(take => take.TakeNumber() < TakesOfSpeaker);
        return [.. Split.FirstTakes(early, EnrolledTakes).Select(Enroll)];
    }

    private static Speaker Enroll(Split split)
    {
        HashSet<string?> everyOtherWord = [.. split.Enrollment.SortedWords().Where((_, i) => i % 2 == 0)];
        IEnumerable<Recording> halfOfTakes = split.Enrollment.Where(take => everyOtherWord.Contains(take.Word));

        Recognizer whole = new RecognizerBuilder().Enroll(split.Enrollment).Build();
        Recognizer half = new RecognizerBuilder().Enroll(halfOfTakes).Build();
        TestTake[] tests = [.. split.Test.Select(take => new TestTake(take.Word!, take.Load()))];
        return new Speaker(whole, half, tests);
    }

    /// <summary>The percentages of right best words, of known words accepted, and of unknown words accepted.</summary>
    private static double[] Measure(Speaker[] speakers, Condition condition)
    {
        var random = new Random(1);
        Outcome[] outcomes = [.. speakers.SelectMany(speaker => Test(speaker, condition, random))];
        IEnumerable<Outcome> known = outcomes.Where(outcome => outcome.IsKnownToHalf);
        IEnumerable<Outcome> unknown = outcomes.Where(outcome => !outcome.IsKnownToHalf);

        double bestWord = outcomes.Average(outcome => outcome.Whole.BestWord() == outcome.Word ? 100 : 0);
        double accepted = known.Average(outcome => outcome.Half.Word == outcome.Word ? 100 : 0);
        double falseAccepts = unknown.Average(outcome => outcome.Half.IsAccepted ? 100 : 0);
        return [bestWord, accepted, falseAccepts];
    }

    private static IEnumerable<Outcome> Test(Speaker speaker, Condition condition, Random random)
    {
        AudioClip[] clips = [.. speaker.Tests.Select(test => condition.Degrade(test.Clip, random))];
        ImmutableArray<RecognitionResult> whole = speaker.Whole.RecognizeAll(clips);
        ImmutableArray<RecognitionResult> half = speaker.Half.RecognizeAll(clips);
        for (int i = 0; i < clips.Length; i++)
        {
            string word = speaker.Tests[i].Word;
            yield return new Outcome(word, whole[i], half[i], speaker.Half.Words.Contains(word));
        }
    }

    private sealed record Condition(string Name, Func<AudioClip, Random, AudioClip> Degrade);

    /// <summary>One speaker's model of all words, their model of every other word, and their test takes.</summary>
    private sealed record Speaker(Recognizer Whole, Recognizer Half, TestTake[] Tests);

    private sealed record TestTake(string Word, AudioClip Clip);

    /// <summary>What a speaker's two models made of one take of a word.</summary>
    private sealed record Outcome(string Word, RecognitionResult Whole, RecognitionResult Half, bool IsKnownToHalf);
}
