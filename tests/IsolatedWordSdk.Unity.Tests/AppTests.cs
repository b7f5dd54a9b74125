using System;
using System.IO;
using System.Linq;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Streaming;
using Xunit;

namespace IsolatedWordSdk.Unity.Tests
{
    public class AppTests
    {
        private static readonly string[] Commands = "yes no up down left right on off stop go".Split(' ');

        [Fact]
        public void Typed_words_are_heard_after_a_wake_word()
        {
            Recognizer recognizer = new RecognizerBuilder()
                .EnrollSpelling("play", "stop")
                .EnrollIpa("next", "nɛkst")
                .EnrollCounterSpelling("shop")
                .EnrollCounterIpa("pray", "pɹeɪ")
                .Build();
            var listener = new Listener(recognizer, Speech.Rate, options: new ListenerOptions { WakeWord = "next" });

            var heard = listener.Push(Speech.Said("play", "next", "stop"));

            Assert.Equal("stop", Assert.Single(heard).Word);
            Assert.False(recognizer.WithActiveWords("play", "next").Recognize(Speech.Clip("stop")).IsAccepted);
        }

        [Theory]
        [InlineData("[please] (play | stop {=halt}) [track (1..999){track}]")]
        [InlineData("#JSGF V1.0;\ngrammar g;\npublic <a> = [please] (play | stop {halt});")]
        [InlineData(
            "<grammar xmlns='http://www.w3.org/2001/06/grammar' root='a' tag-format='semantics/1.0'><rule id='a'>"
                + "<one-of><item>play</item><item>stop<tag>out = 'ha' + 'lt';</tag></item></one-of></rule></grammar>"
        )]
        public void A_grammar_file_gives_its_tag(string text)
        {
            string path = Path.GetTempFileName();
            File.WriteAllText(path, text);
            Grammar grammar = Grammar.Load(path);
            File.Delete(path);

            RecognitionResult result = new RecognizerBuilder()
                .EnrollGrammar(grammar)
                .Build()
                .Recognize(Speech.Clip("stop"));

            Assert.Equal("halt", Assert.Single(result.Tags));
        }

        [Fact]
        public void A_model_replaces_its_file_and_opens_again()
        {
            string path = Path.GetTempFileName();
            Recognizer recognizer = new RecognizerBuilder().EnrollFolder(Speech.Enroll).Build();

            recognizer.Save(path);
            recognizer.WithSensitivity(0.3).Save(path);
            Recognizer opened = Recognizer.Load(path);
            File.Delete(path);

            Assert.Equal(0.3, opened.Sensitivity);
            Assert.Equal("stop", opened.Recognize(Speech.Clip("stop")).Word);
        }

        [Fact]
        public void A_stage_that_no_code_names_survives_stripping()
        {
            const string Json = "{\"frontEnd\": {\"type\": \"fft-cepstrum\", \"lifter\": 17}}";

            Assert.Contains("\"lifter\": 17", Pipeline.FromJson(Json).ToJson());
        }

        [Fact]
        public void Stages_and_grammars_are_put_together_in_code()
        {
            var both = new Concatenation(new MfccFrontEnd(), new MfccFrontEnd { Bands = 20 });
            Pipeline pipeline = new RecognizerBuilder().UseFrontEnd(both).Pipeline;
            Grammar either = Grammar.Choice(Grammar.Parse("play"), Grammar.Parse("stop"));

            Recognizer recognizer = new RecognizerBuilder().EnrollGrammar(Grammar.Sequence(either)).Build();

            Assert.Equal(pipeline, Pipeline.FromJson(pipeline.ToJson()));
            Assert.Equal("play", recognizer.Recognize(Speech.Clip("play")).Word);
            Assert.False(RecognitionResult.Rejected(RejectionReason.NoSpeech).IsAccepted);
        }

        [Fact]
        public void A_manifest_is_refused_with_the_way_out()
        {
            string path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}.csv");
            File.WriteAllText(path, "path,word");

            var error = Assert.Throws<PlatformNotSupportedException>(() => Recordings.Labeled(path));
            File.Delete(path);

            Assert.Contains("subfolder", error.Message);
        }

        [Theory]
        [InlineData("default", false)]
        [InlineData("default", true)]
        [InlineData("mfcc-dtw", true)]
        public void Quiet_allocates_nothing(string preset, bool isRecorded)
        {
            RecognizerBuilder builder = new RecognizerBuilder().UsePreset(preset);
            builder = isRecorded ? builder.EnrollFolder(Speech.Enroll) : builder.EnrollSpelling(Commands);
            var listener = new Listener(builder.Build(), Speech.Rate);
            float[] quiet = Speech.Quiet(0.032);
            listener.Push(Speech.Said("stop"));
            PushQuiet();

            long before = GC.GetAllocatedBytesForCurrentThread();
            PushQuiet();

            Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);

            void PushQuiet()
            {
                for (int block = 0; block < 400; block++)
                {
                    listener.Push(quiet);
                }
            }
        }

        [Fact]
        public void Strangers_say_typed_commands()
        {
            var takes = Speech.Real("commands").Where((_, place) => place % 5 == 0);
            Recognizer recognizer = new RecognizerBuilder().EnrollSpelling(Commands).Build();

            double right = takes.Average(take => BestWord(recognizer, take.Path) == take.Word ? 1 : 0);

            Assert.InRange(right, 0.92, 1);
        }

        [Fact]
        public void A_speakers_first_takes_recognise_their_later_ones()
        {
            var isFirst = Speech.Real("digits/george").Where(take => take.Take < 8).ToLookup(take => take.Take < 3);
            var builder = new RecognizerBuilder();
            foreach (var take in isFirst[true])
            {
                builder.Enroll(take.Word, AudioClip.Load(take.Path));
            }

            Recognizer recognizer = builder.Build();
            double right = isFirst[false].Average(take => BestWord(recognizer, take.Path) == take.Word ? 1 : 0);

            Assert.InRange(right, 0.98, 1);
        }

        private static string BestWord(Recognizer recognizer, string path) =>
            recognizer.Recognize(AudioClip.Load(path)).Alternatives.FirstOrDefault().Word;
    }
}
