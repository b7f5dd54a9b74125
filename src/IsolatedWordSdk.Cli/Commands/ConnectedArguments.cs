using System.CommandLine;
using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Cli.Commands;

/// <summary>The options for strings of words.</summary>
internal sealed class ConnectedArguments
{
    private const int PhoneStrings = 10;

    public Option<bool> Connected { get; } = new("--connected") { Description = "Each recording holds a string of words." };

    public Option<string> Decoder { get; } = new Option<string>("--decoder") { Description = "The search for --connected. The default is one-pass." }.AcceptOnlyFromAmong("one-pass", "two-level", "fast-two-level", "parallel");

    public Option<int?> Length { get; } = ToolCommand.InRange(new Option<int?>("--length") { Description = "How many words each string has.", HelpName = "N" }, 1, 99);

    public Option<string> Grammar { get; } = new("--grammar") { Description = "The strings that may be said, such as \"(lights | fan) (on | off) [please]\".", HelpName = "TEXT" };

    public Option<string> Lexicon { get; } = new("--lexicon") { Description = "For a model of phones: a file with a word and its phones on each line.", HelpName = "FILE" };

    public bool IsGiven(ParseResult arguments) => arguments.GetValue(Connected)
        || (new Option[] { Decoder, Length, Grammar, Lexicon }.FirstOrDefault(option => arguments.GetResult(option) is not null) is { } stray ? throw new UsageException($"{stray.Name} goes with --connected.") : false);

    /// <summary>What recognises a string, or null if single words are wanted.</summary>
    public Func<AudioClip, ConnectedResult>? Read(ParseResult arguments, Recognizer recognizer)
    {
        if (!IsGiven(arguments))
        {
            return null;
        }

        Grammar? grammar = ReadGrammar(arguments.GetValue(Grammar), arguments.GetValue(Length));
        var options = new ConnectedOptions
        {
            Decoder = arguments.GetValue(Decoder) switch
            {
                "two-level" => new TwoLevelDecoder(),
                "fast-two-level" => new FastTwoLevelDecoder(),
                "parallel" => new SegmentPileDecoder(),
                _ => new OnePassDecoder(),
            },
        };

        // The sensitivity sets the threshold for a word in a string on its own, far lower scale.
        options = options with { MinConfidence = Math.Pow(1 - recognizer.Sensitivity, Math.Log(options.MinConfidence, 0.5)) };
        if (arguments.GetValue(Lexicon) is not { } path)
        {
            return new ConnectedRecognizer(recognizer, options with { Grammar = grammar }).Recognize;
        }

        var phones = new ConnectedRecognizer(recognizer, options with { Alternatives = PhoneStrings });
        Lexicon lexicon = new Lexicon(recognizer).AddFile(path);
        if (lexicon.Words.IsEmpty)
        {
            throw new InvalidDataException($"{path} has no words. Put a word and its phones on each line.");
        }

        // A word of the grammar that has no spelling is reported now, and not for each recording.
        lexicon.Decode(phones.Recognize(AudioClip.FromSamples(ReadOnlySpan<float>.Empty, recognizer.SampleRate)), grammar);
        return clip => lexicon.Decode(phones.Recognize(clip), grammar);
    }

    private static Grammar? ReadGrammar(string? text, int? length)
    {
        try
        {
            return (text, length) switch
            {
                (null, null) => null,
                (null, { } words) => IsolatedWordSdk.Connected.Grammar.AnyWord.Repeat(words),
                (_, null) => IsolatedWordSdk.Connected.Grammar.Parse(text),
                _ => throw new UsageException("Give --length or --grammar, not both. In a grammar, .{4} is any four words."),
            };
        }
        catch (FormatException error)
        {
            throw new UsageException(error.Message);
        }
    }
}
