using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Streaming;

/// <summary>
/// Cuts a stream where its loudness falls to that of the room, and judges each piece as a clip. Thread-safe.
/// </summary>
/// <remarks>
/// It serves any pipeline and costs almost nothing while the room is quiet, but other sounds make it deaf. Under a
/// grammar it finds one sentence between two pauses, also when it is spotting.
/// </remarks>
public sealed record PauseCutter : IStreamCutter
{
    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(Recognizer recognizer, ListenerOptions options)
    {
        ArgumentNullException.ThrowIfNull(recognizer);
        ArgumentNullException.ThrowIfNull(options);
        return options.Spotting ? recognizer.Model.FindTimingProblems("Wake words") : [];
    }

    /// <inheritdoc/>
    public IStreamCutting Start(StreamJudge judge)
    {
        ArgumentNullException.ThrowIfNull(judge);
        return new Cutting(judge);
    }

    private sealed class Cutting : IRestartingCutting
    {
        private const int Block = 2048;
        private const int PreRollFrames = 35;
        private const int LeastSoundingFrames = 6;

        /// <summary>A frame of bands reaches into those after it.</summary>
        private const int OverhangFrames = 4;

        private readonly StreamJudge _judge;
        private readonly BandAnalyzer _bands;
        private readonly int _pauseFrames;
        private readonly History _audio;
        private readonly int _spottingWindow;
        private readonly int _longestFrames;
        private Segmenter _segmenter;
        private long _heardUpTo;

        /// <summary>The latest recogniser with a grammar, and the same with any speech around its sentences.</summary>
        private (Recognizer Own, Recognizer Spotting)? _opened;

        public Cutting(StreamJudge judge)
        {
            _judge = judge;
            _bands = SpectralEndpointer.AnalyzerFor(judge.SampleRate);
            _pauseFrames = (int)(judge.Options.Pause / SpectralEndpointer.Framing.Step);
            _segmenter = new Segmenter(_pauseFrames);
            _longestFrames = (int)(Model.LongestUtterance / SpectralEndpointer.Framing.Step);

            int keptFrames = PreRollFrames + _longestFrames + _pauseFrames + OverhangFrames;
            _audio = new History(1, keptFrames * _bands.Step + Block, Block);
            _spottingWindow = Math.Min(Spotter.WindowFor(Model), _longestFrames * _bands.Step);
        }

        private Model Model => _judge.Recognizer.Model;

        public void Write(ReadOnlySpan<float> samples)
        {
            while (!samples.IsEmpty)
            {
                int count = Math.Min(samples.Length, Block);
                _audio.Write(samples[..count]);
                samples = samples[count..];

                using Scratch frames = _bands.Analyze(_audio[_segmenter.Frames * _bands.Step, _audio.End]);
                for (int at = 0; at < frames.Span.Length; at += _bands.Bands)
                {
                    Segment? ended = _segmenter.Add(frames.Span.Slice(at, _bands.Bands));
                    Review(ended, _segmenter.Frames * _bands.Step);
                }
            }
        }

        public void Flush() => Review(_segmenter.Close(), _audio.End);

        public void Restart()
        {
            _segmenter = new Segmenter(_pauseFrames);
            _audio.Clear();
            _heardUpTo = 0;
        }

        /// <summary>Only audio before <paramref name="now"/> is looked at, however much more the chunk held.</summary>
        private void Review(Segment? ended, long now)
        {
            bool isTimeToSpot = ended is not null || (_segmenter.IsOpen && _segmenter.Frames % Spotter.HopFrames == 0);
            if (_judge.Options.Spotting && Model.Grammar is null && isTimeToSpot)
            {
                Spot(now, isFinal: ended is not null);
            }

            if (_segmenter.SoFar is { Sounding: LeastSoundingFrames } begun)
            {
                _judge.NoteSpeech(isSpeaking: true, begun.First * _bands.Step);
            }

            if (ended is not { } segment)
            {
                return;
            }

            _judge.NoteSpeech(isSpeaking: false, segment.End * _bands.Step);

            // A sound that a spotted word was part of is not judged again as a whole.
            bool isWordSized = segment.Sounding >= LeastSoundingFrames && segment.End - segment.First <= _longestFrames;
            if (isWordSized && segment.First * _bands.Step >= _heardUpTo)
            {
                Recognize(Math.Max(_heardUpTo, (segment.First - PreRollFrames) * _bands.Step), now);
            }

            _heardUpTo = Math.Max(_heardUpTo, Math.Min(now, segment.End * _bands.Step));
        }

        private void Spot(long now, bool isFinal)
        {
            long from = Math.Max(_heardUpTo, now - _spottingWindow);
            Spotted? found = Spotter.Find(
                _audio[from, now],
                isFinal,
                _judge.Recognizer.Engine,
                _judge.TimeAt(from),
                _judge.Options.Alternatives
            );
            if (found is { } spotted && Model.RejectIfLengthIsUnlikely(spotted.Result).IsAccepted)
            {
                _judge.Report(spotted.Result);
                _heardUpTo = from + spotted.End;
            }
        }

        private void Recognize(long from, long to) =>
            _judge.Report(Model.RejectIfLengthIsUnlikely(_judge.Decide(_audio[from, to], from, ChooseRecognizer())));

        private Recognizer ChooseRecognizer()
        {
            Recognizer own = _judge.Recognizer;
            if (!_judge.Options.Spotting || own.Grammar is not { } grammar)
            {
                return own;
            }

            if (_opened?.Own != own)
            {
                _opened = (own, own.WithGrammar(Grammar.Sequence(Grammar.AnySpeech, grammar, Grammar.AnySpeech)));
            }

            return _opened.Value.Spotting;
        }
    }
}
