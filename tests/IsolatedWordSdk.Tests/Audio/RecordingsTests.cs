using System.Text;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Tests.Audio;

public sealed class RecordingsTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_folder_gives_its_audio_in_natural_order_and_ignores_strays()
    {
        Touch("да/10.WAV", "да/2.wav", "no/ann/1.mp3");
        Touch("да/._2.wav", "да/.DS_Store", "да/Thumbs.db", ".git/a.wav", "__MACOSX/да/a.wav", "notes.txt");

        IEnumerable<Entry> found = Recordings.Labeled(_folder.Root).Select(Describe);

        Assert.Equal([new("no", "1.mp3", "ann"), new("да", "2.wav", null), new("да", "10.WAV", null)], found);
    }

    [Fact]
    public void The_spoken_digit_data_set_is_read_as_it_comes()
    {
        Touch("recordings/7_theo_4.wav", "recordings/7_theo_12.wav", "utils/fsdd.py");

        Split split = Split.Official(_folder.Root);

        Assert.Equal([new("seven", "7_theo_12.wav", "theo")], split.Enrollment.Select(Describe));
        Assert.Equal([new("seven", "7_theo_4.wav", "theo")], split.Test.Select(Describe));
    }

    [Fact]
    public void Speech_Commands_is_read_as_it_comes()
    {
        Touch("up/0a7c2a8d_nohash_0.wav", "up/1b88bf70_nohash_0.wav", "up/2aca1e72_nohash_1.wav");
        Touch("_background_noise_/pink.wav");
        _folder.Write("testing_list.txt", "up/1b88bf70_nohash_0.wav\n");
        _folder.Write("validation_list.txt", "up/2aca1e72_nohash_1.wav\n");

        Split split = Split.Official(_folder.Root);

        Assert.Equal([new("up", "0a7c2a8d_nohash_0.wav", "0a7c2a8d")], split.Enrollment.Select(Describe));
        Assert.Equal([new("up", "1b88bf70_nohash_0.wav", "1b88bf70")], split.Test.Select(Describe));
    }

    [Theory]
    [InlineData("utf-8", "path,word,start,end\nsub/a.wav,\"oui, ça\",0.5,1.25\n")]
    [InlineData("utf-8", "\uFEFFPath;WORD;Start;End;Note\r\n\r\n;;;;\r\nsub\\a.wav; oui, ça ;0,5;1,25;x\r\n")]
    [InlineData("utf-16", "\uFEFFMy takes\r\n\r\nword\tpath\tstart\tend\r\noui, ça\tsub/a.wav\t0.5\t1.25")]
    [InlineData("utf-16BE", "sep=;\npath;word;start;end\nsub/a.wav;oui, ça;\"0,5\";1.25;;\n")]
    public void A_manifest_is_read_as_spreadsheets_save_it(string encoding, string text)
    {
        string manifest = _folder.Write("list.csv", Encoding.GetEncoding(encoding).GetBytes(text));

        Recording recording = Assert.Single(Recordings.Labeled(manifest));

        Assert.Equal(_folder["sub/a.wav"], Path.GetFullPath(recording.Path));
        Assert.Equal("oui, ça", recording.Word);
        Assert.Equal(0.5, recording.Start?.TotalSeconds);
        Assert.Equal(1.25, recording.End?.TotalSeconds);
    }

    [Theory]
    [InlineData("file,label\na.wav,up", "no header")]
    [InlineData("path\na.wav", "line 1: the header has no 'word'")]
    [InlineData("path,word", "no rows")]
    [InlineData("path,word\na.wav,up\n\nb.wav,", "line 4: the word is empty")]
    [InlineData("path,word,start\na.wav,up,soon", "line 2: the start, 'soon'")]
    [InlineData("path,word,start,end\na.wav,up,2,1", "line 2: the end, 1,")]
    [InlineData("path,word,start,end\na.wav,up,0,5,1,5", "line 2: it has 6 cells")]
    [InlineData("path,word\na.wav,\"up\nb.wav,down\n", "line 2")]
    public void A_wrong_manifest_names_the_line(string text, string message)
    {
        string manifest = _folder.Write("list.csv", text);

        Check.Fails<InvalidDataException>(() => Recordings.Labeled(manifest), "list.csv", message);
    }

    [Fact]
    public void A_legacy_code_page_is_refused_and_not_guessed()
    {
        string manifest = _folder.Write("list.csv", Encoding.Latin1.GetBytes("path,word\na.wav,ça"));

        Check.Fails<InvalidDataException>(() => Recordings.Labeled(manifest), "line 2", "UTF-8");
    }

    [Fact]
    public void A_part_of_a_file_is_cut_at_its_times()
    {
        float[] ramp = Arrays.Of(8000, i => i / 32768f);
        var whole = new Recording(_folder.Write("a.wav", ramp.ToClip(8000)));
        Recording part = whole with { Start = TimeSpan.FromSeconds(0.25), End = TimeSpan.FromSeconds(0.5) };
        Recording pastTheEnd = whole with { Start = TimeSpan.FromSeconds(250) };

        Assert.Equal(ramp[2000..4000], part.Load().ToArray());
        Check.Fails<InvalidDataException>(() => pastTheEnd.Load(), "a.wav", "seconds");
    }

    private static Entry Describe(Recording recording) =>
        new(recording.Word, Path.GetFileName(recording.Path), recording.Speaker);

    private void Touch(params string[] files)
    {
        foreach (string file in files)
        {
            _folder.Write(file, "");
        }
    }

    private sealed record Entry(string Word, string File, string Speaker);
}
