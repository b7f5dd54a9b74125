using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;
using IsolatedWordSdk.Connected;

namespace Desktop.ViewModels;

/// <summary>What the listener uses: a recogniser, and the word that it waits for, if any.</summary>
public sealed record Commands(Recognizer Recognizer, string? WakeWord);

/// <summary>Adds a sentence and a wake word to the vocabulary's words, for listening only.</summary>
public sealed partial class CommandsViewModel(VocabularyViewModel vocabulary, NoticeViewModel notice) : ObservableObject
{
    /// <summary>What <see cref="Current"/> was trained for.</summary>
    private Choices? _trainedFor;

    [ObservableProperty]
    public partial bool HasSentence { get; set; }

    [ObservableProperty]
    public partial string Sentence { get; set; } = "set the volume to (0..100){level}";

    [ObservableProperty]
    public partial bool HasWakeWord { get; set; }

    [ObservableProperty]
    public partial string WakeWord { get; set; } = "computer";

    /// <summary>Null while there are no words.</summary>
    [ObservableProperty]
    public partial Commands? Current { get; private set; }

    private Choices Wanted =>
        new(vocabulary.Words, HasSentence ? Sentence : null, HasWakeWord ? WakeWord.Trim() : null);

    public void FollowVocabulary()
    {
        if (vocabulary.Recognizer is not { } words)
        {
            Current = null;
        }
        else if (!HasSentence && !HasWakeWord)
        {
            _trainedFor = null;
            Current = new Commands(words, WakeWord: null);
        }
        else if (Current is not null && Wanted == _trainedFor)
        {
            Current = Current with { Recognizer = Current.Recognizer.WithSensitivity(words.Sensitivity) };
        }
        else
        {
            TrainCommand.Execute(words);
        }
    }

    /// <summary>Each of the vocabulary's words stays a command of its own, beside the sentence.</summary>
    private static Recognizer Extend(Recognizer words, string? sentence, string? wakeWord)
    {
        RecognizerBuilder builder = words.ToBuilder();
        if (sentence is not null)
        {
            Grammar spoken = Grammar.Parse(sentence).WithEnglishNumbers();
            Grammar known = words.Grammar ?? Grammar.Choice(words.Words.Select(Grammar.Word));
            builder.EnrollGrammar(spoken).UseGrammar(Grammar.Choice(known, spoken));
        }

        if (wakeWord is not null && !builder.Contains(wakeWord))
        {
            builder.EnrollSpelling(wakeWord);
        }

        return builder.Build();
    }

    partial void OnHasSentenceChanged(bool value) => FollowVocabulary();

    partial void OnSentenceChanged(string value) => FollowVocabulary();

    partial void OnHasWakeWordChanged(bool value) => FollowVocabulary();

    partial void OnWakeWordChanged(string value) => FollowVocabulary();

    /// <summary>If the sentence or the wake word is refused, the words alone are listened for.</summary>
    [RelayCommand(AllowConcurrentExecutions = true)]
    private async Task TrainAsync(Recognizer words)
    {
        Choices wanted = Wanted;
        var trained = new Commands(words, WakeWord: null);
        await notice.TryAsync(async () =>
        {
            Recognizer extended = await Task.Run(() => Extend(words, wanted.Sentence, wanted.WakeWord));
            trained = new Commands(extended, wanted.WakeWord);
        });

        // The user may have changed something meanwhile.
        if (wanted == Wanted)
        {
            _trainedFor = wanted;
            Current = trained with { Recognizer = trained.Recognizer.WithSensitivity(vocabulary.Sensitivity) };
        }
    }

    private sealed record Choices(IReadOnlyList<KnownWord> Words, string? Sentence, string? WakeWord);
}
