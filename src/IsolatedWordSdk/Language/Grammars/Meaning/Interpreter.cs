using System.Collections.Immutable;

namespace IsolatedWordSdk.Connected;

/// <summary>Works out the <see cref="Meaning"/> of one sentence, from the marks along its way through a grammar.</summary>
internal sealed class Interpreter(string[] words, IReadOnlyDictionary<Grammar, Script> scripts)
{
    private readonly List<string> _tags = [];
    private readonly List<SaidNumber> _numbers = [];
    private readonly Dictionary<string, string> _slots = [];
    private readonly Stack<Opening> _openings = [];

    /// <summary>The rules that have begun and not ended, above one that stands for the whole sentence.</summary>
    private readonly Stack<RuleScope> _rules = new([new RuleScope(firstWord: 0)]);

    /// <summary>The sum of the tags so far, inside a number.</summary>
    private long? _amount;
    private double _logWeight;
    private bool _hasRunScript;

    /// <summary>Takes the next mark, before which so many words were said.</summary>
    public void Pass(Mark mark, int said)
    {
        Grammar part = mark.Part;
        switch (part.Kind)
        {
            case GrammarKind.Tag:
                PassTag(part.Text);
                break;
            case GrammarKind.Script:
                _hasRunScript = true;
                scripts[part].Run(_rules.Peek(), TextOf(_rules.Peek().FirstWord, said));
                break;
            case var _ when mark.IsEnd:
                End(part, _openings.Pop(), said);
                break;
            default:
                Begin(part, said);
                break;
        }
    }

    /// <summary>A script's value gives a slot for each property. Any plain value that it has is the only tag.</summary>
    public Meaning Finish()
    {
        ImmutableArray<string> tags = [.. _tags];
        if (_hasRunScript)
        {
            ScriptValue value = _rules.Peek().Finish(TextOf(0, words.Length)).Value;
            tags = value.Plain is { } plain ? [plain] : [];
            foreach ((string name, string text) in value.Flatten())
            {
                AddSlot(name, text);
            }
        }

        return new Meaning
        {
            Tags = tags,
            Slots = Meaning.None.Slots.AddRange(_slots),
            Numbers = [.. _numbers],
            IsStated = _hasRunScript || !tags.IsEmpty,
            LogWeight = _logWeight,
        };
    }

    private void PassTag(string tag)
    {
        if (_amount is not null)
        {
            _amount += NumberRanges.AmountOf(tag) ?? 0;
            return;
        }

        _tags.Add(tag);
        _rules.Peek().Out = ScriptValue.Of(tag);
    }

    private void Begin(Grammar part, int said)
    {
        _openings.Push(new Opening(said, _tags.Count, _numbers.Count));
        _logWeight += Math.Log(part.Weight);
        if (part.Kind == GrammarKind.Number)
        {
            _amount = 0;
        }
        else if (part.Kind == GrammarKind.Rule)
        {
            _rules.Push(new RuleScope(said));
        }
    }

    private void End(Grammar part, Opening opening, int said)
    {
        switch (part.Kind)
        {
            case GrammarKind.Number:
                _numbers.Add(new SaidNumber(opening.Words, said, _amount ?? 0));
                _amount = null;
                break;
            case GrammarKind.Rule:
                RuleResult result = _rules.Pop().Finish(TextOf(opening.Words, said));
                _rules.Peek().Remember(part.Text, result);
                break;
            case GrammarKind.Slot when _tags.Count > opening.Tags || said > opening.Words:
                AddSlot(part.Text, ValueOfSlot(opening, said));
                break;
        }
    }

    /// <summary>Its last tag, or its only number, or else its words with any numbers in digits.</summary>
    private string ValueOfSlot(Opening opening, int end)
    {
        if (_tags.Count > opening.Tags)
        {
            return _tags[^1];
        }

        List<SaidNumber> numbers = [.. _numbers.Skip(opening.Numbers)];
        if (numbers is [var only])
        {
            return NumberRanges.Write(only.Value);
        }

        List<string> terms = [];
        int next = opening.Words;
        foreach (SaidNumber number in numbers)
        {
            terms.AddRange([.. words[next..Math.Max(next, number.First)], NumberRanges.Write(number.Value)]);
            next = number.End;
        }

        return string.Join(' ', terms.Concat(words[next..end]));
    }

    /// <summary>A slot that is filled again keeps both values, with a space between.</summary>
    private void AddSlot(string name, string value) =>
        _slots[name] = _slots.TryGetValue(name, out string? earlier) ? $"{earlier} {value}" : value;

    private string TextOf(int first, int end) => string.Join(' ', words[first..end]);

    /// <summary>How many words, tags and numbers there were when a part began.</summary>
    private readonly record struct Opening(int Words, int Tags, int Numbers);
}
