namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>A take that has been cut out for a scene.</summary>
internal sealed record Spoken(string Word, float[] Samples)
{
    public static Spoken From(Said said) => new(said.Word, Sound.CutOut(said.Clip));
}

/// <summary>A way to lay takes in a track, and its row in the manual.</summary>
internal sealed record Scene(string Name, Func<Spoken[], Random, Track> Lay);

/// <summary>Everyday conditions, made of real takes, sounds and rooms. Beeps and gain control are simulated.</summary>
internal sealed class Scenes(string corpora)
{
    public const string Quiet = "A quiet room";
    public const string OverMusic = "Music, 10 dB down";

    private const double FaintNoise = 40;

    private readonly float[] _pinkNoise = Load(corpora, "noise/pink_noise.wav");
    private readonly float[] _fan = Load(corpora, "noise/exercise_bike.wav");
    private readonly float[] _typing = Load(corpora, "sounds/keyboard.opus");
    private readonly float[] _indoors = Load(corpora, "sounds/indoors.opus");
    private readonly float[] _outdoors = Load(corpora, "sounds/outdoors.opus");
    private readonly float[] _music = Load(corpora, "sounds/music.opus");
    private readonly float[] _reading = Load(corpora, "speech/read-speech.ogg");
    private readonly float[][] _rooms =
    [
        .. Directory.GetFiles(Path.Combine(corpora, "sounds/rooms")).Order(StringComparer.Ordinal).Select(Sound.Load),
    ];

    /// <summary>All the recorded sounds that are not speech.</summary>
    public float[] OtherSounds => [.. _music, .. _indoors, .. _outdoors, .. _typing];

    public Scene[] All =>
        [
            new(Quiet, InQuiet),
            new("Digital silence around the words", (takes, _) =>
                InRow(takes, (track, index) => track.Wait(index == 0 ? 0 : 4))
            ),
            new("A loud chime, 0.15 s ahead of each word", AfterChimes),
            new("Pairs of commands with a gap of 0.1 s", InPairs),
            new("An alarm, 10 dB down", UnderAlarm),
            new("Typing, 10 dB down", Over(10, _typing)),
            new("Household and outdoor sounds, 15 dB down", Over(15, _indoors, _outdoors)),
            new(OverMusic, Over(10, _music)),
            new("Other talk, 15 dB down", Over(15, _reading)),
            new("A fan that starts and stops, 20 dB down", BesideFan),
            new("Automatic gain control", UnderGainControl),
            new(
                "A far microphone in a real room",
                Changed(
                    (samples, index) => Sound.AsLoudAsSpeech(Sound.Convolve(samples, _rooms[index % _rooms.Length]))
                )
            ),
            new("Clipped at a quarter of the peak", Changed((samples, _) => Clip(samples))),
            new("At 0.6 of the speed", Changed((samples, _) => Sound.Slow(samples, speed: 0.6))),
        ];

    /// <summary>Three seconds of reading lead straight into each take. Music and a household go on behind.</summary>
    public Track WithinTalk(Spoken[] takes, Random random)
    {
        Track track = InRow(takes, (laid, _) =>
            laid.Play(Sound.AsLoudAsSpeech(Draw(_reading, Sound.Samples(3), random)))
        );
        track.Mix(Draw(_music, track.Length, random), decibelsDown: 15);
        track.Mix(Draw(_indoors, track.Length, random), decibelsDown: 15);
        return WithFaintNoise(track, random);
    }

    private static float[] Load(string corpora, string name) => Sound.Load(Path.Combine(corpora, name));

    /// <summary>A stretch from anywhere in a sound, which repeats if it is too short.</summary>
    private static float[] Draw(float[] sound, int length, Random random)
    {
        int first = random.Next(sound.Length);
        return [.. Enumerable.Range(first, length).Select(i => sound[i % sound.Length])];
    }

    private static double Between(double least, double most, Random random) =>
        double.Lerp(least, most, random.NextDouble());

    private static Track InRow(Spoken[] takes, Action<Track, int> beforeEach)
    {
        var track = new Track();
        foreach ((int index, Spoken take) in takes.Index())
        {
            beforeEach(track, index);
            track.Say(take.Word, take.Samples);
        }

        track.Wait(1.5);
        return track;
    }

    private static Track Apart(Spoken[] takes, Random random) =>
        InRow(takes, (track, _) => track.Wait(Between(1.2, 2, random)));

    private static float[] Clip(float[] samples)
    {
        float ceiling = samples.Max(Math.Abs) / 4;
        return Array.ConvertAll(samples, sample => Math.Clamp(sample, -ceiling, ceiling));
    }

    private Track WithFaintNoise(Track track, Random random)
    {
        track.Mix(Draw(_pinkNoise, track.Length, random), FaintNoise);
        return track;
    }

    private Track InQuiet(Spoken[] takes, Random random) => WithFaintNoise(Apart(takes, random), random);

    private Func<Spoken[], Random, Track> Over(double decibelsDown, params float[][] sounds) =>
        (takes, random) =>
        {
            Track track = InQuiet(takes, random);
            Array.ForEach(sounds, sound => track.Mix(Draw(sound, track.Length, random), decibelsDown));
            return track;
        };

    /// <summary>A quiet room, with each take changed by its place in the row.</summary>
    private Func<Spoken[], Random, Track> Changed(Func<float[], int, float[]> change) =>
        (takes, random) =>
            InQuiet([.. takes.Select((take, index) => take with { Samples = change(take.Samples, index) })], random);

    private Track AfterChimes(Spoken[] takes, Random random)
    {
        void Chime(Track track, int index)
        {
            track.Wait(1.2);
            track.Play(Sound.Beep(hertz: Between(500, 1500, random), seconds: 0.15));
            track.Wait(0.15);
        }

        return WithFaintNoise(InRow(takes, Chime), random);
    }

    private Track InPairs(Spoken[] takes, Random random) =>
        WithFaintNoise(InRow(takes, (track, index) => track.Wait(index % 2 == 0 ? 1.5 : 0.1)), random);

    private Track UnderAlarm(Spoken[] takes, Random random)
    {
        float[] ring =
        [
            .. Sound.Beep(hertz: Between(900, 3000, random), seconds: 0.12),
            .. new float[Sound.Samples(0.13)],
        ];
        return Over(10, ring)(takes, random);
    }

    /// <summary>Half of the words have the fan, from 1 s ahead of them to 0.6 s past their end.</summary>
    private Track BesideFan(Spoken[] takes, Random random)
    {
        Track track = InQuiet(takes, random);
        foreach (Cue cue in track.Cues.Where((_, index) => index % 2 == 1))
        {
            int first = cue.First - Sound.Samples(1);
            int length = cue.End + Sound.Samples(0.6) - first;
            track.Mix(Draw(_fan, length, random), decibelsDown: 20, first);
        }

        return track;
    }

    private Track UnderGainControl(Spoken[] takes, Random random)
    {
        Track track = Apart(takes, random);
        track.Mix(Draw(_pinkNoise, track.Length, random), decibelsDown: 30);
        track.ControlGain();
        return track;
    }
}
