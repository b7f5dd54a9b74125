using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace IsolatedWordSdk.NetStandard;

/// <summary>A dictionary that keeps the order in which its keys were added.</summary>
internal sealed class OrderedDictionary<TKey, TValue>(IEqualityComparer<TKey> comparer)
    : IReadOnlyDictionary<TKey, TValue>
    where TKey : notnull
{
    private readonly Dictionary<TKey, TValue> _values = new(comparer);
    private readonly List<TKey> _keys = [];

    public OrderedDictionary()
        : this(EqualityComparer<TKey>.Default) { }

    public int Count => _keys.Count;

    public IEnumerable<TKey> Keys => _keys;

    public IEnumerable<TValue> Values => _keys.Select(key => _values[key]);

    public TValue this[TKey key]
    {
        get => _values[key];
        set
        {
            TryAdd(key, value);
            _values[key] = value;
        }
    }

    public bool ContainsKey(TKey key) => _values.ContainsKey(key);

    public bool TryGetValue(TKey key, out TValue value) => _values.TryGetValue(key, out value!);

    public void Add(TKey key, TValue value)
    {
        _values.Add(key, value);
        _keys.Add(key);
    }

    public bool TryAdd(TKey key, TValue value)
    {
        bool isNew = !ContainsKey(key);
        if (isNew)
        {
            Add(key, value);
        }

        return isNew;
    }

    public bool Remove(TKey key) => Remove(key, out _);

    public bool Remove(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        _keys.RemoveAll(own => _values.Comparer.Equals(own, key));
        return _values.Remove(key, out value);
    }

    public void RemoveAt(int index) => Remove(_keys[index]);

    public void Clear()
    {
        _keys.Clear();
        _values.Clear();
    }

    public IEnumerator<KeyValuePair<TKey, TValue>> GetEnumerator() =>
        _keys.Select(key => KeyValuePair.Create(key, _values[key])).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
