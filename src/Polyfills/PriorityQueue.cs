using System.Diagnostics.CodeAnalysis;

namespace IsolatedWordSdk.NetStandard;

/// <summary>A binary heap, which gives the element with the least priority first.</summary>
internal sealed class PriorityQueue<TElement, TPriority>
    where TPriority : IComparable<TPriority>
{
    private readonly List<(TElement Element, TPriority Priority)> _heap = [];

    public void Clear() => _heap.Clear();

    public void Enqueue(TElement element, TPriority priority)
    {
        _heap.Add((element, priority));
        int child = _heap.Count - 1;
        while (child > 0 && TryRaise(child))
        {
            child = ParentOf(child);
        }
    }

    public bool TryDequeue([MaybeNullWhen(false)] out TElement element, [MaybeNullWhen(false)] out TPriority priority)
    {
        if (_heap.Count == 0)
        {
            (element, priority) = (default, default);
            return false;
        }

        (element, priority) = _heap[0];
        _heap[0] = _heap[^1];
        _heap.RemoveAt(_heap.Count - 1);
        int child = LesserChildOf(0);
        while (child < _heap.Count && TryRaise(child))
        {
            child = LesserChildOf(child);
        }

        return true;
    }

    private static int ParentOf(int child) => (child - 1) / 2;

    private bool IsLess(int one, int other) => _heap[one].Priority.CompareTo(_heap[other].Priority) < 0;

    private int LesserChildOf(int parent)
    {
        int left = (2 * parent) + 1;
        return left + 1 < _heap.Count && IsLess(left + 1, left) ? left + 1 : left;
    }

    /// <summary>Swaps a child with its parent, if it comes before that.</summary>
    private bool TryRaise(int child)
    {
        int parent = ParentOf(child);
        bool isLess = IsLess(child, parent);
        if (isLess)
        {
            (_heap[child], _heap[parent]) = (_heap[parent], _heap[child]);
        }

        return isLess;
    }
}
