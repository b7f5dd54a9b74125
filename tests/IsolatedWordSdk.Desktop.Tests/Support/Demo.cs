namespace IsolatedWordSdk.Desktop.Tests.Support;

/// <summary>The synthesised clips of data/demo.</summary>
internal static class Demo
{
    public static AudioClip Take(string word, int index) => Load("enroll", word, index);

    public static AudioClip Test(string word) => Load("test", word, index: 1);

    private static AudioClip Load(string set, string word, int index)
    {
        string[] files = Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "demo", set, word));
        return AudioClip.Load(files.Order(StringComparer.Ordinal).ElementAt(index));
    }
}
