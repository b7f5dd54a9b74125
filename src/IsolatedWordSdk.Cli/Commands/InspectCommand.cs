using System.CommandLine;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Cli.Devices;
using IsolatedWordSdk.Cli.Reports;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Evaluation;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Cli.Commands;

internal sealed class InspectCommand : ToolCommand
{
    private const int VoicingFramesInALine = 50;

    /// <summary>A letter for each class of voicing, in the order of the enumeration.</summary>
    private const string VoicingLetters = "VU.";

    /// <summary>No word is longer, so the voicing pattern of longer speech is cut off here.</summary>
    private static readonly TimeSpan LongestPattern = TimeSpan.FromSeconds(10);

    private readonly Argument<string> _file = new("MODEL|CLIP")
    {
        Description = "A model, or a recording whose endpoints and voicing to show.",
    };
    private readonly Argument<string?> _clip = new("CLIP")
    {
        Description = "A recording to show as the model hears it.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<bool> _pipeline = new("--pipeline")
    {
        Description = "Print only the model's stages and their settings, as JSON that 'train --pipeline' takes.",
    };
    private readonly Option<string> _report = SharedOptions.Report();

    public InspectCommand(Terminal terminal)
        : base("inspect", "Show what a model holds, or what is in a recording.", terminal)
    {
        AddAll(_file, _clip, _pipeline, _report);
    }

    public override string[] Examples =>
        [
            "inspect words.isw",
            "inspect words.isw --pipeline > pipeline.json",
            "inspect take.wav",
            "inspect words.isw take.wav --report take.html",
        ];

    protected override int Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        string path = arguments.GetRequiredValue(_file);
        string? clip = arguments.GetValue(_clip);
        string? page = arguments.GetValue(_report);
        if (arguments.GetValue(_pipeline))
        {
            RefuseReport(page);
            Terminal.Output.WriteLine(Recognizer.Load(path).Pipeline.ToJson());
            return Tool.Done;
        }

        if (clip is not null)
        {
            ShowClip(Recognizer.Load(path), new Recording(clip).WithFfmpeg().Load(), page);
            return Tool.Done;
        }

        using var input = new InputFile(path);
        if (input.IsModel)
        {
            RefuseReport(page);
            ShowModel(path, input.LoadModel());
        }
        else
        {
            ShowClip(null, input.LoadClip(), page);
        }

        return Tool.Done;
    }

    private static void RefuseReport(string? page)
    {
        if (page is not null)
        {
            throw new UsageException("--report shows a recording. Give a CLIP, and leave out --pipeline.");
        }
    }

    private static IEnumerable<string> SoundAlikes(Recognizer recognizer, string word)
    {
        foreach (WordPair pair in recognizer.Report.SimilarWords)
        {
            if (pair.First == word)
            {
                yield return pair.Second;
            }
            else if (pair.Second == word)
            {
                yield return pair.First;
            }
        }
    }

    /// <summary>The speech that the model heard, or without a model what the spectral endpointer finds.</summary>
    private static Stretch? FindSpeech(AudioClip clip, RecognitionResult? result)
    {
        if (result is not null)
        {
            return result.Alternatives.IsEmpty ? null : new Stretch(result.Start, result.End);
        }

        return new SpectralEndpointer().FindSpeech(clip) is var (start, end) ? new Stretch(start, end) : null;
    }

    private void ShowModel(string path, Recognizer recognizer)
    {
        Preset? known = Preset
            .All.Concat(Preset.All.Select(preset => preset.Paper))
            .FirstOrDefault(preset => preset?.Pipeline == recognizer.Pipeline);
        string stages = known is null ? "its own pipeline" : $"preset {known.Name}";
        string held = Wording.Count(recognizer.Words.Length, "word") + Wording.CountCounterExamples(recognizer);
        Terminal.Line($"{path}: {held}, {recognizer.SampleRate} Hz, {stages}");
        if (recognizer.Grammar is not null)
        {
            Terminal.Line("It hears the sentences of its grammar.");
        }

        bool hasTyped = recognizer.Words.Any(word => !recognizer.GetPronunciations(word).IsEmpty);
        string[] headings = ["Word", "Takes", "Sensitivity", "Sounds like", "Pronounced"];
        Range shown = hasTyped ? Range.All : ..^1;
        Terminal.Table(headings[shown], recognizer.Words.Select(word => Row(word)[shown]));

        string[] Row(string word) =>
            [
                word,
                $"{recognizer.GetTakes(word).Length}",
                $"{recognizer.GetSensitivity(word)}",
                string.Join(", ", SoundAlikes(recognizer, word)),
                string.Join(", ", recognizer.GetPronunciations(word)),
            ];
    }

    private void ShowClip(Recognizer? recognizer, AudioClip clip, string? page)
    {
        IVoicingClassifier classifier = recognizer?.Pipeline.Voicing ?? new FuzzyVoicingClassifier();
        RecognitionResult? result = recognizer?.Recognize(clip);
        Stretch? speech = FindSpeech(clip, result);

        Terminal.Line($"{clip.Name}: {clip.Duration.TotalSeconds:0.00} s at {clip.SampleRate} Hz");
        ShowSpeech(clip, speech, classifier);
        Hearing? hearing = recognizer is null ? null : ShowAnswer(recognizer, clip, result!);
        ShowVoicing(clip, classifier);
        if (page is not null)
        {
            ClipPage.Create(clip, speech, classifier, hearing).Save(page);
        }
    }

    private void ShowSpeech(AudioClip clip, Stretch? speech, IVoicingClassifier classifier)
    {
        if (speech is not var (start, end))
        {
            Terminal.Line("Speech: none");
            return;
        }

        AudioClip word = clip.Slice(start, end).Slice(TimeSpan.Zero, LongestPattern);
        string times = $"{start.TotalSeconds:0.00} to {end.TotalSeconds:0.00} s";
        Terminal.Line($"Speech: {times}, voicing pattern {VoicingPattern.Of(word, classifier)}");
    }

    private Hearing ShowAnswer(Recognizer recognizer, AudioClip clip, RecognitionResult result)
    {
        // A path says all that there is to say about a typed word. Only a recorded one has takes to be aligned with.
        Explanation? explanation = Explanation.Of(recognizer, clip);
        bool hasPath = explanation is { Path.IsEmpty: false };
        var hearing = new Hearing(
            Wording.Describe(result),
            hasPath ? [] : WordAlignment.Of(recognizer, clip),
            explanation
        );
        Terminal.Line($"Answer: {hearing.Answer}");
        if (explanation is { Path.IsEmpty: false })
        {
            Terminal.Line($"Path: {string.Join(' ', explanation.Path.Select(Hearing.Name))}");
        }

        if (explanation is not null)
        {
            Terminal.Line(Hearing.Summarise(explanation));
        }

        return hearing;
    }

    private void ShowVoicing(AudioClip clip, IVoicingClassifier classifier)
    {
        Terminal.Line("Voicing every 10 ms (V voiced, U unvoiced, . silence):");
        TimeSpan time = TimeSpan.Zero;
        foreach (VoicingGrades[] frames in classifier.Classify(clip).Chunk(VoicingFramesInALine))
        {
            string letters = string.Concat(frames.Select(frame => VoicingLetters[(int)frame.Class]));
            string start = $"{time.TotalSeconds:0.0} s".PadLeft(8);
            Terminal.Line($"{start}  {letters}");
            time += frames.Length * VoicingParameters.Step;
        }
    }
}
