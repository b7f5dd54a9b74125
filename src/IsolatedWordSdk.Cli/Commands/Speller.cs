using IsolatedWordSdk.Cli.Devices;
using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Cli.Commands;

/// <summary>Enrols words that are typed and not recorded.</summary>
/// <param name="builder">Where they go.</param>
/// <param name="language">A voice of espeak-ng, or null for English or the language that a grammar names.</param>
/// <param name="note">Tells the user something that is no error.</param>
internal sealed class Speller(RecognizerBuilder builder, string? language, Action<string> note)
{
    private readonly Dictionary<string, Espeak> _voices = [];

    /// <summary>A grammar with its ranges in English, unless their numbers are enrolled in digits or will be.</summary>
    public static Grammar WithNumbers(Grammar grammar, RecognizerBuilder enrolled, string? language = null) =>
        language is not null || grammar.Words.All(enrolled.Contains) ? grammar : grammar.WithEnglishNumbers();

    public void Enroll(string word) => builder.EnrollIpa(word, Pronounce(word));

    public void EnrollFile(string path) => ReadFile(path, builder.EnrollIpa);

    public void EnrollCounterFile(string path) => ReadFile(path, builder.EnrollCounterIpa);

    /// <summary>Sets the grammar, and spells those of its words that are not enrolled yet.</summary>
    public void EnrollGrammar(Grammar grammar)
    {
        Grammar spoken = WithNumbers(grammar, builder, language);
        HashSet<string> enrolled = [.. spoken.Words.Where(builder.Contains)];
        builder.EnrollGrammar(spoken, (word, named) => enrolled.Contains(word) ? [] : Pronounce(word, named));
    }

    private static bool IsEnglish(string tag) =>
        tag.Split('-', '_')[0].Equals("en", StringComparison.OrdinalIgnoreCase);

    private static string[] PronounceEnglish(string text)
    {
        try
        {
            return [.. EnglishSpelling.Pronounce(text)];
        }
        catch (ArgumentException error)
            when (text.Any(character => char.IsLetter(character) && !char.IsAscii(character)))
        {
            throw new InvalidDataException(
                $"{Faults.Explain(error)} If it is in another language, name that with --language.",
                error
            );
        }
    }

    private void ReadFile(string path, Func<string, string[], RecognizerBuilder> enroll)
    {
        var list = WordList.Read(path);
        foreach (ListedWord word in list.Words)
        {
            try
            {
                enroll(word.Text, word.Pronunciations.Length > 0 ? word.Pronunciations : Pronounce(word.Text));
            }
            catch (Exception error) when (error is ArgumentException or InvalidDataException)
            {
                throw new InvalidDataException($"{path}, line {word.Line}: {Faults.Explain(error)}", error);
            }
        }

        if (list.HasThresholds)
        {
            note($"The thresholds in {path} are not used. Set one for all the words with --sensitivity.");
        }
    }

    /// <summary>The user's choice of a language goes before the one that a grammar names.</summary>
    private string[] Pronounce(string text, string? named = null)
    {
        if ((language ?? (named is null || IsEnglish(named) ? null : named)) is not { } voice)
        {
            return PronounceEnglish(text);
        }

        if (!_voices.TryGetValue(voice, out Espeak? espeak))
        {
            espeak = new Espeak(voice);
            _voices[voice] = espeak;
        }

        return [espeak.Pronounce(text)];
    }
}
