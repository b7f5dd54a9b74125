using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Tests;

public class CustomDecoderTests
{
    private static int Stop => TestData.Recognizer.Words.IndexOf("stop");

    [Fact]
    public void Its_string_becomes_the_result()
    {
        ConnectedResult result = Recognize(frames => [new Stretch(Stop, Start: 0, End: frames, Cost: 1)]);

        TimedWord word = Assert.Single(result.Words);
        Assert.Equal(new TimedWord("stop", TimeSpan.Zero, TestData.Clip("stop").Duration), word);
    }

    [Fact]
    public void A_string_outside_the_frames_the_words_or_the_grammar_is_refused()
    {
        Func<int, Stretch[]>[] wrong =
        [
            frames => [new Stretch(Stop, 0, frames + 1, 1)],
            frames => [new Stretch(Stop, 3, 3, 1)],
            frames => [new Stretch(Unit: 99, 0, frames, 1)],
            frames => [new Stretch(Stop, 0, 2, 1), new Stretch(Stop, 2, frames, 1)],
        ];

        Assert.All(wrong, units =>
            Check.Fails<InvalidOperationException>(() => Recognize(units), nameof(Fixed), "grammar")
        );
    }

    private static ConnectedResult Recognize(Func<int, Stretch[]> units)
    {
        var options = new ConnectedOptions { Decoder = new Fixed(units), Grammar = Grammar.AnyWord };
        return new ConnectedRecognizer(TestData.Recognizer, options).Recognize(TestData.Clip("stop"));
    }

    private sealed record Fixed(Func<int, Stretch[]> Units) : ConnectedDecoder
    {
        protected internal override IEnumerable<UnitString> Decode(UnitSearch search) =>
            [new UnitString([.. Units(search.Frames.Count)], Cost: 1)];
    }
}
