using System;
using System.IO;
using System.Linq;
using System.Runtime.CompilerServices;
using Xunit;

namespace IsolatedWordSdk.Unity.Tests
{
    /// <summary>The synthesised demo speech and the real corpora.</summary>
    internal static class Speech
    {
        public const int Rate = 16000;

        public static string Enroll => InCheckout("data/demo/enroll");

        public static AudioClip Clip(string word) =>
            AudioClip.Load(InCheckout($"data/demo/test/{word}/en-us-m2-175.wav"));

        /// <summary>The hiss of a quiet room.</summary>
        public static float[] Quiet(double seconds)
        {
            var random = new Random(1);
            return Enumerable
                .Range(0, (int)(seconds * Rate))
                .Select(_ => (float)(random.NextDouble() - 0.5) / 1000)
                .ToArray();
        }

        /// <summary>Words with a pause before and after each.</summary>
        public static float[] Said(params string[] words) =>
            words.SelectMany(word => Quiet(1).Concat(Clip(word).Samples.ToArray())).Concat(Quiet(2)).ToArray();

        /// <summary>The files of a real corpus, which are named as "seven_12.wav". Without it the test is skipped.</summary>
        public static (string Word, int Take, string Path)[] Real(string folder)
        {
            string corpora = Environment.GetEnvironmentVariable("ISOWORD_CORPORA") ?? InCheckout("../shared/corpora");
            string path = Path.Combine(corpora, folder);
            Assert.SkipUnless(Directory.Exists(path), $"{folder} is not among the corpora; see data/README.md.");
            return Directory
                .GetFiles(path, "*.wav", SearchOption.AllDirectories)
                .OrderBy(file => file, StringComparer.Ordinal)
                .Select(Describe)
                .ToArray();
        }

        private static string InCheckout(string path, [CallerFilePath] string thisFile = "") =>
            Path.Combine(Path.GetDirectoryName(thisFile), "..", "..", path);

        private static (string Word, int Take, string Path) Describe(string path)
        {
            string[] parts = Path.GetFileNameWithoutExtension(path).Split('_');
            return (parts[0], int.Parse(parts[1], provider: null), path);
        }
    }
}
