using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Cli.Devices;

/// <summary>Has an installed espeak-ng pronounce text, and mends its IPA as the encoder's trainer did.</summary>
/// <param name="language">One of its voices, or a language tag such as zh-CN.</param>
internal sealed partial class Espeak(string language)
{
    /// <summary>The plain voice for Mandarin turns characters into pinyin, and then reads that as English.</summary>
    private const string Mandarin = "cmn-latn-pinyin";
    private const string Cantonese = "yue";

    private static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    private readonly string _program = Programs.Find("espeak-ng").FirstOrDefault()
        ?? throw new IOException(
            $"The language '{Excerpt.Of(language)}' needs espeak-ng, which is not on PATH. Install it, or give each word's IPA."
        );

    private readonly string _voice = VoiceOf(language);
    private readonly Dictionary<string, string> _corrections = ReadCorrections(VoiceOf(language));

    /// <exception cref="IOException">espeak-ng failed.</exception>
    /// <exception cref="InvalidDataException">It cannot read the text in this language.</exception>
    public string Pronounce(string text)
    {
        // It names the language in brackets when it turns to another. That reads a loanword, but only names the letters
        // of a script that it does not know.
        string sounds = Run(text);
        if (Latin().IsMatch(text))
        {
            sounds = OtherLanguage().Replace(sounds, "");
        }

        if (_corrections.Count > 0)
        {
            string anyWritten = string.Join('|', _corrections.Keys.Select(Regex.Escape));
            sounds = Regex.Replace(sounds, anyWritten, written => _corrections[written.Value]);
        }

        // A question mark is a sound that it has no letter for.
        if (string.IsNullOrWhiteSpace(sounds) || sounds.AsSpan().ContainsAny("(?"))
        {
            throw new InvalidDataException(
                $"espeak-ng cannot read '{Excerpt.Of(text)}' with the voice '{_voice}'. Write it as it sounds, or give its IPA."
            );
        }

        // Underscores part its sounds, so a t and an s that have none between them are one.
        return OwnMarks().Replace(sounds, "").Replace("ts", "t\u0361s", StringComparison.Ordinal);
    }

    [GeneratedRegex("[\"^`+,;#]")]
    private static partial Regex OwnMarks();

    [GeneratedRegex(@"\([a-z-]+\)")]
    private static partial Regex OtherLanguage();

    [GeneratedRegex(@"^[\0-\u024F’]*$")]
    private static partial Regex Latin();

    private static string VoiceOf(string language)
    {
        string tag = language.Trim().Replace('_', '-').ToLowerInvariant();
        return tag.Split('-') switch
        {
            ["zh", "yue", ..] or ["zh", .., "hk" or "mo"] => Cantonese,
            ["zh" or "cmn", ..] => Mandarin,
            _ => tag,
        };
    }

    /// <summary>Whether a voice is a language's own, or that of one of its regions or speakers.</summary>
    private static bool BelongsTo(string voice, string language) =>
        $"{voice.Replace('+', '-')}-".StartsWith($"{language}-", StringComparison.Ordinal);

    /// <summary>
    /// Each line is a voice, a tab, and pairs of what it writes and what it means, as "written>meant".
    /// </summary>
    private static Dictionary<string, string> ReadCorrections(string voice)
    {
        using var table = new StreamReader(typeof(Espeak).Assembly.GetManifestResourceStream("espeak.tsv")!);
        IEnumerable<string[]> rows = table
            .ReadToEnd()
            .Split('\n', StringSplitOptions.TrimEntries)
            .Select(line => line.Split('\t'));
        IEnumerable<string> pairs = rows.Where(row => row[0].Split(' ').Any(listed => BelongsTo(voice, listed)))
            .SelectMany(row => row[1].Split(' '));
        return pairs.Select(pair => pair.Split('>')).ToDictionary(pair => pair[0], pair => pair[1]);
    }

    private string Run(string text)
    {
        var start = new ProcessStartInfo(_program, ["-q", "--ipa", "--sep=_", "-b", "1", "-v", _voice, "--stdin"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = Utf8,
            StandardOutputEncoding = Utf8,
        };
        using Process espeak = Start(start);
        Task<string> sounds = espeak.StandardOutput.ReadToEndAsync();
        Task<string> complaint = espeak.StandardError.ReadToEndAsync();
        try
        {
            espeak.StandardInput.WriteLine(text);
            espeak.StandardInput.Close();
        }
        catch (IOException)
        {
            // It has ended already, and its own message says why.
        }

        espeak.WaitForExit();
        return espeak.ExitCode == 0
            ? sounds.Result
            : throw new IOException(
                $"espeak-ng failed with the voice '{Excerpt.Of(_voice)}': {complaint.Result.Trim().TrimEnd('.')}. "
                    + "'espeak-ng --voices' lists the languages."
            );
    }

    private Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new IOException($"{_program} cannot be run. Install espeak-ng again.", error);
        }
    }
}
