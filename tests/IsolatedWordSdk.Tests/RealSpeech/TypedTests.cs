using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Evaluation;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Tests.RealSpeech;

/// <summary>Floors under typed words and sentences, as strangers say them. Skipped without the corpora.</summary>
public class TypedTests
{
    private const string Drinks =
        "americano | cappuccino | espresso | latte | [iced] mocha | [drip | house | iced] coffee";

    private static readonly string[] Digits = "zero one two three four five six seven eight nine".Split(' ');

    [Fact]
    public void Coffee_orders_are_accepted_with_the_right_drink()
    {
        const string Opening = "brew | (can | may) I (get | have) | I want | (get | give | make) me | I'd like";
        const string Kind =
            "small | medium | large | (eight | twelve | sixteen | twenty) ounce"
            + " | (light | medium | dark) roast | (single | double | triple) shot";
        const string Extra =
            "[a [little] bit of | some | a lot of | lots of]"
            + " ([skim | whole | soy | almond] milk | cream | [brown] sugar | sweetener)";
        var grammar = Grammar.Parse($"({Opening}) (a | an) ({Kind}){{0,3}} ({Drinks}) [with {Extra} [and {Extra}]]");
        Recognizer recognizer = new RecognizerBuilder().EnrollGrammar(grammar).Build();

        double right = TestData
            .Rows("orders")
            .Take(60)
            .Average(order =>
                recognizer.Recognize(order.Clip).Word?.Contains(order.Row["coffeeDrink"]) == true ? 1 : 0
            );

        Assert.InRange(right, 0.72, 1);
    }

    [Fact]
    public void Typed_drinks_are_spotted_inside_orders()
    {
        string[] drinks = ["americano", "cappuccino", "espresso", "latte"];
        Recognizer recognizer = new RecognizerBuilder().EnrollSpelling(drinks).Build();
        var spotting = new ListenerOptions { Spotting = true };

        var orders = TestData
            .Rows("orders")
            .Select(order =>
                (Drink: order.Row["coffeeDrink"], Heard: recognizer.WordsIn(order.Clip.ToArray(), spotting))
            )
            .ToArray();

        double found = orders
            .Where(order => drinks.Contains(order.Drink))
            .Average(order => order.Heard.Contains(order.Drink) ? 1 : 0);
        Assert.InRange(orders.Sum(order => order.Heard.Count(word => word != order.Drink)), 0, 1);
        Assert.InRange(found, 0.88, 1);
    }

    [Fact]
    public void A_listener_hears_strangers_say_typed_commands()
    {
        Recording[] said = [.. TestData.Corpus("commands").Where((_, index) => index % 7 == 0)];
        Recognizer recognizer = new RecognizerBuilder().EnrollSpelling(said.Select(take => take.Word)).Build();

        string[] heard = recognizer.WordsIn(Scenes.Quiet([.. said.Select(take => Scenes.Trim(take.Load()))]));

        Assert.InRange(WordErrors.Between(said.Select(take => take.Word), heard).Rate, 0, 0.21);
    }

    [Fact]
    public void Talk_is_not_a_string_of_typed_digits()
    {
        var digits = new ConnectedRecognizer(new RecognizerBuilder().EnrollSpelling(Digits).Build());
        float[] talk = TestData.Excerpt("sounds/talk.opus", seconds: 80).ToArray();

        double accepted = talk.Chunk(32_000).Average(piece => digits.Recognize(piece.ToClip()).IsAccepted ? 1 : 0);

        Assert.InRange(accepted, 0, 0.01);
    }
}
