using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Evaluation;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Tests;

/// <summary>Floors under the accuracy on real speech that the model was not trained on. Skipped without the corpora.</summary>
public class RealSpeechTests
{
    [Theory]
    [InlineData("digits", 1, 0.96)]
    [InlineData("digits", 3, 0.98)]
    [InlineData("mandarin", 3, 0.98)]
    public void A_speakers_first_takes_recognise_their_later_ones(string corpus, int takes, double least) =>
        Assert.InRange(Evaluator.Evaluate(new Pipeline(), Split.FirstTakes(Early(corpus), takes)).Accuracy.Value, least, 1);

    [Fact]
    public void Strangers_are_recognised() =>
        Assert.InRange(Evaluator.Evaluate(new Pipeline(), Split.LeaveSpeakersOut(TestData.Corpus("commands"), 3)).Accuracy.Value, 0.86, 1);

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
        PhonePrototypes prototypes = ((PhoneticNetwork)FrameEncoder.Phonetic.Network).Prototypes;
        Dictionary<string, FeatureSequence> spelled = pronunciations.ToDictionary(
            pair => pair.Key,
            pair => prototypes.Spell([.. pair.Value.Split(' ').Select(phone => prototypes.Phones.IndexOf(phone))]));

        var directionsAlone = new EncoderFrontEnd { Encoder = FrameEncoder.Phonetic, CepstralShare = 0 };
        var analyzer = new Analyzer(new Pipeline { FrontEnd = directionsAlone }, 16_000);
        var viterbi = new Dtw(StepPattern.Asymmetric());

        string Recognize(Recording recording)
        {
            AudioClip clip = recording.Load();
            using Utterance word = analyzer.Analyze(clip.Samples.Span, clip.SampleRate);
            return word.HasSpeech
                ? spelled.MinBy(pair => viterbi.Align(new DistanceGrid(word.Features, pair.Value, FrameDistances.Cosine)).Cost).Key
                : null;
        }

        Assert.InRange(TestData.Corpus("commands").Average(recording => Recognize(recording) == recording.Word ? 1 : 0), 0.88, 1);
    }

    [Theory]
    [InlineData("keyboard", 0.01)]
    [InlineData("music", 0.06)]
    [InlineData("outdoors", 0.07)]
    [InlineData("indoors", 0.22)]
    public void Everyday_sounds_are_mostly_not_speech(string kind, double most) =>
        Assert.InRange(ShareOfSpeech($"sounds/{kind}.opus"), 0, most);

    [Fact]
    public void Talk_is_speech() => Assert.InRange(ShareOfSpeech("sounds/talk.opus"), 0.55, 0.95);

    [Fact]
    public void Words_that_were_not_enrolled_are_rejected()
    {
        IEnumerable<Split> halves = Split.FirstTakes(Early("digits"), 3)
            .Select(split => split with { Enrollment = [.. split.Enrollment.Where(recording => recording.Word is "zero" or "two" or "four" or "six" or "eight")] });
        EvaluationReport report = Evaluator.Evaluate(new Pipeline(), halves);
        Assert.InRange(report.AcceptedRight.Value, 0.92, 1);
        Assert.InRange(report.FalseAccepts.Value, 0, 0.05);
    }

    [Fact]
    public void Commands_are_heard_over_music_and_talk_alone_is_not()
    {
        using var folder = new TempFolder();
        float[] Excerpt(string name) =>
            AudioClip.Load(External.Ffmpeg(TestData.Real($"sounds/{name}.opus"), folder[$"{name}.wav"], "-t 110 -ar 16000 -ac 1")).ToArray();

        Split split = Split.FirstTakes(Early("mandarin"), 3)[0];
        Recognizer recognizer = new RecognizerBuilder().Enroll(split.Enrollment).Build();
        float[] track = Scenes.Over(Scenes.Quiet([.. split.Test.Select(take => Scenes.Trim(take.Load()))]), Excerpt("music"), below: 10);

        WordErrors errors = WordErrors.Between([.. split.Test.Select(take => take.Word)], recognizer.WordsIn(track));
        Assert.InRange(errors.Rate, 0, 0.15);
        Assert.Empty(recognizer.WordsIn(Excerpt("talk")));
    }

    [Theory]
    [InlineData("noise", 0.9)]
    [InlineData("hum and offset", 0.95)]
    [InlineData("telephone", 0.92)]
    public void A_quiet_wideband_enrolment_works_in_other_conditions(string condition, double least)
    {
        float[] noise = AudioClip.Load(TestData.Real("noise/running_tap.wav")).ToArray();
        AudioClip Degrade(AudioClip clip) => condition switch
        {
            "noise" => clip.ToArray().Plus(noise.Times(Math.Sqrt(clip.ToArray().Power() / noise.Power()) / 2)).ToClip(),
            "telephone" => clip.Resample(8000),
            _ => clip.ToArray().Plus(Signals.Tone(50, 1, amplitude: 0.05)).Plus([0.2f]).ToClip(),
        };
        Assert.InRange(Split.FirstTakes(Early("mandarin"), 3).Take(2).Average(split =>
        {
            Recognizer recognizer = new RecognizerBuilder().Enroll(split.Enrollment).Build();
            return split.Test.Average(take => recognizer.Recognize(Degrade(take.Load())).Alternatives[0].Word == take.Word ? 1.0 : 0);
        }), least, 1);
    }

    /// <summary>Of the frames in a recording's first two minutes.</summary>
    private static double ShareOfSpeech(string name)
    {
        using var folder = new TempFolder();
        AudioClip clip = AudioClip.Load(External.Ffmpeg(TestData.Real(name), folder["a.wav"], "-t 120 -ar 16000 -ac 1"));
        using Scratch powers = EncoderFrontEnd.AnalyzerFor(clip.SampleRate).Analyze(clip.Samples.Span);
        using PhoneticFrames frames = ((PhoneticNetwork)FrameEncoder.Phonetic.Network).Encode(powers.Span, FrameEncoder.Bands);
        return frames.SpeechChances.Span.ToArray().Average(chance => chance > 0.5 ? 1 : 0);
    }

    private static Recording[] Early(string corpus) => [.. TestData.Corpus(corpus).Where(recording => recording.TakeNumber() < 8)];
}
