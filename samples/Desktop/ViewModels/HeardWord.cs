using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;

namespace Desktop.ViewModels;

/// <summary>A word or sentence that was heard. The recogniser learns from a word once it is marked.</summary>
public sealed partial class HeardWord(
    string text,
    RecognitionResult result,
    AudioClip audio,
    VocabularyViewModel vocabulary
) : ObservableObject
{
    public string Text => text;

    public double Confidence => result.Confidence;

    public string Slots => string.Join(", ", result.Slots.Select(slot => $"{slot.Key} = {slot.Value}"));

    public DateTime Time { get; } = DateTime.Now;

    [ObservableProperty]
    public partial bool CanMark { get; private set; } = vocabulary.Words.Any(word => word.Text == text);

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
