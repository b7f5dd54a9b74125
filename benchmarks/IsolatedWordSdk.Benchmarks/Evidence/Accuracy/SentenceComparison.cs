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

    private static readonly Contender Ours = new("This SDK", (menu, clips) => Hear(menu.Type(), clips));
    private static readonly Contender Peer = new("PocketSphinx", HearByPocketSphinx);

    public static void Run(string corpora)
    {
        Contender[] contenders = PocketSphinx.IsInstalled ? [Ours, Peer] : [Ours];
        Line[] orders = Line.ReadAll(corpora, "orders");
        Line[] rhymes = Line.ReadAll(corpora, "rhymes");
        Table.Begin(
            "Sentences",
            "%",
            "",
            "Best is right",
            "Accepted and right",
            "Accepted and wrong",
            "Near misses accepted"
        );
        Figures[] ofOrders = Array.ConvertAll(contenders, contender => MeasureOrders(contender, orders));
        MeasureRhymes(rhymes);

        AudioClip[] talk =
        [
            .. Sound
                .Load(Path.Combine(corpora, "sounds/talk.opus"))
                .Chunk(Sound.Samples(SecondsOfPiece))
                .Take(TalkPieces)
                .Select(piece => AudioClip.FromSamples(piece, Sound.Rate)),
        ];
        double[] ofTalk = Array.ConvertAll(contenders, contender =>
            contender.Hear(Menu.Whole, talk).Percent(heard => heard.IsAccepted)
        );
        Table.Begin("Talk as sentences", "", "Pieces of talk accepted as an order, %");
        foreach ((Contender contender, double accepted) in contenders.Zip(ofTalk))
        {
            Table.Row(contender.Name, accepted);
        }

        Table.Begin("Headlines of sentences", ["Typed coffee orders, %", .. contenders.Select(each => each.Name)]);
        Table.Row(["Accepted, and every part right", .. ofOrders.Select(figures => figures.AcceptedRight)]);
        Table.Row(["A drink that is not on the menu, accepted", .. ofOrders.Select(figures => figures.NearMisses)]);
        Table.Row(["Other talk, accepted", .. ofTalk]);
    }

    private static Figures MeasureOrders(Contender contender, Line[] orders)
    {
        IEnumerable<Trial> trials = orders.Zip(contender.Hear(Menu.Whole, ClipsOf(orders)), (order, heard) =>
            new Trial(heard.IsAccepted, Fills(order, heard.Best))
        );
        IEnumerable<Line> withdrawn = orders.Where(order => Menu.WithdrawnDrinks.Contains(order["coffeeDrink"]));
        return AddRow("Coffee orders", contender, [.. trials], contender.Hear(Menu.Short, ClipsOf(withdrawn)));
    }

    private static void MeasureRhymes(Line[] lines)
    {
        List<Trial> trials = [];
        List<Heard> ofTwins = [];
        foreach (IGrouping<string, Line> group in lines.GroupBy(line => line["group"]))
        {
            string[] said = [.. group.Select(line => $"{Rhymes.Request} {line["word"]}")];
            Heard[] amongAll = Hear(Type(said.Distinct()), ClipsOf(group));
            trials.AddRange(said.Zip(amongAll, (text, heard) => new Trial(heard.IsAccepted, heard.Best == text)));
            ofTwins.AddRange(Hear(Type([said[0]]), ClipsOf(group.Where((_, index) => said[index] != said[0]))));
        }

        AddRow("Six phrases that differ in one sound", Ours, [.. trials], ofTwins);
    }

    private static Figures AddRow(string name, Contender contender, Trial[] trials, IEnumerable<Heard> ofNearMisses)
    {
        double bestRight = trials.Percent(trial => trial.IsRight);
        double acceptedRight = trials.Percent(trial => trial is { IsAccepted: true, IsRight: true });
        double acceptedWrong = trials.Percent(trial => trial is { IsAccepted: true, IsRight: false });
        double nearMisses = ofNearMisses.Percent(heard => heard.IsAccepted);
        Table.Row(name, contender.Name, bestRight, acceptedRight, acceptedWrong, nearMisses);
        return new Figures(acceptedRight, nearMisses);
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

    private static Recognizer Type(IEnumerable<string> phrases) =>
        new RecognizerBuilder().EnrollSpelling(phrases).Build();

    private static Heard[] Hear(Recognizer recognizer, AudioClip[] clips) =>
        [.. recognizer.RecognizeAll(clips).Select(result => new Heard(result.IsAccepted, result.BestWord()))];

    /// <summary>It has no confidence under a grammar, so whatever it answers counts as accepted.</summary>
    private static Heard[] HearByPocketSphinx(Menu menu, AudioClip[] clips)
    {
        using PocketSphinx peer = menu.GiveToPocketSphinx();
        return Array.ConvertAll(peer.Recognize(clips), text => new Heard(text.Length > 0, text));
    }

    private static AudioClip[] ClipsOf(IEnumerable<Line> lines) => [.. lines.Select(line => line.Clip)];

    private readonly record struct Trial(bool IsAccepted, bool IsRight);

    private readonly record struct Figures(double AcceptedRight, double NearMisses);

    private readonly record struct Heard(bool IsAccepted, string? Best);

    private sealed record Contender(string Name, Func<Menu, AudioClip[], Heard[]> Hear);
}
