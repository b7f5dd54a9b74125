using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;

namespace Desktop.ViewModels;

/// <summary>A word that was heard, which the recogniser learns from once it is marked.</summary>
public sealed partial class HeardWord(string text, double confidence, AudioClip audio, VocabularyViewModel vocabulary)
    : ObservableObject
{
    public string Text => text;

    public double Confidence => confidence;

    public DateTime Time { get; } = DateTime.Now;

    [ObservableProperty]
    public partial bool CanMark { get; private set; } = true;

    [ObservableProperty]
    public partial bool IsRight { get; private set; }

    [ObservableProperty]
    public partial bool IsWrong { get; private set; }

    [RelayCommand]
    private async Task ConfirmAsync() => IsRight = await LearnAsync(recognizer => recognizer.Confirm(text, audio));

    [RelayCommand]
    private async Task RejectAsync() => IsWrong = await LearnAsync(recognizer => recognizer.Reject(audio));

    private async Task<bool> LearnAsync(Func<Recognizer, Recognizer> learn)
    {
        CanMark = false;
        bool hasLearned = await vocabulary.ChangeAsync(current =>
            learn(current ?? throw new InvalidOperationException("There are no words. Add one first."))
        );
        CanMark = !hasLearned;
        return hasLearned;
    }
}
