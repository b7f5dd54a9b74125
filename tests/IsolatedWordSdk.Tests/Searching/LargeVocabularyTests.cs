using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Tests.Searching;

/// <summary>The synthesised demo words among eighty spelled numbers, which is enough for a shortlist.</summary>
public class LargeVocabularyTests
{
    private static readonly string[] Numbers = Arrays.Of(80, number => $"{number + 20}");
    private static readonly Lazy<Recognizer> LazyLarge = new(() => Build(new Pipeline()));

    private static Recognizer Large => LazyLarge.Value;

    [Fact]
    public void The_shortlist_has_the_costs_of_a_full_search_and_the_others_lie_behind_it()
    {
        WordScorer full = Build(new Pipeline { ShortlistedWords = 1000 }).Model.Scorer;
        WordScorer scorer = Large.Model.Scorer;
        FeatureSequence said = Large.Pipeline.FrontEnd.Extract(TestData.Clip("next"));
        float[] expected = full.Models.Costs(said, full.Costs);
        float[] costs = new float[scorer.Costs];

        Shortlist.Score(scorer.Models, scorer.Means.Outlines, said, Arrays.Of(costs.Length, _ => true), costs);

        Assert.Null(full.Means.Outlines);
        int[] spelled = [.. Numbers.Select(number => Large.Words.IndexOf(number)).OrderBy(word => costs[word])];
        int[] scored = [.. Enumerable.Range(0, TestData.Recognizer.Words.Length), .. spelled[..10]];
        Assert.Equal(scored.Select(word => expected[word]), scored.Select(word => costs[word]));
        Assert.All(spelled[10..], word => Assert.NotEqual(expected[word], costs[word]));
        Assert.All(costs, cost => Assert.True(float.IsFinite(cost)));
    }

    [Theory]
    [InlineData(160)]
    [InlineData(50_000)]
    public void A_stream_gives_each_word_once_however_it_is_cut(int chunk)
    {
        float[] audio = Track.Of(Track.Words);

        RecognitionResult[] heard = new Listener(Large, Track.Rate).Hear(audio, chunk);

        Assert.Equal(Track.Words, heard.Words());
        Assert.Equal(new Listener(Large, Track.Rate).Hear(audio), heard);
    }

    [Fact]
    public void Outlines_spot_a_word_inside_other_speech()
    {
        float[] audio = Track.Of(["next", "lights on", "louder"], pause: 0.02);

        string[] heard = Large.WithActiveWords("lights on").WordsIn(audio, new ListenerOptions { Spotting = true });

        Assert.Equal(["lights on"], heard);
    }

    [Fact]
    public void A_saved_or_confirmed_model_keeps_its_shortlist_and_its_answers()
    {
        AudioClip clip = TestData.Clip("play");

        Recognizer confirmed = Large.Confirm("play", clip);

        Assert.Equal(Large.Recognize(clip), Large.Reloaded().Recognize(clip));
        Assert.Equal(confirmed.Recognize(clip), confirmed.Reloaded().Recognize(clip));
        Assert.NotNull(confirmed.Model.Scorer.Means.Outlines);
        Assert.Equal("play", confirmed.Recognize(clip).Word);
    }

    [Fact]
    public void Active_words_are_ranked_although_none_is_on_the_shortlist()
    {
        RecognitionResult result = Large
            .WithActiveWords(Numbers[..30])
            .Recognize(TestData.Clip("stop"), alternatives: 100);

        Assert.False(result.IsAccepted);
        Assert.Equal(Numbers[..30].Order(), result.Alternatives.Select(each => each.Word).Order());
    }

    [Fact]
    public void A_counter_example_and_a_grammar_still_count()
    {
        AudioClip clip = TestData.Clip("stop");
        Recognizer sentences = Large.WithGrammar(Grammar.Sequence("play", "next")).WithSensitivity(0.9);

        Assert.True(Large.Recognize(clip).IsAccepted);
        Assert.False(Large.Reject(clip).Recognize(clip).IsAccepted);
        Assert.Equal(
            ["play next"],
            sentences.WordsIn(Signals.Join(Track.Of(["play", "next"], pause: 0.05), Signals.Silence(1)))
        );
    }

    [Fact]
    public void References_that_are_laid_out_on_demand_cost_what_each_does_alone()
    {
        Check.Property(20, random =>
        {
            var dtw = new Dtw(random.Pick(StepPattern.Asymmetric(), StepPattern.Symmetric(1)));
            FeatureSequence[] references = Arrays.Of(random.Next(1, 60), _ =>
                CoarseFrames.Round(random.Frames(random.Next(1, 12), 5))
            );
            FeatureSequence test = random.Frames(random.Next(1, 12), 5);
            bool[] wanted = Arrays.Of(references.Length, _ => random.Next(3) > 0);
            float[] costs = new float[wanted.Length];
            IFrameDistance distance = random.Pick(FrameDistances.Cosine, FrameDistances.Euclidean);

            new OnDemandBank(dtw, references, distance).Align(test, wanted, costs);

            float Alone(int i) => dtw.Align(new DistanceGrid(test, references[i], distance)).Cost;

            Check.Near(Arrays.Of(wanted.Length, i => wanted[i] ? Alone(i) : float.PositiveInfinity), costs);
        });
    }

    private static Recognizer Build(Pipeline pipeline) =>
        TestData.Builder().UsePipeline(pipeline).EnrollSpelling(Numbers).Build();
}
