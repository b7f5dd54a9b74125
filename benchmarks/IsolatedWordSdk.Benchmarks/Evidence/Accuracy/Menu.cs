using System.Text;
using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The grammar of the coffee orders, in JSGF, so that PocketSphinx can read it too.</summary>
internal sealed class Menu(params string[] drinks)
{
    private static readonly string[] KeptDrinks = ["[iced] mocha", "[drip | house | iced] coffee"];

    public static string[] WithdrawnDrinks { get; } = ["americano", "cappuccino", "espresso", "latte"];

    public static Menu Whole { get; } = new([.. WithdrawnDrinks, .. KeptDrinks]);

    /// <summary>The menu without <see cref="WithdrawnDrinks"/>.</summary>
    public static Menu Short { get; } = new(KeptDrinks);

    public string Jsgf { get; } =
        $"""
            #JSGF V1.0;
            grammar menu;
            public <order> = <opening> (a | an) [<kind> [<kind> [<kind>]]] ({string.Join(
                " | ",
                drinks
            )}) [with <extras>];
            <opening> = brew | can i (get | have) | may i have | i want | (get | give | make) me | i'd like;
            <kind> = <size> | (light | medium | dark) roast | (single | double | triple) shot;
            <size> = small | medium | large | (eight | twelve | sixteen | twenty) ounce;
            <extras> = <milk> [and <sugar>] | <sugar> [and <milk>];
            <milk> = [<amount>] ([skim | whole | soy | almond] milk | cream);
            <sugar> = [<amount>] ([brown] sugar | sweetener);
            <amount> = a [little] bit of | some | a lot of | lots of;
            """;

    private Grammar Grammar => Grammar.Load(new MemoryStream(Encoding.UTF8.GetBytes(Jsgf)));

    public Recognizer Type() => new RecognizerBuilder().EnrollGrammar(Grammar).Build();

    public PocketSphinx GiveToPocketSphinx() => new(Grammar.Words, Jsgf);
}
