using System.CommandLine;

namespace IsolatedWordSdk.Cli.Commands;

/// <summary>A command with examples, and the arguments that several commands share.</summary>
internal abstract class ToolCommand : Command
{
    protected ToolCommand(string name, string description, Terminal terminal, params string[] examples)
        : base(name, description)
    {
        (Terminal, Examples) = (terminal, examples);
        SetAction((arguments, cancellationToken) => Task.Run(() => Run(arguments, cancellationToken), CancellationToken.None));
    }

    public string[] Examples { get; }

    protected Terminal Terminal { get; }

    protected static Argument<string> ModelArgument() => new("MODEL") { Description = "A model file made by 'train'." };

    protected static Option<bool> JsonOption() => new("--json") { Description = "Print JSON, one object a line." };

    protected static Option<string> ReportOption() => new("--report") { Description = "Also write a self-contained page of charts.", HelpName = "FILE.html" };

    protected static Option<string> DeviceOption() => new("--device") { Description = "The microphone, by its number in 'listen --list-devices' or by a part of its name.", HelpName = "NAME" };

    protected static Option<double?> SensitivityOption() =>
        InRange(new Option<double?>("--sensitivity") { Description = "How readily a word is accepted, from 0 (never) to 1 (always). A new model has 0.5." }, 0, 1);

    public static Option<T?> InRange<T>(Option<T?> option, T least, T most)
        where T : struct, System.Numerics.INumber<T>
    {
        option.CustomParser = result =>
        {
            if (T.TryParse(result.Tokens[0].Value.Replace(',', '.'), System.Globalization.CultureInfo.InvariantCulture, out T value) && value >= least && value <= most)
            {
                return value;
            }

            result.AddError($"{option.Name} is '{result.Tokens[0].Value}', but must be a number from {least} to {most}.");
            return null;
        };
        return option;
    }

    protected static Recognizer WithSensitivity(Recognizer recognizer, double? sensitivity) => sensitivity is { } value ? recognizer.WithSensitivity(value) : recognizer;

    protected static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>An item to add to a list of what a model holds, if it has any.</summary>
    protected static string CountCounterExamples(Recognizer recognizer) =>
        recognizer.CounterExamples.IsEmpty ? "" : $", {Count(recognizer.CounterExamples.Length, "counter-example")}";

    /// <summary>The verdict of a result, for a person.</summary>
    protected static string Describe(RecognitionResult result) => result.Reason switch
    {
        null => $"{result.Word} ({result.Confidence:0%})",
        RejectionReason.NoSpeech => "(no speech)",
        RejectionReason.TooLong => "(rejected: too long for one word; 'isoword listen' finds the words in a long recording)",
        { } reason => $"(rejected: {JsonLines.NameOf(reason).Replace('-', ' ')}; the nearest is {result.Alternatives[0].Word}, {result.Confidence:0%})",
    };

    protected void AddAll(params Symbol[] symbols)
    {
        foreach (Symbol symbol in symbols)
        {
            if (symbol is Option option)
            {
                Add(option);
            }
            else
            {
                Add((Argument)symbol);
            }
        }
    }

    /// <summary>Does the work and returns the exit status.</summary>
    protected abstract int Run(ParseResult arguments, CancellationToken cancellationToken);
}
