using System.Collections.ObjectModel;
using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;
using IsolatedWordSdk.Streaming;

namespace Desktop.ViewModels;

/// <summary>Listens off the UI thread, and keeps what was heard.</summary>
public sealed partial class ListeningViewModel(
    VocabularyViewModel vocabulary,
    CommandsViewModel commands,
    MicrophoneViewModel microphone,
    NoticeViewModel notice
) : ObservableObject
{
    private const int MostHeardWords = 50;

    private Listener? _listener;

    /// <summary>The latest first.</summary>
    public ObservableCollection<HeardWord> Heard { get; } = [];

    [ObservableProperty]
    [NotifyPropertyChangedFor(nameof(Status), nameof(Headline))]
    public partial bool IsOn { get; set; }

    /// <summary>Whether it is standing aside, so that takes are not heard as commands.</summary>
    [ObservableProperty]
    public partial bool IsHeld { get; set; }

    [ObservableProperty]
    [NotifyPropertyChangedFor(nameof(Status))]
    public partial bool IsSpeaking { get; private set; }

    /// <summary>The wake word of the listener that is running, if it has one.</summary>
    [ObservableProperty]
    [NotifyPropertyChangedFor(nameof(Status))]
    public partial string? WakeWord { get; private set; }

    [ObservableProperty]
    [NotifyPropertyChangedFor(nameof(Status))]
    public partial bool IsAwake { get; private set; }

    public string Status =>
        this switch
        {
            { IsOn: false } => "Microphone off",
            { WakeWord: not null, IsAwake: false } => $"Waiting for “{WakeWord}”",
            { IsSpeaking: true } => "Somebody is speaking",
            _ => "Listening",
        };

    public string Headline => IsOn ? Heard.FirstOrDefault()?.Text ?? "Say one of your words" : "Ready when you are";

    /// <summary>Hands the listener the latest recogniser, without a gap if it can take it.</summary>
    public void FollowCommands()
    {
        if (commands.Current is not { } latest)
        {
            IsOn = false;
        }
        else if (_listener?.Recognizer.SampleRate == latest.Recognizer.SampleRate && WakeWord == latest.WakeWord)
        {
            _listener.Recognizer = latest.Recognizer;
        }
        else
        {
            Restart();
        }
    }

    public void Restart()
    {
        ListenCommand.Cancel();
        _listener = null;
        IsSpeaking = false;
        IsAwake = false;
        if (IsOn && !IsHeld && commands.Current is { } latest)
        {
            WakeWord = latest.WakeWord;
            ListenCommand.Execute(latest);
        }
    }

    partial void OnIsOnChanged(bool value) => Restart();

    partial void OnIsHeldChanged(bool value) => Restart();

    [RelayCommand]
    private void Start()
    {
        notice.Dismiss();
        IsOn = true;
    }

    [RelayCommand]
    private void Pause() => IsOn = false;

    [RelayCommand]
    private async Task ListenAsync(Commands wanted, CancellationToken cancellation)
    {
        await notice.TryAsync(() => microphone.UseAsync(source => HearAsync(wanted, source, cancellation)));
        if (!cancellation.IsCancellationRequested)
        {
            IsOn = false;
        }
    }

    private Task HearAsync(Commands wanted, IAudioSource source, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();

        // Each of these carries its reports from the audio's thread to the UI's.
        IProgress<RecognitionResult> results = new Progress<RecognitionResult>(Show);
        IProgress<bool> speech = new Progress<bool>(isSpeaking =>
            IsSpeaking = isSpeaking && !cancellation.IsCancellationRequested
        );
        IProgress<bool> waking = new Progress<bool>(isAwake =>
            IsAwake = isAwake && !cancellation.IsCancellationRequested
        );

        var options = new ListenerOptions
        {
            KeepAudio = true,
            OnSpeechStarted = _ => speech.Report(true),
            OnSpeechEnded = _ => speech.Report(false),
            WakeWord = wanted.WakeWord,
            OnWoken = _ => waking.Report(true),
            OnWakeTimedOut = _ => waking.Report(false),
        };
        _listener = new Listener(wanted.Recognizer, source.SampleRate, channels: 1, options);
        IAsyncEnumerable<RecognitionResult> words = _listener.ListenAsync(source, cancellation);
        return Task.Run(ReportWordsAsync, cancellation);

        async Task ReportWordsAsync()
        {
            await foreach (RecognitionResult result in words)
            {
                results.Report(result);
            }
        }
    }

    private void Show(RecognitionResult result)
    {
        if (result is not { Word: { } word, Audio: { } audio })
        {
            return;
        }

        Heard.Insert(0, new HeardWord(word, result, audio, vocabulary));
        if (Heard.Count > MostHeardWords)
        {
            Heard.RemoveAt(MostHeardWords);
        }

        OnPropertyChanged(nameof(Headline));
    }
}
