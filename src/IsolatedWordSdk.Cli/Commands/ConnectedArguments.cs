using System.CommandLine;
using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Cli.Commands;

/// <summary>The options for strings of words.</summary>
internal sealed class ConnectedArguments
{
    /// <summary>How many strings of phones the lexicon chooses among.</summary>
    private const int PhoneStrings = 10;

    /// <summary>The sensitivity at which a string's words have the library's default threshold.</summary>
    private const double UsualSensitivity = 0.5;

    public ConnectedArguments() => Decoder.AcceptOnlyFromAmong("one-pass", "two-level", "fast-two-level", "parallel");

    public Option<bool> Connected { get; } =
        new("--connected") { Description = "Each recording holds a string of words." };

    public Option<string> Decoder { get; } =
        new("--decoder") { Description = "One of the papers' searches for --connected, in place of the model's own." };

    public NumberOption<int> Length { get; } =
        new("--length", least: 1, most: 99) { Description = "How many words each string has.", HelpName = "N" };

    public Option<string> Grammar { get; } =
        new("--grammar")
        {
            Description = "The strings that may be said, such as \"(lights | fan) (on | off) [please]\".",
            HelpName = "TEXT",
        };

    public Option<string> Lexicon { get; } =
        new("--lexicon")
        {
            Description = "For a model of phones: a file with a word and its phones on each line.",
            HelpName = "FILE",
        };

    public Option[] All => [Connected, Decoder, Length, Grammar, Lexicon];

    /// <exception cref="UsageException">One of the other options is given without <c>--connected</c>.</exception>
    public bool IsGiven(ParseResult arguments)
    {
        if (arguments.GetValue(Connected))
        {
            return true;
        }

        Option[] dependents = [Decoder, Length, Grammar, Lexicon];
        foreach (Option option in dependents)
        {
            if (arguments.GetResult(option) is not null)
            {
                throw new UsageException($"{option.Name} goes with --connected.");
            }
        }

        return false;
    }

    /// <summary>What recognises a string, or null if single words are wanted.</summary>
    public Func<AudioClip, ConnectedResult>? Read(ParseResult arguments, Recognizer recognizer)
    {
        if (!IsGiven(arguments))
        {
            return null;
        }

        Grammar? grammar = ReadGrammar(arguments.GetValue(Grammar), arguments.GetValue(Length));
        ConnectedOptions options = ReadOptions(arguments, recognizer.Sensitivity);
        if (arguments.GetValue(Lexicon) is { } lexicon)
        {
            return ThroughLexicon(lexicon, recognizer, options, grammar);
        }

        Grammar? spoken = grammar is null ? null : Speller.WithNumbers(grammar, recognizer.ToBuilder());
        return new ConnectedRecognizer(recognizer, options with { Grammar = spoken }).Recognize;
    }

    private static Func<AudioClip, ConnectedResult> ThroughLexicon(
        string path,
        Recognizer recognizer,
        ConnectedOptions options,
        Grammar? grammar
    )
    {
        var phones = new ConnectedRecognizer(recognizer, options with { Alternatives = PhoneStrings });
        Lexicon lexicon = new Lexicon(recognizer).AddFile(path);
        if (lexicon.Words.IsEmpty)
        {
            throw new InvalidDataException($"{path} has no words. Put a word and its phones on each line.");
        }

        // A word of the grammar that has no spelling is reported now, and not for each recording.
        Recognize(AudioClip.FromSamples(ReadOnlySpan<float>.Empty, recognizer.SampleRate));
        return Recognize;

        ConnectedResult Recognize(AudioClip clip) => lexicon.Decode(phones.Recognize(clip), grammar);
    }

    private static Grammar? ReadGrammar(string? text, int? length)
    {
        if (text is null)
        {
            return length is { } words ? IsolatedWordSdk.Connected.Grammar.AnyWord.Repeat(words) : null;
        }

        if (length is not null)
        {
            throw new UsageException("Give --length or --grammar, not both. In a grammar, .{4} is any four words.");
        }

        return WrittenArguments.ParseGrammar(text);
    }

    private ConnectedOptions ReadOptions(ParseResult arguments, double sensitivity)
    {
        ConnectedOptions options = arguments.GetValue(Decoder) switch
        {
            "one-pass" => new() { Decoder = new OnePassDecoder() },
            "two-level" => new() { Decoder = new TwoLevelDecoder() },
            "fast-two-level" => new() { Decoder = new FastTwoLevelDecoder() },
            "parallel" => new() { Decoder = new SegmentPileDecoder() },
            _ => new(),
        };

        // The sensitivity sets the threshold for a word in a string on its own, far lower scale.
        double exponent = Math.Log(options.MinConfidence, 1 - UsualSensitivity);
        return options with { MinConfidence = Math.Pow(1 - sensitivity, exponent) };
    }
}
