using System.Collections.Immutable;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Numerics.Tensors;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;
using IsolatedWordSdk.Searching;

namespace IsolatedWordSdk.Streaming;

/// <summary>Hears words in an endless stream of audio, which is pushed to it in chunks of any size.</summary>
/// <remarks>
/// The results do not depend on the chunking. It owns no thread and needs no disposal. One thread at a time may use it,
/// and any number of listeners may share a recogniser.
/// </remarks>
public sealed class Listener
{
    /// <summary>A large chunk goes on in blocks so long that many frames share a pass through the encoder.</summary>
    private const int BlockFrames = 8192;

    /// <summary>Far beyond any real scale, and small enough that no power overflows.</summary>
    private const float LargestSample = 1e10f;

    private static readonly IStreamCutter Continuous = new ContinuousCutter();
    private static readonly IStreamCutter AtPauses = new PauseCutter();

    private readonly int _sampleRate;
    private readonly int _channels;
    private readonly ListenerOptions _options;
    private readonly float[] _block;
    private readonly Resampler _resampler;
    private readonly List<RecognitionResult> _heard = [];
    private readonly Notices _notices;
    private readonly WakeGate? _wake;
    private readonly RecentAudio? _audio;
    private ChannelMixer _mixer;
    private StreamJudge _judge;
    private IStreamCutting _cutting;
    private volatile Recognizer _recognizer;
    private int _waiting;
    private long _frames;
    private long _written;

    /// <summary>Creates a listener for interleaved audio at the given rate.</summary>
    /// <exception cref="ArgumentException">
    /// The rate or the number of channels is past a limit, or the recogniser does not suit the options.
    /// </exception>
    public Listener(Recognizer recognizer, int sampleRate, int channels = 1, ListenerOptions? options = null)
    {
        AudioLimits.ThrowIfUnusable(sampleRate, channels);
        _sampleRate = sampleRate;
        _channels = channels;
        _options = options ?? new ListenerOptions();
        _recognizer = Adapt(Guard.NotNull(recognizer, nameof(recognizer)));
        _notices = new Notices(_options);
        _wake = _options.WakeWord is { } wakeWord ? new WakeGate(wakeWord, _options, _notices) : null;
        _audio = _options.KeepAudio ? new RecentAudio(recognizer.SampleRate) : null;
        _block = new float[BlockFrames * channels];
        _resampler = new Resampler(sampleRate, recognizer.SampleRate);
        _mixer = new ChannelMixer(channels);
        StartCutting(_recognizer, TimeSpan.Zero);
    }

    /// <summary>
    /// The recogniser. Any thread may replace it at any time, to narrow the vocabulary with
    /// <see cref="Recognizer.WithActiveWords(IEnumerable{string})"/> or to swap the model.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The new one analyses at another sample rate, or does not suit the options.
    /// </exception>
    public Recognizer Recognizer
    {
        get => _recognizer;
        set
        {
            if (Guard.NotNull(value).SampleRate != _recognizer.SampleRate)
            {
                throw new ArgumentException(
                    $"This listener analyses at {_recognizer.SampleRate} Hz, and the new recogniser at "
                        + $"{value.SampleRate} Hz. Make a new listener for it.",
                    nameof(value)
                );
            }

            _recognizer = Adapt(value);
        }
    }

    /// <summary>How much audio has been pushed. Results count their times in the same way.</summary>
    public TimeSpan Position => AudioTime.Of(_frames, _sampleRate);

    /// <summary>Takes the next samples, and returns the words that they complete: usually none.</summary>
    /// <exception cref="ArgumentException">A sample is not finite. None of the chunk is then used.</exception>
    public ImmutableArray<RecognitionResult> Push(ReadOnlySpan<float> samples)
    {
        if (AudioLimits.FindSampleProblem(samples, "The chunk") is { } problem)
        {
            throw new ArgumentException(problem, nameof(samples));
        }

        long started = Stopwatch.GetTimestamp();
        while (!samples.IsEmpty)
        {
            int count = Math.Min(samples.Length, _block.Length - _waiting);
            TensorPrimitives.Clamp(samples[..count], -LargestSample, LargestSample, _block.AsSpan(_waiting));
            Process(count);
            samples = samples[count..];
        }

        return TakeResults(started);
    }

    /// <summary>Takes the next 16-bit samples, and returns the words that they complete: usually none.</summary>
    public ImmutableArray<RecognitionResult> Push(ReadOnlySpan<short> samples)
    {
        long started = Stopwatch.GetTimestamp();
        while (!samples.IsEmpty)
        {
            int count = Math.Min(samples.Length, _block.Length - _waiting);
            Pcm.ToFloat(samples[..count], _block.AsSpan(_waiting));
            Process(count);
            samples = samples[count..];
        }

        return TakeResults(started);
    }

    /// <summary>
    /// Returns the word that is still waiting for its pause, as at the end of a stream. More audio may follow.
    /// </summary>
    public ImmutableArray<RecognitionResult> Flush()
    {
        long started = Stopwatch.GetTimestamp();
        using PooledBuffer tail = PooledBuffer.Rent();
        _resampler.Flush(tail);
        Cut(tail.Span);
        _cutting.Flush();
        AddAudio();
        Restart();
        return TakeResults(started);
    }

    /// <summary>Forgets all audio so far, so that nothing in it is reported. <see cref="Position"/> runs on.</summary>
    public void Reset()
    {
        Restart();
        _wake?.Reset(Position);
        _notices.Tell();
    }

    internal bool TakesMonoAt(int sampleRate) => _channels == 1 && _sampleRate == sampleRate;

    private void Restart()
    {
        _resampler.Reset();
        _mixer = new ChannelMixer(_channels);
        _audio?.Restart(Position);
        if (_cutting is not IRestartingCutting own || _judge.Recognizer != _recognizer)
        {
            StartCutting(_recognizer, Position);
            return;
        }

        _notices.NoteSpeech(isSpeaking: false, Position);
        _judge.Results = _judge.Results with { Origin = Position };
        own.Restart();
        _written = 0;
    }

    private IStreamCutter CutterFor(Recognizer recognizer) =>
        _options.Cutter ?? (ContinuousCutter.CanCut(recognizer) ? Continuous : AtPauses);

    /// <summary>The recogniser under the options' grammar and wake word, if it suits them.</summary>
    private Recognizer Adapt(Recognizer given)
    {
        Recognizer recognizer = given.WithGrammar(_options.Grammar ?? given.Grammar).WithWakeWord(_options.WakeWord);
        string[] problems = [.. CutterFor(recognizer).FindProblems(recognizer, _options)];
        return problems.Length == 0
            ? recognizer
            : throw new ArgumentException(string.Join(Environment.NewLine, problems));
    }

    [MemberNotNull(nameof(_judge), nameof(_cutting))]
    private void StartCutting(Recognizer recognizer, TimeSpan origin)
    {
        var results = new ResultSink(_heard, _options.Alternatives, origin)
        {
            OnSpeech = _notices.NoteSpeech,
            Admits = _wake is null ? null : _wake.Admits,
            IsAwakeAt = _wake is null ? null : _wake.IsAwakeAt,
        };
        _judge = new StreamJudge(recognizer, _options with { Grammar = recognizer.Grammar }, results);
        _notices.NoteSpeech(isSpeaking: false, origin);
        _cutting = CutterFor(recognizer).Start(_judge);
        _written = 0;
    }

    /// <summary>Hands mono samples at the recogniser's rate to the cutter.</summary>
    private void Cut(ReadOnlySpan<float> samples)
    {
        Recognizer recognizer = _recognizer;
        if (recognizer != _judge.Recognizer && !CanGoOn(_judge.Recognizer, recognizer))
        {
            _cutting.Flush();
            StartCutting(recognizer, _judge.TimeAt(_written));
        }

        _judge.Recognizer = recognizer;
        _audio?.Write(samples);
        _cutting.Write(samples);
        _written += samples.Length;
        _wake?.Advance(_judge.TimeAt(_written));
        AddAudio();
    }

    /// <summary>Gives the latest results their audio, while that is still at hand.</summary>
    private void AddAudio()
    {
        for (int index = _heard.Count - 1; _audio is not null && index >= 0 && _heard[index].Audio is null; index--)
        {
            _heard[index] = _audio.AddTo(_heard[index]);
        }
    }

    /// <summary>
    /// A continuous search keeps frames, which are of no use to another front end, for its own longest word.
    /// </summary>
    private bool CanGoOn(Recognizer earlier, Recognizer later)
    {
        if (CutterFor(earlier) is not ContinuousCutter && CutterFor(later) is not ContinuousCutter)
        {
            return true;
        }

        return CutterFor(earlier) == CutterFor(later)
            && earlier.Engine.GetType() == later.Engine.GetType()
            && (earlier.Grammar is null) == (later.Grammar is null)
            && earlier.Pipeline.FrontEnd.Equals(later.Pipeline.FrontEnd)
            && earlier.Model.LongestUtterance >= later.Model.LongestUtterance;
    }

    /// <summary>A chunk may end inside a frame, whose first channels then wait for the next.</summary>
    private void Process(int added)
    {
        (int frames, int rest) = Math.DivRem(_waiting + added, _channels);
        using var mono = new Scratch(frames);
        _mixer.Mix(_block.AsSpan(0, frames * _channels), mono.Span);
        _block.AsSpan(frames * _channels, rest).CopyTo(_block);
        _waiting = rest;
        _frames += frames;

        using PooledBuffer converted = PooledBuffer.Rent();
        _resampler.Write(mono.Span, converted);
        Cut(converted.Span);
    }

    private ImmutableArray<RecognitionResult> TakeResults(long started)
    {
        foreach (RecognitionResult result in _heard)
        {
            Telemetry.Record(result, "stream", started);
        }

        ImmutableArray<RecognitionResult> results = _heard.Count == 0 ? [] : [.. _heard];
        _heard.Clear();
        _notices.Tell();
        return results;
    }
}
