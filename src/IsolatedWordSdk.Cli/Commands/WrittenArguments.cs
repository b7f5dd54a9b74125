using System.CommandLine;
using IsolatedWordSdk.Cli.Reports;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Core;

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
            Description =
                "The same from a file. A line is a word or phrase, or any label, a tab and its IPA. "
                + "A CMU dictionary or a PocketSphinx keyword list will do too.",
            HelpName = "FILE",
        };

    public Option<string> NotSpelled { get; } =
        new("--not-spelled")
        {
            Description = "Words and phrases that must never be an answer, in the same kind of file.",
            HelpName = "FILE",
        };

    public Option<string> Grammar { get; } =
        new("--grammar")
        {
            Description =
                "Hear sentences, such as \"set volume (0..10){level} [please]\". A word that is not enrolled is read from its spelling.",
            HelpName = "TEXT",
        };

    public Option<string> GrammarFile { get; } =
        new("--grammar-file")
        {
            Description = "The same from a file of such sentences, of SRGS XML or of JSGF.",
            HelpName = "FILE",
        };

    public Option<string> Srgs { get; } =
        new("--srgs") { Description = "The same from a file that must be SRGS XML.", HelpName = "FILE" };

    public Option<string> Language { get; } =
        new("--language")
        {
            Description =
                "Have espeak-ng read the spelling with this voice, such as de or es. The default is English, which needs no espeak-ng.",
            HelpName = "VOICE",
        };

    public Option[] All => [Spell, Spelled, NotSpelled, Grammar, GrammarFile, Srgs, Language];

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
            throw new UsageException("--language goes with --spell, --spelled, --not-spelled or a grammar.");
        }

        return isGiven;
    }

    /// <summary>Adds the typed words, and then the grammar with those of its words that are still missing.</summary>
    public void AddTo(RecognizerBuilder builder, ParseResult arguments, Action<string> note) =>
        AddTo(builder, arguments, ReadGrammar(arguments), note, wakeWord: null);

    /// <summary>A model with all that the options add to it. It is trained again only if they add words.</summary>
    /// <remarks>A wake word is added as a typed word if it is missing, and what training finds is noted.</remarks>
    public Recognizer Extend(
        Recognizer? model,
        ParseResult arguments,
        string? wakeWord,
        Action<string> note,
        CancellationToken cancellationToken
    )
    {
        RecognizerBuilder builder = model?.ToBuilder() ?? new RecognizerBuilder();
        Grammar? grammar = ReadGrammar(arguments);
        Option[] ofWords = [Spell, Spelled, NotSpelled];
        bool addsWords =
            ofWords.Any(option => arguments.GetResult(option) is not null)
            || (wakeWord is not null && !builder.Contains(wakeWord));
        if (model is not null && grammar is not null && !addsWords)
        {
            Grammar spoken = Speller.WithNumbers(grammar, builder, arguments.GetValue(Language));
            if (spoken.Words.All(builder.Contains))
            {
                return model.WithGrammar(spoken);
            }
        }

        AddTo(builder, arguments, grammar, note, wakeWord);
        Recognizer trained = builder.Build(progress: null, cancellationToken);
        foreach (string warning in Wording.ListWarnings(trained.Report))
        {
            note(warning);
        }

        return trained;
    }

    /// <summary>The option takes all that follows it, so a mistyped option or a file would become a word.</summary>
    private static void RefuseIfNoWord(string text)
    {
        if (text is ['-' or '–' or '—', char second, ..] && !char.IsDigit(second))
        {
            throw new UsageException($"There is no option '{Excerpt.Of(text)}'.");
        }

        if (Path.HasExtension(text) && File.Exists(text))
        {
            throw new UsageException(
                $"'{text}' is a file, and --spell takes words. Name it before --spell, or give it to --spelled."
            );
        }
    }

    private void AddTo(
        RecognizerBuilder builder,
        ParseResult arguments,
        Grammar? grammar,
        Action<string> note,
        string? wakeWord
    )
    {
        string[] spelled = arguments.GetValue(Spell) ?? [];
        Array.ForEach(spelled, RefuseIfNoWord);
        var speller = new Speller(builder, arguments.GetValue(Language), note);
        if (arguments.GetValue(Spelled) is { } words)
        {
            speller.EnrollFile(words);
        }

        Array.ForEach(spelled, speller.Enroll);
        if (arguments.GetValue(NotSpelled) is { } counterExamples)
        {
            speller.EnrollCounterFile(counterExamples);
        }

        if (grammar is not null)
        {
            speller.EnrollGrammar(grammar);
        }

        if (wakeWord is not null && !builder.Contains(wakeWord))
        {
            speller.Enroll(wakeWord);
        }
    }

    private Grammar? ReadGrammar(ParseResult arguments) =>
        (arguments.GetValue(Grammar), arguments.GetValue(GrammarFile), arguments.GetValue(Srgs)) switch
        {
            (null, null, null) => null,
            (string text, null, null) => ParseGrammar(text),
            (null, string path, null) => IsolatedWordSdk.Connected.Grammar.Load(path),
            (null, null, string path) => IsolatedWordSdk.Connected.Grammar.LoadSrgs(path),
            _ => throw new UsageException("Give only one of --grammar, --grammar-file and --srgs."),
        };
}
