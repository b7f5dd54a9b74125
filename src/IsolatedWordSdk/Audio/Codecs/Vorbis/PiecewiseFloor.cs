namespace IsolatedWordSdk.Audio.Vorbis;

/// <summary>
/// Floor 1 (section 7): straight lines in decibels. Each post corrects the line between two earlier ones.
/// </summary>
internal sealed class PiecewiseFloor : IFloor
{
    private const int Levels = 256;
    private const double DecibelsALevel = 140.0 / Levels;

    private static readonly float[] Gains =
    [
        .. Enumerable.Range(1 - Levels, Levels).Select(level => (float)Math.Pow(10, level * DecibelsALevel / 20)),
    ];

    private readonly PostGroup[] _groups;
    private readonly int _levelsAStep;

    /// <summary>Each post's frequency bin, in the order of coding. The two ends come first.</summary>
    private readonly int[] _bins;
    private readonly int[] _leftToRight;
    private readonly (int Left, int Right)[] _neighbours;

    public PiecewiseFloor(ref VorbisBits bits, VorbisCodebook[] books)
    {
        int[] kindOfGroup = new int[bits.Read(5)];
        foreach (ref int kind in kindOfGroup.AsSpan())
        {
            kind = bits.Read(4);
        }

        var kinds = new PostGroup[kindOfGroup.DefaultIfEmpty(-1).Max() + 1];
        foreach (ref PostGroup kind in kinds.AsSpan())
        {
            kind = new PostGroup(ref bits, books);
        }

        _groups = Array.ConvertAll(kindOfGroup, kind => kinds[kind]);
        _levelsAStep = bits.Read(2) + 1;
        int binBits = bits.Read(4);
        _bins = new int[2 + _groups.Sum(group => group.Posts)];
        _bins[1] = 1 << binBits;
        foreach (ref int bin in _bins.AsSpan(2))
        {
            bin = bits.Read(binBits);
        }

        VorbisBits.Require(_bins.Distinct().Count() == _bins.Length);
        _leftToRight = [.. Enumerable.Range(0, _bins.Length).OrderBy(post => _bins[post])];
        _neighbours = [default, default, .. Enumerable.Range(2, _bins.Length - 2).Select(FindNeighbours)];
    }

    /// <summary>How many heights a post can have.</summary>
    private int Steps => (Levels + _levelsAStep - 1) / _levelsAStep;

    public bool Read(ref VorbisBits bits, Span<float> curve)
    {
        if (!bits.ReadFlag())
        {
            return false;
        }

        Span<int> heights = stackalloc int[_bins.Length];
        heights[0] = bits.Read(VorbisBits.WidthOf(Steps - 1));
        heights[1] = bits.Read(VorbisBits.WidthOf(Steps - 1));
        int post = 2;
        foreach (PostGroup group in _groups)
        {
            group.Read(ref bits, heights.Slice(post, group.Posts));
            post += group.Posts;
        }

        if (bits.IsPastEnd)
        {
            return false;
        }

        Span<bool> isCorner = stackalloc bool[_bins.Length];
        CorrectionsToHeights(heights, isCorner);
        Draw(heights, isCorner, curve);
        return true;
    }

    /// <summary>The height after <paramref name="along"/> of a line's bins, rounded towards its start.</summary>
    private static int Interpolate(int from, int to, int along, int bins) => from + (to - from) * along / bins;

    private (int Left, int Right) FindNeighbours(int post)
    {
        int place = Array.IndexOf(_leftToRight, post);
        return (_leftToRight[..place].Last(other => other < post), _leftToRight[place..].First(other => other < post));
    }

    private void CorrectionsToHeights(Span<int> heights, Span<bool> isCorner)
    {
        isCorner[..2].Fill(true);
        for (int post = 2; post < heights.Length; post++)
        {
            (int left, int right) = _neighbours[post];
            int along = _bins[post] - _bins[left];
            int predicted = Interpolate(heights[left], heights[right], along, _bins[right] - _bins[left]);
            if (heights[post] != 0)
            {
                isCorner[left] = true;
                isCorner[right] = true;
                isCorner[post] = true;
            }

            heights[post] = Math.Clamp(Correct(predicted, heights[post]), 0, Steps - 1);
        }
    }

    /// <summary>
    /// Corrections go down and up by turns while both sides have room, and then on along the side that has.
    /// </summary>
    private int Correct(int predicted, int correction)
    {
        int roomAbove = Steps - predicted;
        if (correction < 2 * Math.Min(predicted, roomAbove))
        {
            return correction % 2 == 0 ? predicted + correction / 2 : predicted - (correction + 1) / 2;
        }

        return roomAbove > predicted ? correction : Steps - 1 - correction;
    }

    private void Draw(ReadOnlySpan<int> heights, ReadOnlySpan<bool> isCorner, Span<float> curve)
    {
        int start = 0;
        int from = ToLevel(heights[0]);
        foreach (int post in _leftToRight.AsSpan(1))
        {
            if (!isCorner[post])
            {
                continue;
            }

            int end = _bins[post];
            int to = ToLevel(heights[post]);
            for (int bin = start; bin < Math.Min(end, curve.Length); bin++)
            {
                curve[bin] = Gains[Interpolate(from, to, bin - start, end - start)];
            }

            start = end;
            from = to;
        }

        curve[Math.Min(start, curve.Length)..].Fill(Gains[from]);
    }

    private int ToLevel(int height) => Math.Min(height * _levelsAStep, Levels - 1);

    /// <summary>A few posts, for which one entry chooses the book of each.</summary>
    private sealed class PostGroup
    {
        private readonly int _choiceBits;
        private readonly VorbisCodebook? _chooser;
        private readonly VorbisCodebook?[] _books;

        public PostGroup(ref VorbisBits bits, VorbisCodebook[] books)
        {
            Posts = bits.Read(3) + 1;
            _choiceBits = bits.Read(2);
            _chooser = _choiceBits == 0 ? null : bits.ReadChoice(8, books);
            _books = new VorbisCodebook?[1 << _choiceBits];
            foreach (ref VorbisCodebook? book in _books.AsSpan())
            {
                int number = bits.Read(8);
                book = number == 0 ? null : VorbisBits.Choose(number - 1, books);
            }
        }

        public int Posts { get; }

        public void Read(ref VorbisBits bits, scoped Span<int> corrections)
        {
            int choices = _chooser?.ReadEntry(ref bits) ?? 0;
            foreach (ref int correction in corrections)
            {
                correction = _books[choices & (_books.Length - 1)]?.ReadEntry(ref bits) ?? 0;
                choices >>= _choiceBits;
            }
        }
    }
}
