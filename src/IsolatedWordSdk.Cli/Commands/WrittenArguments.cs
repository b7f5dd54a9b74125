using System.CommandLine;
using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Cli.Commands;

/// <summary>The options that enrol words by their spelling, and that give a grammar.</summary>
internal sealed class WrittenArguments
{
    public Option<string[]> Spell { get; } =
        new("--spell")
        {
            Description = "Words or phrases in their spelling, which need no recording.",
            HelpName = "WORD...",
            AllowMultipleArgumentsPerToken = true,
        };

    public Option<string> Spelled { get; } =
        new("--spelled")
        {
            Description = "The same from a file. A line is a word or phrase, or any label, a tab and its IPA.",
            HelpName = "FILE",
        };

    public Option<string> Grammar { get; } =
        new("--grammar")
        {
            Description =
                "Hear sentences, such as \"set volume (one | two) [please]\". A word that is not enrolled is spelled.",
            HelpName = "TEXT",
        };

    public Option<string> Srgs { get; } =
        new("--srgs") { Description = "The same, from a grammar in SRGS XML.", HelpName = "FILE" };

    public Option<string> Language { get; } =
        new("--language")
        {
            Description =
                "Have espeak-ng read the spelling with this voice, such as de or es. The default is English, which needs no espeak-ng.",
            HelpName = "VOICE",
        };

    public Option[] All => [Spell, Spelled, Grammar, Srgs, Language];

    public static Grammar ParseGrammar(string text)
    {
        try
        {
            return IsolatedWordSdk.Connected.Grammar.Parse(text);
        }
        catch (FormatException error) when (Faults.IsBadInput(error))
        {
            throw new UsageException(error.Message);
        }
    }

    /// <exception cref="UsageException">There is a language, and nothing to read in it.</exception>
    public bool IsGiven(ParseResult arguments)
    {
        bool isGiven = All.Any(option => option != Language && arguments.GetResult(option) is not null);
        if (!isGiven && arguments.GetValue(Language) is not null)
        {
            throw new UsageException("--language goes with --spell, --spelled, --grammar or --srgs.");
        }

        return isGiven;
    }

    /// <summary>Adds the spelled words, and then the grammar with those of its words that are still missing.</summary>
    public void AddTo(RecognizerBuilder builder, ParseResult arguments)
    {
        Grammar? grammar = ReadGrammar(arguments);
        var speller = new Speller(arguments.GetValue(Language));
        if (arguments.GetValue(Spelled) is { } path)
        {
            speller.EnrollFile(builder, path);
        }

        foreach (string word in arguments.GetValue(Spell) ?? [])
        {
            speller.Enroll(builder, word);
        }

        if (grammar is null)
        {
            return;
        }

        foreach (string word in grammar.Words.Where(word => !builder.Contains(word)))
        {
            speller.Enroll(builder, word);
        }

        builder.UseGrammar(grammar);
    }

    /// <summary>A model with all that the options add to it. It is trained again only if they add words.</summary>
    public Recognizer Extend(Recognizer? model, ParseResult arguments, CancellationToken cancellationToken)
    {
        RecognizerBuilder builder = model?.ToBuilder() ?? new RecognizerBuilder();
        bool spellsNothing = arguments.GetResult(Spell) is null && arguments.GetResult(Spelled) is null;
        if (
            model is not null
            && spellsNothing
            && ReadGrammar(arguments) is { } grammar
            && grammar.Words.All(builder.Contains)
        )
        {
            return model.WithGrammar(grammar);
        }

        AddTo(builder, arguments);
        return builder.Build(progress: null, cancellationToken);
    }

    private Grammar? ReadGrammar(ParseResult arguments) =>
        (arguments.GetValue(Grammar), arguments.GetValue(Srgs)) switch
        {
            (null, null) => null,
            (string text, null) => ParseGrammar(text),
            (null, string path) => IsolatedWordSdk.Connected.Grammar.LoadSrgs(path),
            _ => throw new UsageException("Give --grammar or --srgs, not both."),
        };
}
