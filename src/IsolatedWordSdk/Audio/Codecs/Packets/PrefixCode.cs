namespace IsolatedWordSdk.Audio.Packets;

/// <summary>A Huffman code in which each entry in turn has the lowest free word of its length. Immutable.</summary>
/// <remarks>A word is held in 32 bits, with its first bit highest.</remarks>
internal sealed class PrefixCode
{
    public const int LongestWord = 32;
    public const int NoEntry = -1;

    private const int TableBits = 9;

    private readonly byte[] _lengths;

    /// <summary>The entry for each value of the next few bits, if its word is that short.</summary>
    private readonly int[] _table = new int[1 << TableBits];
    private readonly uint[] _longWords;
    private readonly int[] _longEntries;

    /// <param name="lengths">The length of each entry's word, or 0 if it has none.</param>
    /// <exception cref="InvalidDataException">There are not enough words of those lengths.</exception>
    public PrefixCode(byte[] lengths)
    {
        _lengths = lengths;
        _table.AsSpan().Fill(NoEntry);
        List<uint> longWords = [];
        List<int> longEntries = [];

        // The tree has at most one free node at each depth. At first that is the root.
        uint?[] free = new uint?[LongestWord + 1];
        free[0] = 0;
        for (int entry = 0; entry < lengths.Length; entry++)
        {
            int length = lengths[entry];
            if (length > TableBits)
            {
                longWords.Add(TakeWord(free, length));
                longEntries.Add(entry);
            }
            else if (length > 0)
            {
                _table.AsSpan(TableIndex(TakeWord(free, length)), 1 << (TableBits - length)).Fill(entry);
            }
        }

        _longWords = [.. longWords];
        _longEntries = [.. longEntries];
        Array.Sort(_longWords, _longEntries);
    }

    public int LengthOf(int entry) => _lengths[entry];

    /// <summary>The entry whose word begins the given bits. Only a code with no words has none.</summary>
    public int Find(uint next)
    {
        int entry = _table[TableIndex(next)];
        if (entry != NoEntry)
        {
            return entry;
        }

        // A code with a single word gives it whatever the bits are.
        int found = _longWords.AsSpan().BinarySearch(next);
        int index = found >= 0 ? found : ~found - 1;
        return index >= 0 ? _longEntries[index] : _table[0];
    }

    private static int TableIndex(uint word) => (int)(word >> (LongestWord - TableBits));

    /// <summary>Goes down the left side of the deepest free node, which frees the right child at each step.</summary>
    private static uint TakeWord(uint?[] free, int length)
    {
        int depth = length;
        while (depth > 0 && free[depth] is null)
        {
            depth--;
        }

        uint word = free[depth] ?? throw new InvalidDataException("a Huffman code has too many words");
        free[depth] = null;
        for (int below = depth + 1; below <= length; below++)
        {
            free[below] = word | 1u << (LongestWord - below);
        }

        return word;
    }
}
