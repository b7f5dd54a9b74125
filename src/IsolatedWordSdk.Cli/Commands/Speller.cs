using IsolatedWordSdk.Cli.Devices;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Cli.Commands;

/// <summary>Enrols words that are written and not recorded.</summary>
/// <param name="language">A voice of espeak-ng, or null for English.</param>
internal sealed class Speller(string? language)
{
    /// <summary>The plain voice for Mandarin turns characters into pinyin, and then reads that as English.</summary>
    private const string Mandarin = "cmn-latn-pinyin";

    private readonly Espeak? _espeak = language is null
        ? null
        : new Espeak(language is "zh" or "cmn" ? Mandarin : language);

    /// <summary>A line is a word or phrase in its spelling, or any label and its IPA with a tab between.</summary>
    public void EnrollFile(RecognizerBuilder builder, string path)
    {
        string[] lines = TextFile.Read(path).ReplaceLineEndings("\n").Split('\n');
        int enrolled = 0;
        foreach ((int index, string line) in lines.Index())
        {
            string[] fields = line.Split('\t', StringSplitOptions.TrimEntries);
            if (fields.All(string.IsNullOrEmpty) || IsComment(line))
            {
                continue;
            }

            try
            {
                Enroll(builder, fields[0], [.. fields.Skip(1).Where(ipa => ipa.Length > 0)]);
                enrolled++;
            }
            catch (Exception error) when (error is ArgumentException or InvalidDataException)
            {
                throw new InvalidDataException($"{path}, line {index + 1}: {Faults.Explain(error)}", error);
            }
        }

        if (enrolled == 0)
        {
            throw new InvalidDataException($"{path} has no words. Write one word or phrase on each line.");
        }
    }

    public void Enroll(RecognizerBuilder builder, string word, params string[] pronunciations)
    {
        if (pronunciations.Length > 0)
        {
            builder.EnrollIpa(word, pronunciations);
        }
        else if (_espeak is not null)
        {
            builder.EnrollIpa(word, _espeak.Pronounce(word));
        }
        else
        {
            builder.EnrollSpelling(word);
        }
    }

    /// <summary>"#1" is a command.</summary>
    private static bool IsComment(string line) => line is "#" or ['#', ' ', ..];
}
