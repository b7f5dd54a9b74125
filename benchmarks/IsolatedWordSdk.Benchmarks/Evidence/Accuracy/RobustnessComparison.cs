namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The default, enrolled on three clean takes of a speaker, against their others in bad conditions.</summary>
internal static class RobustnessComparison
{
    private const int OwnTakes = 3;

    /// <summary>The tables of the best word and of rejection have 10 dB.</summary>
    private static readonly int[] SignalToNoiseRatios = [20, 5, 0];

    public static void Run(string corpora)
    {
        Speaker[] digits = Enroll(corpora, "digits");
        Speaker[] mandarin = Enroll(corpora, "mandarin");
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
        foreach (Condition condition in ListConditions(new Noises(corpora)))
        {
            Table.Row([condition.Name, .. Measure(digits, condition), .. Measure(mandarin, condition)]);
        }
    }

    private static IEnumerable<Condition> ListConditions(Noises noises)
    {
        foreach (int snr in SignalToNoiseRatios)
        {
            yield return new($"Noise at {snr} dB", (clip, random) => noises.AddAny(clip, snr, random));
        }

        yield return new("Mains hum at 10 dB", (clip, random) =>
            Degradations.InNoise(clip, Degradations.Hum(clip.SampleRate), snr: 10, random)
        );
        yield return new("DC offset", (clip, _) => Degradations.Offset(clip));
        yield return new("Clipped at a quarter of the peak", (clip, _) => Degradations.ClipAtQuarter(clip));
        yield return new("30 dB lower, in 16 bits", (clip, _) => Degradations.Attenuate(clip));
        yield return new("A bright microphone, 15 dB of tilt", (clip, _) => Degradations.Brighten(clip));
        yield return new("Room echo of 0.4 s", Degradations.Echo);
        yield return new("Telephone band", (clip, _) => Degradations.Telephone(clip));
    }

    private static Speaker[] Enroll(string corpora, string corpus) =>
        Array.ConvertAll(new Splits(corpora, corpus).OwnTakes(OwnTakes), fold => new Speaker(
            fold,
            fold.Train(),
            fold.Halve().Train()
        ));

    private static double[] Measure(Speaker[] speakers, Condition condition)
    {
        var random = new Random(1);
        var ofWhole = new List<Answer>();
        var ofHalf = new List<Answer>();
        foreach (Speaker speaker in speakers)
        {
            Fold degraded = speaker.Fold.Degrade(clip => condition.Degrade(clip, random));
            ofWhole.AddRange(degraded.Try(speaker.Whole));
            ofHalf.AddRange(degraded.Try(speaker.Half));
        }

        return [ofWhole.BestWordRight(), ofHalf.AcceptedRight(), ofHalf.FalseAccepts()];
    }

    private sealed record Condition(string Name, Func<AudioClip, Random, AudioClip> Degrade);

    /// <summary>One speaker's takes, their model of all words, and their model of every other word.</summary>
    private sealed record Speaker(Fold Fold, Recognizer Whole, Recognizer Half);
}
