using System.ComponentModel;
using CommunityToolkit.Mvvm.Input;
using Desktop.Services;

namespace Desktop.ViewModels;

/// <summary>Joins the parts of the window.</summary>
public sealed partial class MainViewModel
{
    private static readonly string[] FirstWords = ["stop", "next", "louder", "good night", "lights on"];

    private readonly IModelPicker _picker;

    public MainViewModel(IMicrophones microphones, IModelPicker picker)
    {
        _picker = picker;
        Vocabulary = new VocabularyViewModel(Notice);
        Microphone = new MicrophoneViewModel(microphones, Notice);
        NewWord = new NewWordViewModel(Vocabulary, Microphone, Notice);
        Commands = new CommandsViewModel(Vocabulary, Notice);
        Listening = new ListeningViewModel(Vocabulary, Commands, Microphone, Notice);

        OnChange(Vocabulary, nameof(Vocabulary.Recognizer), Commands.FollowVocabulary);
        OnChange(Commands, nameof(Commands.Current), Listening.FollowCommands);
        OnChange(Microphone, nameof(Microphone.Device), Listening.Restart);
        OnChange(NewWord, nameof(NewWord.IsRecording), () => Listening.IsHeld = NewWord.IsRecording);
    }

    public NoticeViewModel Notice { get; } = new();

    public VocabularyViewModel Vocabulary { get; }

    public MicrophoneViewModel Microphone { get; }

    public NewWordViewModel NewWord { get; }

    public CommandsViewModel Commands { get; }

    public ListeningViewModel Listening { get; }

    public Task StartAsync() =>
        Task.WhenAll(Vocabulary.EnrollAsync(builder => builder.EnrollSpelling(FirstWords)), Microphone.RefreshAsync());

    public void Stop()
    {
        Listening.IsOn = false;
        NewWord.RecordCommand.Cancel();
    }

    [RelayCommand]
    private async Task OpenAsync()
    {
        if (await _picker.PickToOpenAsync() is { } path)
        {
            await Vocabulary.OpenAsync(path);
        }
    }

    [RelayCommand]
    private async Task SaveAsync()
    {
        if (await _picker.PickToSaveAsync() is { } path)
        {
            await Vocabulary.SaveAsync(path);
        }
    }

    private static void OnChange(INotifyPropertyChanged source, string property, Action react) =>
        source.PropertyChanged += (_, change) =>
        {
            if (change.PropertyName == property)
            {
                react();
            }
        };
}
