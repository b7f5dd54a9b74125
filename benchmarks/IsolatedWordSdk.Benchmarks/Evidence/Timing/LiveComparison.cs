using System.Diagnostics;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>What listening costs when the audio comes as a microphone gives it, 20 ms at a time.</summary>
internal static class LiveComparison
{
    public const string Title = "Listening live";

    private const int OwnTakes = 3;
    private const int Commands = 10;
    private const int Rounds = 3;

    /// <summary>So many streams take turns on one core, which is too many for its caches.</summary>
    private const int Streams = 16;

    private const double MillisecondsInChunk = 1000.0 * Sound.Frame / Sound.Rate;

    public static void Run(string corpora) => Widths.Compare(Title, "20 words of three takes", corpora);

    public static IEnumerable<Figure> Measure(string corpora)
    {
        Fold speaker = new Splits(corpora, "mandarin").OwnTakes(OwnTakes)[0];
        Recognizer model = speaker.Train();
        float[][] chunks = [.. MakeAudio(speaker, corpora).Chunk(Sound.Frame)];

        double[] listening = TimePushes(model, chunks, new ListenerOptions());
        double[] spotting = TimePushes(model, chunks, new ListenerOptions { Spotting = true });
        yield return new("Share of one core, %", $"{100 * listening.Average() / MillisecondsInChunk:0.00}");
        yield return new("The same when spotting", $"{100 * spotting.Average() / MillisecondsInChunk:0.00}");
        yield return new("The slowest `Push`, ms", $"{listening.Max():0.0}");

        double ofAll = Clock.Milliseconds(() => TakeTurns(model, chunks), rounds: 2);
        yield return new("Streams that a core carries", $"{Streams * chunks.Length * MillisecondsInChunk / ofAll:0}");
    }

    /// <summary>Commands with pauses, and then half a minute of talk.</summary>
    private static float[] MakeAudio(Fold speaker, string corpora)
    {
        var track = new Track();
        foreach (Said said in speaker.Test.DistinctBy(said => said.Word).Take(Commands))
        {
            track.Say(said.Word, Sound.CutOut(said.Clip));
            track.Wait(1);
        }

        float[] reading = Sound.Load(Path.Combine(corpora, "speech/read-speech.ogg"));
        track.Play(Sound.AsLoudAsSpeech(reading[..Sound.Samples(30)]));
        track.Mix(Sound.Hiss(track.Length, new Random(1)), decibelsDown: 40);
        return track.Samples.ToArray();
    }

    /// <summary>Each push's least time in some rounds, which leaves out the compiler and other processes.</summary>
    private static double[] TimePushes(Recognizer model, float[][] chunks, ListenerOptions options)
    {
        double[] least = [.. Enumerable.Repeat(double.PositiveInfinity, chunks.Length)];
        void Round()
        {
            var listener = new Listener(model, Sound.Rate, options: options);
            for (int index = 0; index < chunks.Length; index++)
            {
                long start = Stopwatch.GetTimestamp();
                listener.Push(chunks[index]);
                least[index] = Math.Min(least[index], Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }
        }

        Clock.Warmed(Round);
        Clock.Milliseconds(Round, Rounds);
        return least;
    }

    private static void TakeTurns(Recognizer model, float[][] chunks)
    {
        Listener[] listeners = [.. Enumerable.Range(0, Streams).Select(_ => new Listener(model, Sound.Rate))];
        foreach (float[] chunk in chunks)
        {
            Array.ForEach(listeners, listener => listener.Push(chunk));
        }
    }
}
