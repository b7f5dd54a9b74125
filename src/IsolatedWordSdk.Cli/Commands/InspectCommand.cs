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
    private readonly Argument<string> _file = new("MODEL|CLIP") { Description = "A model, or a recording whose endpoints and voicing to show." };
    private readonly Argument<string?> _clip = new("CLIP") { Description = "A recording to show as the model hears it.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<bool> _pipeline = new("--pipeline") { Description = "Print only the model's stages and their settings, as JSON that 'train --pipeline' takes." };
    private readonly Option<string> _report = ReportOption();

    public InspectCommand(Terminal terminal)
        : base("inspect", "Show what a model holds, or what is in a recording.", terminal, "inspect words.isw", "inspect words.isw --pipeline > pipeline.json", "inspect take.wav", "inspect words.isw take.wav --report take.html") =>
        AddAll(_file, _clip, _pipeline, _report);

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

    private void ShowModel(string path, Recognizer recognizer)
    {
        string stages = Preset.All.FirstOrDefault(preset => preset.Pipeline == recognizer.Pipeline) is { } known ? $"preset {known.Name}" : "its own pipeline";
        Terminal.Line($"{path}: {Count(recognizer.Words.Length, "word")}{CountCounterExamples(recognizer)}, {recognizer.SampleRate} Hz, {stages}");
        Terminal.Table(["Word", "Takes", "Sensitivity", "Sounds like"], recognizer.Words.Select(word => new[]
        {
            word,
            $"{recognizer.GetTakes(word).Length}",
            $"{recognizer.GetSensitivity(word)}",
            string.Join(", ", recognizer.Report.SimilarWords.Where(pair => pair.First == word || pair.Second == word).Select(pair => pair.First == word ? pair.Second : pair.First)),
        }));
    }

    private void ShowClip(Recognizer? recognizer, AudioClip clip, string? page)
    {
        IVoicingClassifier classifier = recognizer?.Pipeline.Voicing ?? new FuzzyVoicingClassifier();
        RecognitionResult? result = recognizer?.Recognize(clip);
        (TimeSpan Start, TimeSpan End)? speech = result is null ? new SpectralEndpointer().FindSpeech(clip) : result.Alternatives.IsEmpty ? null : (result.Start, result.End);
        Terminal.Line($"{clip.Name}: {clip.Duration.TotalSeconds:0.00} s at {clip.SampleRate} Hz");
        Terminal.Line(speech is var (start, end)
            ? $"Speech: {start.TotalSeconds:0.00} to {end.TotalSeconds:0.00} s, voicing pattern {VoicingPattern.Of(clip.Slice(start, end).Slice(TimeSpan.Zero, TimeSpan.FromSeconds(10)), classifier)}"
            : "Speech: none");
        Hearing? hearing = recognizer is null ? null : ShowAnswer(recognizer, clip, result!);

        Terminal.Line("Voicing every 10 ms (V voiced, U unvoiced, . silence):");
        foreach ((int index, VoicingGrades[] line) in classifier.Classify(clip).Chunk(50).Index())
        {
            Terminal.Line($"{index / 2.0,6:0.0} s  {string.Concat(line.Select(frame => "VU."[(int)frame.Class]))}");
        }

        if (page is not null)
        {
            ClipPage.Create(clip, speech, classifier, hearing).Save(page);
        }
    }

    private Hearing ShowAnswer(Recognizer recognizer, AudioClip clip, RecognitionResult result)
    {
        var hearing = new Hearing(Describe(result), WordAlignment.Of(recognizer, clip), Explanation.Of(recognizer, clip));
        Terminal.Line($"Answer: {hearing.Answer}");
        if (hearing.Explanation is { } explanation)
        {
            Terminal.Line(Hearing.Summarise(explanation));
        }

        return hearing;
    }
}
