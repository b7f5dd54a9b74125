using System.Runtime.CompilerServices;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>A path so far: its total score, and a number by which its owner knows where it came from.</summary>
internal readonly record struct Token(float Total, int Origin)
{
    public static Token None => new(float.NegativeInfinity, 0);

    public bool Exists => Total > float.NegativeInfinity;

    /// <summary>Whether its origin is less than another. Origins may wrap around.</summary>
    public bool IsBefore(int origin) => unchecked(Origin - origin) < 0;

    public Token Plus(float score) => this with { Total = Total + score };
}

/// <summary>What each frame of a pause costs, in the places where a speaker need not make one.</summary>
/// <param name="InWord">Between two phones of a word or phrase.</param>
/// <param name="AfterSentence">After a sentence that is complete, but may go on.</param>
internal readonly record struct Patience(float InWord, float AfterSentence);

/// <summary>The nodes of a graph that hold a token, side by side in slots. Memory is fixed. Not thread-safe.</summary>
internal sealed class ActiveNodes
{
    private readonly SearchGraph _graph;
    private readonly int[] _nodes;

    /// <summary>For each node, its slot. That is stale unless the slot is in use and names the node.</summary>
    private readonly int[] _slots;

    private readonly StateLanes _entry;
    private readonly StateLanes _first;
    private readonly StateLanes _middle;
    private readonly StateLanes _last;
    private readonly float[] _bests;

    public ActiveNodes(SearchGraph graph, int capacity)
    {
        _graph = graph;
        _nodes = new int[capacity];
        _slots = new int[graph.Nodes.Length];
        _entry = new StateLanes(capacity);
        _first = new StateLanes(capacity);
        _middle = new StateLanes(capacity);
        _last = new StateLanes(capacity);
        _bests = new float[Lanes.Pad(capacity)];
    }

    public int Count { get; private set; }

    /// <summary>For each slot, the best total in any state after the latest frame, until a slot is freed.</summary>
    public ReadOnlySpan<float> Bests => _bests.AsSpan(0, Count);

    private StateLanes[] AllStates => field ??= [_first, _middle, _last];

    public int NodeIn(int slot) => _nodes[slot];

    /// <summary>The token that may leave a slot's node.</summary>
    public Token Leaving(int slot) => Read(_last, slot);

    /// <summary>Has a token enter some nodes with a frame, unless a better one does or no slot is free.</summary>
    /// <remarks>Most would fall to the floor at once, so a node gets a slot only if it would stay above that.</remarks>
    [MethodImpl(Jit.Optimized)]
    public void Enter(ReadOnlySpan<int> nodes, Token token, in FrameScores frame, float floor)
    {
        float leastScore = floor - token.Total - frame.Offset;
        foreach (int node in nodes)
        {
            int slot = _slots[node];
            if (slot < Count && _nodes[slot] == node)
            {
                Write(_entry, slot, token.Total > _entry.Totals[slot] ? token : Read(_entry, slot));
            }
            else if (
                _graph.Nodes[node].IsPause
                || _graph.Hmms[_graph.Nodes[node].Hmm].First.Score(frame.Products) > leastScore
            )
            {
                Add(node, token);
            }
        }
    }

    /// <summary>Moves every token on by a frame.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Advance(in FrameScores frame, Patience patience)
    {
        float hesitation = frame.Pause - patience.InWord;
        for (int slot = 0; slot < Count; slot++)
        {
            ref readonly Node node = ref _graph.Nodes[_nodes[slot]];
            if (node.IsPause)
            {
                float pause = ScoreOfPause(node, frame, patience);
                _first.Scores[slot] = _middle.Scores[slot] = _last.Scores[slot] = _entry.Scores[slot] = pause;
                continue;
            }

            ref readonly Hmm hmm = ref _graph.Hmms[node.Hmm];
            float ofLast = hmm.Last.Score(frame.Products) + frame.Offset;
            _first.Scores[slot] = hmm.First.Score(frame.Products) + frame.Offset;
            _middle.Scores[slot] = hmm.Middle.Score(frame.Products) + frame.Offset;
            _last.Scores[slot] = ofLast;
            _entry.Scores[slot] = node.Entry is null ? float.MaxNative(ofLast, hesitation) : ofLast;
        }

        Lanes.Run(new PhoneKernel(_entry, _first, _middle, _last, _bests, Count, PathPrices.SkippedState));
    }

    /// <summary>Frees the slots that have no total above a floor, right after they have advanced.</summary>
    [MethodImpl(Jit.Optimized)]
    public void KeepAbove(float floor)
    {
        for (int slot = Count - 1; slot >= 0; slot--)
        {
            if (_bests[slot] <= floor)
            {
                Count--;
                Move(from: Count, to: slot);
            }
        }
    }

    /// <summary>The best total of any token whose origin is less than this one.</summary>
    public float FindBestBefore(int origin)
    {
        float best = float.NegativeInfinity;
        foreach (StateLanes state in AllStates)
        {
            for (int slot = 0; slot < Count; slot++)
            {
                Token token = Read(state, slot);
                best = token.IsBefore(origin) ? Math.Max(best, token.Total) : best;
            }
        }

        return best;
    }

    /// <summary>Drops the tokens whose origin is less than this one.</summary>
    public void DropBefore(int origin)
    {
        foreach (StateLanes state in AllStates)
        {
            for (int slot = 0; slot < Count; slot++)
            {
                if (Read(state, slot).IsBefore(origin))
                {
                    Write(state, slot, Token.None);
                }
            }
        }
    }

    public void Clear() => Count = 0;

    private static float ScoreOfPause(in Node pause, in FrameScores frame, Patience patience) =>
        pause.Hmm switch
        {
            Node.PauseAfterSentence => frame.Pause - patience.AfterSentence,
            Node.Gap => frame.OtherSpeech,
            Node.GapAfterSentence => frame.OtherSpeech - frame.Quiet * patience.AfterSentence,
            _ => frame.Pause,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Token Read(StateLanes state, int slot) =>
        new(state.Totals[slot], BitConverter.SingleToInt32Bits(state.Origins[slot]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Write(StateLanes state, int slot, Token token)
    {
        state.Totals[slot] = token.Total;
        state.Origins[slot] = BitConverter.Int32BitsToSingle(token.Origin);
    }

    private void Add(int node, Token token)
    {
        if (Count == _nodes.Length)
        {
            return;
        }

        int slot = Count++;
        _nodes[slot] = node;
        _slots[node] = slot;
        Write(_entry, slot, token);
        _first.Totals[slot] = _middle.Totals[slot] = _last.Totals[slot] = float.NegativeInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(int from, int to)
    {
        _nodes[to] = _nodes[from];
        _slots[_nodes[to]] = to;
        Write(_first, to, Read(_first, from));
        Write(_middle, to, Read(_middle, from));
        Write(_last, to, Read(_last, from));
    }
}
