using IsolatedWordSdk.Audio;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>
/// A thousand made-up words. Each is the first half of one real digit and the second half of another.
/// </summary>
internal sealed class InventedWords
{
    /// <summary>By speaker, digit and take.</summary>
    private readonly AudioClip[][][] _clips;

    public InventedWords(Recording[] digits)
    {
        _clips = [.. digits.GroupBy(take => take.Speaker).Select(LoadByDigit)];
    }

    /// <summary>
    /// The units and tens of <paramref name="word"/> choose the digits, and its hundreds the speakers.
    /// </summary>
    public AudioClip Say(int word, int take)
    {
        int hundreds = word / 100;
        int firstSpeaker = hundreds % 6;
        int secondSpeaker = hundreds % 5 + hundreds / 5;
        AudioClip first = _clips[firstSpeaker][word % 10][take];
        AudioClip second = _clips[secondSpeaker][word / 10 % 10][take];

        ReadOnlySpan<float> start = first.Samples.Span[..(first.Samples.Length / 2)];
        ReadOnlySpan<float> end = second.Samples.Span[(second.Samples.Length / 2)..];
        return AudioClip.FromSamples([.. start, .. end], first.SampleRate);
    }

    private static AudioClip[][] LoadByDigit(IEnumerable<Recording> speaker) =>
        [.. speaker.GroupBy(take => take.Word).Select(Load)];

    private static AudioClip[] Load(IEnumerable<Recording> takes) => [.. takes.Select(take => take.Load())];
}
