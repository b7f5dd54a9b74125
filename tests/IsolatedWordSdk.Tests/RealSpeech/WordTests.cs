using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Evaluation;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Tests.RealSpeech;

/// <summary>
/// Floors under the accuracy on real speech that the model was not trained on. Skipped without the corpora.
/// </summary>
public class WordTests
{
    private static PhoneticNetwork Network => (PhoneticNetwork)FrameEncoder.Phonetic.Network;

    [Theory]
    [InlineData("digits", 1, 0.98)]
    [InlineData("digits", 3, 0.99)]
    [InlineData("mandarin", 3, 0.99)]
    public void A_speakers_first_takes_recognise_their_later_ones(string corpus, int takes, double least)
    {
        IEnumerable<Split> splits = Split.FirstTakes(Early(corpus), takes);

        EvaluationReport report = Evaluator.Evaluate(new Pipeline(), splits);

        Assert.InRange(report.Accuracy.Value, least, 1);
    }

    [Fact]
    public void Strangers_are_recognised()
    {
        IEnumerable<Split> splits = Split.LeaveSpeakersOut(TestData.Corpus("commands"), mostSplits: 3);

        EvaluationReport report = Evaluator.Evaluate(new Pipeline(), splits);

        Assert.InRange(report.Accuracy.Value, 0.94, 1);
    }

    [Theory]
    [InlineData("lpc-dtw", 0.96)]
    [InlineData("filterbank-dtw", 0.955)]
    [InlineData("cepstrum-dtw", 0.97)]
    [InlineData("lpc-graph-search", 0.935)]
    [InlineData("trace-segmentation", 0.965)]
    [InlineData("individual-trace-segmentation", 0.95)]
    [InlineData("lpc-vq", 0.97)]
    [InlineData("lpc-split", 0.93)]
    [InlineData("lpc-vq-split", 0.94)]
    [InlineData("lpc-vq-split-vus", 0.925)]
    [InlineData("vq-dtw", 0.95)]
    [InlineData("discrete-hmm", 0.925)]
    public void A_papers_preset_recognises_the_voices_that_it_enrolled(string preset, double least)
    {
        ILookup<bool, Recording> isTest = Early("digits").ToLookup(take => take.TakeNumber() < 3);
        Recognizer recognizer = new RecognizerBuilder().UsePreset(preset).Enroll(isTest[false]).Build();

        EvaluationReport report = Evaluator.Evaluate(recognizer, isTest[true]);

        Assert.InRange(report.Accuracy.Value, least, 1);
    }

    [Fact]
    public void The_prototypes_of_a_words_phones_recognise_it_with_no_take()
    {
        var pronunciations = new Dictionary<string, string>
        {
            ["yes"] = "j ɛ s",
            ["no"] = "n o ʊ",
            ["up"] = "ʌ p",
            ["down"] = "d a ʊ n",
            ["left"] = "l ɛ f t",
            ["right"] = "ɹ a ɪ t",
            ["on"] = "ɑ n",
            ["off"] = "ɔ f",
            ["stop"] = "s t ɑ p",
            ["go"] = "ɡ o ʊ",
        };
        Dictionary<string, FeatureSequence> spelled = pronunciations.ToDictionary(
            pair => pair.Key,
            pair => Spell(pair.Value)
        );
        var directionsAlone = new EncoderFrontEnd { Encoder = FrameEncoder.Phonetic, CepstralShare = 0 };
        var analyzer = new Analyzer(new Pipeline { FrontEnd = directionsAlone }, 16_000);
        var viterbi = new Dtw(StepPattern.Asymmetric());

        double accuracy = TestData.Corpus("commands").Average(take => Recognize(take.Load()) == take.Word ? 1 : 0);

        Assert.InRange(accuracy, 0.91, 1);

        static FeatureSequence Spell(string pronunciation)
        {
            int[] phones = [.. pronunciation.Split(' ').Select(phone => Network.Prototypes.Phones.IndexOf(phone))];
            return Network.Prototypes.Spell(phones);
        }

        string Recognize(AudioClip clip)
        {
            using Utterance word = analyzer.FindWord(clip.Samples.Span, clip.SampleRate);
            return word.HasSpeech ? spelled.MinBy(pair => Cost(word.Features, pair.Value)).Key : null;
        }

        float Cost(FeatureSequence heard, FeatureSequence prototypes) =>
            viterbi.Align(new DistanceGrid(heard, prototypes, FrameDistances.Cosine)).Cost;
    }

    [Theory]
    [InlineData("keyboard", 0.003)]
    [InlineData("music", 0.04)]
    [InlineData("outdoors", 0.025)]
    [InlineData("indoors", 0.13)]
    public void Everyday_sounds_are_mostly_not_speech(string kind, double most) =>
        Assert.InRange(ShareOfSpeech($"sounds/{kind}.opus"), 0, most);

    [Fact]
    public void Talk_is_speech() => Assert.InRange(ShareOfSpeech("sounds/talk.opus"), 0.69, 0.74);

    [Fact]
    public void Words_that_were_not_enrolled_are_rejected()
    {
        IEnumerable<Split> halves = Split.FirstTakes(Early("digits"), 3).Select(EnrollEvenDigits);

        EvaluationReport report = Evaluator.Evaluate(new Pipeline(), halves);

        Assert.InRange(report.AcceptedRight.Value, 0.93, 1);
        Assert.InRange(report.FalseAccepts.Value, 0, 0.05);

        static Split EnrollEvenDigits(Split split) => split with { Enrollment = [.. split.Enrollment.Where(IsEven)] };

        static bool IsEven(Recording digit) => digit.Word is "zero" or "two" or "four" or "six" or "eight";
    }

    [Fact]
    public void Commands_are_heard_over_music_and_talk_alone_is_not()
    {
        Split split = Split.FirstTakes(Early("mandarin"), 3)[0];
        Recognizer recognizer = new RecognizerBuilder().Enroll(split.Enrollment).Build();
        float[] commands = Scenes.Quiet([.. split.Test.Select(take => Scenes.Trim(take.Load()))]);
        float[] music = TestData.Excerpt("sounds/music.opus", seconds: 110).ToArray();
        float[] talk = TestData.Excerpt("sounds/talk.opus", seconds: 110).ToArray();

        string[] overMusic = recognizer.WordsIn(Scenes.Over(commands, music, below: 10));
        string[] inTalk = recognizer.WordsIn(talk);

        WordErrors errors = WordErrors.Between(split.Test.Select(take => take.Word), overMusic);
        Assert.InRange(errors.Rate, 0, 0.05);
        Assert.Empty(inTalk);
    }

    [Theory]
    [InlineData("noise", 0.96)]
    [InlineData("hum and offset", 0.97)]
    [InlineData("telephone", 0.97)]
    public void A_quiet_wideband_enrolment_works_in_other_conditions(string condition, double least)
    {
        float[] noise = AudioClip.Load(TestData.Real("noise/running_tap.wav")).ToArray();
        IEnumerable<Split> twoSpeakers = Split.FirstTakes(Early("mandarin"), 3).Take(2);

        double accuracy = twoSpeakers.Average(AccuracyOf);

        Assert.InRange(accuracy, least, 1);

        double AccuracyOf(Split split)
        {
            Recognizer recognizer = new RecognizerBuilder().Enroll(split.Enrollment).Build();
            return split.Test.Average(take => recognizer.BestWord(Degrade(take.Load())) == take.Word ? 1.0 : 0);
        }

        AudioClip Degrade(AudioClip clip) =>
            condition switch
            {
                "noise" => AddAtHalfTheLevel(clip.ToArray(), noise).ToClip(),
                "telephone" => clip.Resample(8000),
                _ => AddHumAndOffset(clip.ToArray()).ToClip(),
            };
    }

    private static float[] AddAtHalfTheLevel(float[] speech, float[] noise)
    {
        double gain = Math.Sqrt(speech.Power() / noise.Power()) / 2;
        return speech.Plus(noise.Times(gain));
    }

    private static float[] AddHumAndOffset(float[] speech) =>
        speech.Plus(Signals.Tone(50, 1, amplitude: 0.05)).Plus([0.2f]);

    /// <summary>Of the frames in a recording's first two minutes.</summary>
    private static double ShareOfSpeech(string name)
    {
        AudioClip clip = TestData.Excerpt(name, seconds: 120);
        using Scratch powers = EncoderFrontEnd.AnalyzerFor(clip.SampleRate).Analyze(clip.Samples.Span);
        using PhoneticFrames frames = Network.Encode(powers.Span, FrameEncoder.Bands);
        return frames.SpeechChances.Span.ToArray().Average(chance => chance > 0.5 ? 1 : 0);
    }

    private static Recording[] Early(string corpus) =>
        [.. TestData.Corpus(corpus).Where(recording => recording.TakeNumber() < 8)];
}
