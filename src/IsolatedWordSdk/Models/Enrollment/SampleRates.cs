using IsolatedWordSdk.Core;
using IsolatedWordSdk.Endpointing;

namespace IsolatedWordSdk.Enrollment;

/// <summary>A take of a word, and the rate of its audio.</summary>
internal sealed record RatedSource(string Word, TakeSource Source, int SampleRate);

/// <summary>Chooses the rate of a model from its takes, and tells the user where they disagree.</summary>
internal static class SampleRates
{
    public const int Narrowband = 8000;
    public const int Wideband = 16_000;

    private const int TakesProbed = 64;

    /// <summary>A band that some takes lack would tell the takes apart, not the words.</summary>
    public static int Choose(TakeSource[] sources, IEndpointer endpointer, CancellationToken cancellationToken)
    {
        TakeSource[] probed = sources.Spread(TakesProbed);
        bool[] isNarrow = Parallelism.Map(probed.Length, i => IsNarrowSpeech(probed[i], endpointer), cancellationToken);
        return isNarrow.Contains(true) ? Narrowband : Wideband;
    }

    /// <summary>
    /// A note on the narrowband takes, if they cost the model its upper band or lack one that it has.
    /// </summary>
    public static TakeNote? NoteMixture(IReadOnlyList<RatedSource> takes, int modelRate)
    {
        RatedSource[] narrow = [.. takes.Where(take => take.SampleRate < Wideband)];
        bool isAllNarrow = narrow.Length == takes.Count && modelRate < Wideband;
        if (narrow.Length == 0 || isAllNarrow)
        {
            return null;
        }

        string names = TakeSource.Summarize(Array.ConvertAll(narrow, take => take.Source));
        string cost =
            modelRate < Wideband
                ? $"so the whole model works at {modelRate} Hz, and the other takes lose their upper band"
                : $"but the model works at {modelRate} Hz, so a band that other takes have is missing there";
        string message =
            $"{names}: the rate is only {narrow[0].SampleRate} Hz, {cost}. "
            + $"Record at {Wideband} Hz or more, or set the sample rate.";
        return new TakeNote(narrow[0].Word, narrow[0].Source.Name, TakeProblem.Narrowband, message);
    }

    private static bool IsNarrowSpeech(TakeSource source, IEndpointer endpointer)
    {
        try
        {
            return source.Load?.Invoke() is { SampleRate: < Wideband } clip && endpointer.FindSpeech(clip) is not null;
        }
        catch (Exception error) when (Files.IsInputError(error))
        {
            // It is reported when the takes are read.
            return false;
        }
    }
}
