using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;
using IsolatedWordSdk.Streaming;

namespace Desktop.ViewModels;

/// <summary>Adds a word, by its spelling or from takes.</summary>
public sealed partial class NewWordViewModel(
    VocabularyViewModel vocabulary,
    MicrophoneViewModel microphone,
    NoticeViewModel notice
) : ObservableObject
{
    private const int TakesOfWord = 3;

    [ObservableProperty]
    [NotifyCanExecuteChangedFor(nameof(SpellCommand), nameof(RecordCommand))]
    public partial string? Text { get; set; }

    [ObservableProperty]
    public partial bool IsRecording { get; private set; }

    [ObservableProperty]
    public partial string? Prompt { get; private set; }

    [ObservableProperty]
    public partial string? Progress { get; private set; }

    private string Word => Text?.Trim() ?? "";

    private bool HasWord => Word.Length > 0;

    [RelayCommand(CanExecute = nameof(HasWord))]
    private Task SpellAsync()
    {
        string word = Word;
        return AddAsync(word, builder => EnrollSpelling(builder, word));
    }

    [RelayCommand(CanExecute = nameof(HasWord), IncludeCancelCommand = true)]
    private async Task RecordAsync(CancellationToken cancellation)
    {
        string word = Word;
        List<AudioClip> takes = [];
        notice.Dismiss();
        Prompt = "Get ready";
        Progress = "Opening the microphone";

        IsRecording = true;
        await notice.TryAsync(() => microphone.UseAsync(source => RecordTakesAsync(source, word, takes, cancellation)));
        IsRecording = false;

        if (takes.Count == TakesOfWord)
        {
            await AddAsync(word, builder => takes.ForEach(take => builder.Enroll(word, take)));
        }
    }

    private async Task RecordTakesAsync(
        IAudioSource source,
        string word,
        List<AudioClip> takes,
        CancellationToken cancellation
    )
    {
        while (takes.Count < TakesOfWord)
        {
            Prompt = takes.Count == 0 ? $"Say “{word}”" : $"Say “{word}” again";
            Progress = $"Take {takes.Count + 1} of {TakesOfWord}";
            AudioClip? take = await Task.Run(() => source.RecordTakeAsync(cancellation), cancellation);
            if (take is null)
            {
                notice.Warn($"Nothing was heard, so “{word}” was not added. Move closer and record it again.");
                return;
            }

            takes.Add(take);
        }
    }

    private async Task AddAsync(string word, Action<RecognizerBuilder> enroll)
    {
        bool isAdded = await vocabulary.EnrollAsync(enroll);

        // The user may have begun the next word meanwhile.
        if (isAdded && Word == word)
        {
            Text = "";
        }
    }

    /// <summary>The SDK's own message offers IPA as the way out, and this window offers recording.</summary>
    private static void EnrollSpelling(RecognizerBuilder builder, string word)
    {
        try
        {
            builder.EnrollSpelling(word);
        }
        catch (ArgumentException error)
        {
            throw new ArgumentException($"“{word}” cannot be read as English. Record it instead.", error);
        }
    }
}
