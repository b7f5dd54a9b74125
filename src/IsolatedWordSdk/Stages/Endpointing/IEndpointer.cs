using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Endpointing;

/// <summary>Finds where the word is in a clip.</summary>
public interface IEndpointer : IStage
{
    /// <summary>
    /// Finds the range of mono <paramref name="samples"/> that holds the word, or null if nobody speaks.
    /// </summary>
    Range? FindSpeech(ReadOnlySpan<float> samples, int sampleRate);
}

/// <summary>Uses an endpointer on its own.</summary>
public static class EndpointerExtensions
{
    /// <summary>Finds when the word begins and ends. It returns null if nobody speaks.</summary>
    public static (TimeSpan Start, TimeSpan End)? FindSpeech(this IEndpointer endpointer, AudioClip clip)
    {
        ArgumentNullException.ThrowIfNull(endpointer);
        ArgumentNullException.ThrowIfNull(clip);
        if (endpointer.FindSpeech(clip.Samples.Span, clip.SampleRate) is not { } speech)
        {
            return null;
        }

        (int start, int length) = speech.GetOffsetAndLength(clip.Samples.Length);
        return (AudioTime.Of(start, clip.SampleRate), AudioTime.Of(start + length, clip.SampleRate));
    }
}
