using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace IsolatedWordSdk.Cli.Devices;

/// <summary>Has an installed espeak-ng pronounce text, and mends its IPA as the encoder's trainer did.</summary>
internal sealed partial class Espeak(string voice)
{
    private static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    private readonly string _program = Programs.Find("espeak-ng").FirstOrDefault()
        ?? throw new IOException(
            "--language needs espeak-ng, which is not on PATH. Install it, or give each word's IPA."
        );

    private readonly Dictionary<string, string> _corrections = ReadCorrections(voice);

    /// <exception cref="IOException">espeak-ng failed.</exception>
    /// <exception cref="InvalidDataException">It cannot read the text in this language.</exception>
    public string Pronounce(string text)
    {
        string sounds = Run(text);

        // It names the language in brackets when it turns to another, and writes a question mark for a sound it cannot
        // name.
        if (string.IsNullOrWhiteSpace(sounds) || sounds.AsSpan().ContainsAny("(?"))
        {
            throw new InvalidDataException(
                $"espeak-ng cannot read '{text}' with the voice '{voice}'. Write it as it sounds, or give its IPA."
            );
        }

        if (_corrections.Count > 0)
        {
            string anyWritten = string.Join('|', _corrections.Keys.Select(Regex.Escape));
            sounds = Regex.Replace(sounds, anyWritten, written => _corrections[written.Value]);
        }

        // Underscores part its sounds, so a t and an s that have none between them are one.
        return OwnMarks().Replace(sounds, "").Replace("ts", "t\u0361s", StringComparison.Ordinal);
    }

    [GeneratedRegex("[\"^`+,;]")]
    private static partial Regex OwnMarks();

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
        IEnumerable<string> pairs = rows.Where(row => row[0].Split(' ').Contains(voice))
            .SelectMany(row => row[1].Split(' '));
        return pairs.Select(pair => pair.Split('>')).ToDictionary(pair => pair[0], pair => pair[1]);
    }

    private string Run(string text)
    {
        var start = new ProcessStartInfo(_program, ["-q", "--ipa", "--sep=_", "-b", "1", "-v", voice, "--stdin"])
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
                $"espeak-ng failed with the voice '{voice}': {complaint.Result.Trim().TrimEnd('.')}. "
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
