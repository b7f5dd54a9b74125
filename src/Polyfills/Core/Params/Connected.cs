namespace IsolatedWordSdk.Connected;

public sealed partial class Grammar
{
    /// <inheritdoc cref="Choice(IEnumerable{Grammar})"/>
    public static Grammar Choice(params Grammar[] options) => Choice(options.AsEnumerable());

    /// <inheritdoc cref="Sequence(IEnumerable{Grammar})"/>
    public static Grammar Sequence(params Grammar[] parts) => Sequence(parts.AsEnumerable());
}

public sealed partial class Lexicon
{
    /// <inheritdoc cref="Add(string, IEnumerable{string})"/>
    public Lexicon Add(string word, params string[] phones) => Add(word, phones.AsEnumerable());
}
