namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>CMU PocketSphinx with its English model, as Debian installs them, set to know some words.</summary>
internal sealed class PocketSphinx : IDisposable
{
    /// <summary>The CMU dictionary.</summary>
    public const string Dictionary = $"{Folder}/cmudict-en-us.dict";

    /// <summary>The model's rate. Narrower audio is converted, but still lacks what lies above 4 kHz.</summary>
    public const int Rate = 16_000;

    private const string Folder = "/usr/share/pocketsphinx/model/en-us";
    private const string Batch = "/usr/bin/pocketsphinx_batch";
    private const string Continuous = "/usr/bin/pocketsphinx_continuous";
    private const string WaveHeaderBytes = "46";

    private readonly TemporaryFolder _files = new();

    /// <param name="words">All that it must know.</param>
    /// <param name="jsgf">A grammar of those, or null for any one of them.</param>
    public PocketSphinx(IReadOnlyCollection<string> words, string? jsgf = null)
    {
        bool IsWanted(string entry) => words.Contains(entry.Split(' ', '(')[0]);

        File.WriteAllLines(_files["words.dict"], File.ReadLines(Dictionary).Where(IsWanted));
        File.WriteAllText(
            _files["words.gram"],
            jsgf ?? $"#JSGF V1.0; grammar words; public <word> = {string.Join(" | ", words)};"
        );
        File.WriteAllLines(_files["words.kws"], words.Select(word => $"{word} /1e-5/"));
    }

    public static bool IsInstalled => File.Exists(Batch) && File.Exists(Dictionary);

    private string[] Model => ["-hmm", $"{Folder}/en-us", "-dict", _files["words.dict"]];

    /// <summary>The dictionary's plain words, in a fixed random order.</summary>
    public static string[] DrawWords()
    {
        string[] words =
        [
            .. File.ReadLines(Dictionary)
                .Select(line => line.Split(' ')[0])
                .Where(word => word.All(char.IsAsciiLetterLower)),
        ];
        new Random(1).Shuffle(words);
        return words;
    }

    /// <summary>The words in each clip, or an empty text if no path reached the end of the grammar.</summary>
    public string[] Recognize(IReadOnlyList<AudioClip> clips)
    {
        PrepareBatch(clips).Run();

        // A line is the words, and then the clip's name and score in brackets.
        return [.. File.ReadLines(_files["heard.txt"]).Select(line => line.Split('(')[0].Trim())];
    }

    /// <summary>Converts the clips, so that the command does nothing but recognise them.</summary>
    public Command PrepareBatch(IReadOnlyList<AudioClip> clips)
    {
        foreach ((int index, AudioClip clip) in clips.Index())
        {
            clip.Resample(Rate).Save(_files[$"{index}.wav"]);
        }

        File.WriteAllLines(_files["clips.txt"], clips.Select((_, index) => $"{index}"));
        string[] audio = ["-adcin", "yes", "-adchdr", WaveHeaderBytes, "-cepdir", _files.Root, "-cepext", ".wav"];
        string[] lists = ["-jsgf", _files["words.gram"], "-ctl", _files["clips.txt"], "-hyp", _files["heard.txt"]];
        return new Command(Batch, [.. Model, .. audio, .. lists]);
    }

    /// <summary>The command that spots the words in a file of raw 16-bit samples.</summary>
    public Command Spot(string samples) => new(Continuous, [.. Model, "-kws", _files["words.kws"], "-infile", samples]);

    public void Dispose() => _files.Dispose();
}
