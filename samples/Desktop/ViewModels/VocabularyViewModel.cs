using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;

namespace Desktop.ViewModels;

/// <summary>The recogniser, which is immutable, and so is replaced by each change.</summary>
public sealed partial class VocabularyViewModel(NoticeViewModel notice) : ObservableObject
{
    private const double DefaultSensitivity = 0.5;

    private Task<bool> _latestChange = Task.FromResult(true);

    /// <summary>Null while there are no words.</summary>
    [ObservableProperty]
    public partial Recognizer? Recognizer { get; private set; }

    [ObservableProperty]
    public partial IReadOnlyList<KnownWord> Words { get; private set; } = [];

    [ObservableProperty]
    public partial double Sensitivity { get; set; } = DefaultSensitivity;

    [ObservableProperty]
    public partial bool IsTraining { get; private set; }

    public Task<bool> EnrollAsync(Action<RecognizerBuilder> enroll) =>
        ChangeAsync(current =>
        {
            RecognizerBuilder builder = current?.ToBuilder() ?? new RecognizerBuilder();
            enroll(builder);
            return builder.Build();
        });

    /// <summary>Makes a change off the UI thread, after any earlier one. The result is whether it was made.</summary>
    public Task<bool> ChangeAsync(Func<Recognizer?, Recognizer?> change)
    {
        _latestChange = ChangeAfterAsync(_latestChange, change);
        return _latestChange;
    }

    public async Task SaveAsync(string path)
    {
        await _latestChange;
        if (Recognizer is { } recognizer && await notice.TryAsync(() => recognizer.SaveAsync(path)))
        {
            notice.Tell($"Saved {Path.GetFileName(path)}.");
        }
    }

    public Task OpenAsync(string path) =>
        notice.TryAsync(async () =>
        {
            Recognizer opened = await Task.Run(() => Recognizer.LoadAsync(path));
            await ChangeAsync(_ => opened);
            Sensitivity = opened.Sensitivity;
        });

    [RelayCommand(AllowConcurrentExecutions = true)]
    private async Task RemoveAsync(string word) =>
        await ChangeAsync(current =>
        {
            bool isLast = current is null || current.Words.SequenceEqual([word]);
            return isLast ? null : current?.ToBuilder().Remove(word).Build();
        });

    partial void OnSensitivityChanged(double value) => Recognizer = Recognizer?.WithSensitivity(value);

    private async Task<bool> ChangeAfterAsync(Task earlier, Func<Recognizer?, Recognizer?> change)
    {
        notice.Dismiss();
        await earlier;
        IsTraining = true;
        Recognizer? current = Recognizer;
        bool isChanged = await notice.TryAsync(async () => Adopt(await Task.Run(() => change(current))));
        IsTraining = false;
        return isChanged;
    }

    private void Adopt(Recognizer? changed)
    {
        WarnOfNewSimilarWords(changed);
        Words = changed is null ? [] : [.. changed.Words.Reverse().Select(word => KnownWord.Of(changed, word))];
        Recognizer = changed?.WithSensitivity(Sensitivity);
    }

    private void WarnOfNewSimilarWords(Recognizer? changed)
    {
        IEnumerable<WordPair> before = Recognizer?.Report.SimilarWords ?? [];
        IEnumerable<WordPair> after = changed?.Report.SimilarWords ?? [];
        if (after.Except(before).ToArray() is [var closest, ..])
        {
            notice.Warn($"“{closest.First}” and “{closest.Second}” sound alike. Remove one, or use a longer phrase.");
        }
    }
}
