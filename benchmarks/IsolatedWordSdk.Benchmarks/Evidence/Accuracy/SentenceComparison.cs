using System.Collections.Immutable;
using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Whole sentences that strangers say, against grammars and phrases that are only typed.</summary>
internal static class SentenceComparison
{
    private const int TalkPieces = 300;
    private const double SecondsOfPiece = 4;

    private static readonly string[] Slots =
    [
        "size",
        "roast",
        "numberOfShots",
        "coffeeDrink",
        "milkAmount",
        "sugarAmount",
    ];
    private static readonly string[] WithdrawnDrinks = ["americano", "cappuccino", "espresso", "latte"];
    private static readonly string[] KeptDrinks = ["[iced] mocha", "[drip | house | iced] coffee"];

    public static void Run(string corpora)
    {
        Table.Begin(
            "Sentences",
            "%",
            "Best is right",
            "Accepted and right",
            "Accepted and wrong",
            "Near misses accepted"
        );
        Line[] orders = Line.ReadAll(corpora, "orders");
        Recognizer menu = TypeMenu([.. WithdrawnDrinks, .. KeptDrinks]);
        MeasureOrders(menu, orders);
        MeasureRhymes(Line.ReadAll(corpora, "rhymes"));

        IEnumerable<AudioClip> talk = Sound
            .Load(Path.Combine(corpora, "sounds/talk.opus"))
            .Chunk(Sound.Samples(SecondsOfPiece))
            .Take(TalkPieces)
            .Select(piece => AudioClip.FromSamples(piece, Sound.Rate));
        Table.Begin("Talk as sentences", "Pieces of talk accepted as an order, %");
        Table.Row(menu.RecognizeAll(talk).Percent(result => result.IsAccepted));
    }

    private static void MeasureOrders(Recognizer menu, Line[] orders)
    {
        IEnumerable<Trial> trials = orders.Zip(Recognize(menu, orders), (order, result) =>
            new Trial(result.IsAccepted, Fills(order, result.BestWord()))
        );
        IEnumerable<Line> withdrawn = orders.Where(order => WithdrawnDrinks.Contains(order["coffeeDrink"]));
        AddRow("Coffee orders", [.. trials], Recognize(TypeMenu(KeptDrinks), withdrawn));
    }

    private static void MeasureRhymes(Line[] lines)
    {
        List<Trial> trials = [];
        List<RecognitionResult> ofTwins = [];
        foreach (IGrouping<string, Line> group in lines.GroupBy(line => line["group"]))
        {
            string[] said = [.. group.Select(line => $"{Rhymes.Request} {line["word"]}")];
            Recognizer all = new RecognizerBuilder().EnrollSpelling(said.Distinct()).Build();
            Recognizer first = new RecognizerBuilder().EnrollSpelling(said[0]).Build();
            trials.AddRange(
                said.Zip(Recognize(all, group), (text, result) =>
                    new Trial(result.IsAccepted, result.BestWord() == text)
                )
            );
            ofTwins.AddRange(Recognize(first, group.Where((_, index) => said[index] != said[0])));
        }

        AddRow("Six phrases that differ in one sound", [.. trials], ofTwins);
    }

    private static void AddRow(string name, Trial[] trials, IEnumerable<RecognitionResult> ofNearMisses) =>
        Table.Row(
            name,
            trials.Percent(trial => trial.IsRight),
            trials.Percent(trial => trial is { IsAccepted: true, IsRight: true }),
            trials.Percent(trial => trial is { IsAccepted: true, IsRight: false }),
            ofNearMisses.Percent(result => result.IsAccepted)
        );

    private static Recognizer TypeMenu(string[] drinks)
    {
        const string Opening = "brew | can I (get | have) | may I have | I want | (get | give | make) me | I'd like";
        const string Size = "small | medium | large | (eight | twelve | sixteen | twenty) ounce";
        const string Kind = $"{Size} | (light | medium | dark) roast | (single | double | triple) shot";
        const string Amount = "[a [little] bit of | some | a lot of | lots of]";
        const string Milk = $"{Amount} ([skim | whole | soy | almond] milk | cream)";
        const string Sugar = $"{Amount} ([brown] sugar | sweetener)";
        const string Extras = $"[with ({Milk} [and {Sugar}] | {Sugar} [and {Milk}])]";

        string order = $"({Opening}) (a | an) ({Kind}){{0,3}} ({string.Join(" | ", drinks)}) {Extras}";
        return new RecognizerBuilder().EnrollGrammar(Grammar.Parse(order)).Build();
    }

    /// <summary>Whether the words after a sentence's article are just those of an order's slots.</summary>
    private static bool Fills(Line order, string? sentence)
    {
        IEnumerable<string> afterArticle = (sentence ?? "")
            .Split(' ')
            .SkipWhile(word => word is not ("a" or "an"))
            .Skip(1);
        IEnumerable<string> heard = afterArticle.Where(word => word is not ("with" or "and"));
        IEnumerable<string> ordered = Slots.SelectMany(slot =>
            order[slot].Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );
        return heard.Order().SequenceEqual(ordered.Order());
    }

    private static ImmutableArray<RecognitionResult> Recognize(Recognizer recognizer, IEnumerable<Line> lines) =>
        recognizer.RecognizeAll(lines.Select(line => line.Clip));

    private readonly record struct Trial(bool IsAccepted, bool IsRight);
}
