using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Tests;

public class BuilderInterfaceTests
{
    [Fact]
    public void The_interface_builds_the_model_that_the_class_does()
    {
        Recording[] unknown = [.. Recordings.Labeled(TestData.Unknown)];
        RecognizerBuilder direct = new RecognizerBuilder()
            .EnrollSpelling("louder")
            .EnrollIpa("weiter", "/vaɪtɐ/")
            .EnrollSentences("(play | stop){verb} [weiter]")
            .EnrollCounterSpelling("stomp")
            .EnrollCounterIpa("Leiter", "/laɪtɐ/")
            .EnrollCounterExample(TestData.Clip("next"), "next")
            .EnrollCounterExamples(unknown);
        IRecognizerBuilder builder = new RecognizerBuilder();

        IRecognizerBuilder same = builder
            .EnrollCounterSpelling("forgotten")
            .RemoveCounterExamples()
            .EnrollSpelling("louder")
            .EnrollIpa("weiter", "/vaɪtɐ/")
            .EnrollSentences("(play | stop){verb} [weiter]")
            .EnrollCounterSpelling("stomp")
            .EnrollCounterIpa("Leiter", "/laɪtɐ/")
            .EnrollCounterExample(TestData.Clip("next"), "next")
            .EnrollCounterExamples(unknown);

        Assert.Same(builder, same);
        Assert.True(builder.Contains("weiter"));
        Assert.Equal(direct.Build().ToBytes(), builder.Build().ToBytes());
        Assert.Null(builder.UseGrammar(null).Build().Grammar);
    }

    [Fact]
    public void A_builder_with_only_the_first_members_names_what_it_lacks()
    {
        var builder = new BuilderOfRecordings();

        Check.Fails<NotSupportedException>(() => builder.EnrollSpelling("stop"), "BuilderOfRecordings", "EnrollIpa");
        Check.Fails<NotSupportedException>(() => builder.EnrollGrammar(Grammar.Word("stop")), "EnrollGrammar");
    }

    private sealed class BuilderOfRecordings : IRecognizerBuilder
    {
        public Pipeline Pipeline { get; set; } = new();

        public IRecognizerBuilder Enroll(string word, AudioClip take, string speaker = null) => this;

        public IRecognizerBuilder Enroll(IEnumerable<Recording> recordings) => this;

        public IRecognizerBuilder EnrollFolder(string path) => this;

        public IRecognizerBuilder Remove(string word) => this;

        public IRecognizerBuilder RemoveTake(string word, int index) => this;

        public Recognizer Build(IProgress<TrainingProgress> progress, CancellationToken cancellationToken) =>
            TestData.Recognizer;
    }
}
