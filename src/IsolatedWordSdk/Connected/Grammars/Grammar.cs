using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Connected;

/// <summary>The strings of words that may be said, as a regular expression over words. Immutable.</summary>
/// <example>
/// <c>Grammar.Choice("lights", "fan").Then(Grammar.Choice("on", "off"))</c>, or <c>Grammar.AnyWord.Repeat(4)</c>.
/// </example>
public sealed class Grammar
{
    private const int MostRepeats = 100;

    private Grammar(Func<GrammarCompiler, int, int> compile) => Compile = compile;

    /// <summary>Any one enrolled word.</summary>
    public static Grammar AnyWord { get; } = new((compiler, from) => compiler.AddWord(from, word: null));

    /// <summary>Adds this grammar's states after the given one, and returns the state in which it ends.</summary>
    internal Func<GrammarCompiler, int, int> Compile { get; }

    /// <summary>A word stands for itself.</summary>
    public static implicit operator Grammar(string word) => Word(word);

    /// <summary>One word, which must be enrolled by the time that the grammar is used.</summary>
    public static Grammar Word(string word)
    {
        ArgumentNullException.ThrowIfNull(word);
        return new((compiler, from) => compiler.AddWord(from, word));
    }

    /// <summary>The parts, one after another.</summary>
    public static Grammar Sequence(params IEnumerable<Grammar> parts)
    {
        Grammar[] all = [.. parts];
        return new((compiler, from) => all.Aggregate(from, (state, part) => part.Compile(compiler, state)));
    }

    /// <summary>Any one of the options.</summary>
    public static Grammar Choice(params IEnumerable<Grammar> options)
    {
        Grammar[] all = [.. options];
        Guard.InRange(all.Length, 1, int.MaxValue, nameof(options));
        return new((compiler, from) => compiler.AddState([.. all.Select(option => option.Compile(compiler, from))]));
    }

    /// <summary>Reads a grammar such as <c>(lights | fan) (on | off) [please]</c>.</summary>
    /// <remarks>
    /// A dot is any word, and quotation marks hold a phrase. After a part, <c>?</c>, <c>*</c>, <c>+</c>, <c>{4}</c> or
    /// <c>{2,5}</c> repeat it.
    /// </remarks>
    /// <exception cref="FormatException">The text is not a grammar.</exception>
    public static Grammar Parse(string text) => new GrammarParser(Guard.NotNull(text, nameof(text))).Parse();

    /// <summary>This, and then another.</summary>
    public Grammar Then(Grammar next) => Sequence(this, next);

    /// <summary>This or nothing.</summary>
    public Grammar Optional() => Choice(this, Sequence());

    /// <summary>This, exactly so many times.</summary>
    public Grammar Repeat(int times) => Repeat(times, times);

    /// <summary>This, from <paramref name="least"/> to <paramref name="most"/> times. Null is no limit.</summary>
    public Grammar Repeat(int least, int? most)
    {
        Guard.InRange(least, 0, MostRepeats, nameof(least));
        Guard.InRange(most, least, MostRepeats, nameof(most));
        Grammar required = Sequence(Enumerable.Repeat(this, least));
        Grammar more = most is { } limit ? Sequence(Enumerable.Repeat(Optional(), limit - least)) : new(CompileLoop);
        return required.Then(more);
    }

    /// <summary>This, any number of times.</summary>
    private int CompileLoop(GrammarCompiler compiler, int from)
    {
        int loop = compiler.AddState(from);
        compiler.Link(Compile(compiler, loop), loop);
        return compiler.AddState(loop);
    }
}
