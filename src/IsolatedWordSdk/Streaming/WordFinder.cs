using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Streaming;

/// <summary>Hands each word-sized sound of a mono stream, at the model's rate, to the code that recognises clips. Not thread-safe.</summary>
internal sealed class WordFinder
{
    private const int Block = 2048;
    private const int PreRollFrames = 35;
    private const int LeastSoundingFrames = 6;

    private readonly ListenerOptions _options;
    private readonly TimeSpan _origin;
    private readonly int _sampleRate;
    private readonly BandAnalyzer _bands;
    private readonly Segmenter _segmenter;
    private readonly AudioWindow _audio;
    private readonly int _spottingWindow;
    private readonly int _longestFrames;
    private long _heardUpTo;

    public WordFinder(Model model, ListenerOptions options, TimeSpan origin)
    {
        (_options, _origin, _sampleRate) = (options, origin, model.Analyzer.SampleRate);
        _bands = SpectralEndpointer.AnalyzerFor(_sampleRate);
        int pauseFrames = (int)(options.Pause / SpectralEndpointer.Framing.Step);
        _segmenter = new Segmenter(pauseFrames);

        // There is room for a slow speaker, for a breath before the word, and for a model with longer words to be swapped in.
        _longestFrames = (int)(100 * Math.Clamp(2 * model.Durations.Max(word => word.Longest) + 0.5, 3, Analyzer.LongestWord.TotalSeconds));
        _audio = new AudioWindow((PreRollFrames + _longestFrames + pauseFrames + 4) * _bands.Step + Block, Block);
        _spottingWindow = options.Spotting ? Math.Min(Spotter.WindowFor(model), _longestFrames * _bands.Step) : 0;
    }

    public void Write(ReadOnlySpan<float> samples, Model model, List<RecognitionResult> heard)
    {
        for (int count; !samples.IsEmpty; samples = samples[count..])
        {
            count = Math.Min(samples.Length, Block);
            _audio.Write(samples[..count]);
            using Scratch frames = _bands.Analyze(_audio[_segmenter.Frames * _bands.Step, _audio.End]);
            for (int at = 0; at < frames.Span.Length; at += _bands.Bands)
            {
                Segment? ended = _segmenter.Add(frames.Span.Slice(at, _bands.Bands));
                Review(ended, _segmenter.Frames * _bands.Step, model, heard);
            }
        }
    }

    public void Flush(Model model, List<RecognitionResult> heard) => Review(_segmenter.Close(), _audio.End, model, heard);

    /// <summary>A sound far shorter or longer than every take of a word is not that word, however well it can be warped to fit.</summary>
    private static bool HasLikelyLength(RecognitionResult result, Model model) =>
        model.Durations[model.Words.IndexOf(result.Word!)] is var (shortest, longest)
        && (result.End - result.Start).TotalSeconds is double seconds && seconds >= shortest / 2 && seconds <= 2 * longest;

    /// <summary>Only audio before <paramref name="now"/> is looked at, however much more the chunk held.</summary>
    private void Review(Segment? ended, long now, Model model, List<RecognitionResult> heard)
    {
        if (_options.Spotting && (ended is not null || (_segmenter.IsOpen && _segmenter.Frames % Spotter.HopFrames == 0)))
        {
            long from = Math.Max(_heardUpTo, now - _spottingWindow);
            if (Spotter.Find(_audio[from, now], isFinal: ended is not null, model, TimeAt(from), _options.Alternatives) is { } spotted && HasLikelyLength(spotted.Result, model))
            {
                heard.Add(spotted.Result);
                _heardUpTo = from + spotted.End;
            }
        }

        if (ended is { } segment)
        {
            // A sound that a spotted word was part of is not judged again as a whole.
            if (segment.Sounding >= LeastSoundingFrames && segment.End - segment.First <= _longestFrames && segment.First * _bands.Step >= _heardUpTo)
            {
                Recognize(Math.Max(_heardUpTo, (segment.First - PreRollFrames) * _bands.Step), now, model, heard);
            }

            _heardUpTo = Math.Max(_heardUpTo, Math.Min(now, segment.End * _bands.Step));
        }
    }

    private void Recognize(long from, long to, Model model, List<RecognitionResult> heard)
    {
        using Utterance utterance = model.Analyzer.Analyze(_audio[from, to], _sampleRate, model.Adaptation.Tolerance);
        RecognitionResult result = model.Decide(utterance, TimeAt(from), _options.Alternatives);
        result = result.IsAccepted && !HasLikelyLength(result, model) ? result with { Reason = RejectionReason.UnknownWord } : result;
        if (result.IsAccepted || (_options.ReportRejections && utterance.HasSpeech))
        {
            heard.Add(result);
        }
    }

    private TimeSpan TimeAt(long sample) => _origin + AudioTime.Of(sample, _sampleRate);
}
