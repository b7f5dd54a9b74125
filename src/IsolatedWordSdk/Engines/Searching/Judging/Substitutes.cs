using System.Numerics.Tensors;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>Another phone, and how much better than a path's own it fits. That is below 0 if the path's is best.</summary>
internal readonly record struct Substitute(int Phone, float Gain);

/// <summary>Tries every phone in the frames of one, and between the same neighbours. Not thread-safe.</summary>
/// <remarks>
/// One wrong sound costs a long phrase little against the free loop, but shows clearly here. Silence is no substitute,
/// since people drop the faint sounds of a right word too.
/// </remarks>
internal sealed class Substitutes(FrameScorer scorer)
{
    private readonly Hmm[] _hmms = new Hmm[scorer.Table.Phones];
    private readonly StateLanes _entry = new(scorer.Table.Phones);
    private readonly StateLanes _first = new(scorer.Table.Phones);
    private readonly StateLanes _middle = new(scorer.Table.Phones);
    private readonly StateLanes _last = new(scorer.Table.Phones);
    private readonly float[] _bests = new float[Lanes.Pad(scorer.Table.Phones)];

    public Substitute FindBest(Triphone own, FrameSpan span)
    {
        Begin(own);
        for (long frame = span.First; frame < span.End; frame++)
        {
            Advance(scorer[frame]);
        }

        Span<float> totals = _last.Totals.AsSpan(0, _hmms.Length);
        float ofOwn = totals[own.Unit];
        totals[own.Unit] = totals[PhonePrototypes.Silence] = float.NegativeInfinity;
        int best = TensorPrimitives.IndexOfMax(totals);
        return new Substitute(best, totals[best] - ofOwn);
    }

    private void Begin(Triphone own)
    {
        for (int phone = 0; phone < _hmms.Length; phone++)
        {
            _hmms[phone] = scorer.Table.HmmOf(own.Left, phone, own.Right);
        }

        Array.Clear(_entry.Totals);
        foreach (StateLanes state in (ReadOnlySpan<StateLanes>)[_first, _middle, _last])
        {
            Array.Fill(state.Totals, float.NegativeInfinity);
        }
    }

    private void Advance(in FrameScores frame)
    {
        float hesitation = frame.Pause - Transcriber.Patience.InWord;
        for (int phone = 0; phone < _hmms.Length; phone++)
        {
            _first.Scores[phone] = _hmms[phone].First.Score(frame.Products) + frame.Offset;
            _middle.Scores[phone] = _hmms[phone].Middle.Score(frame.Products) + frame.Offset;
            _last.Scores[phone] = _hmms[phone].Last.Score(frame.Products) + frame.Offset;
            _entry.Scores[phone] = Math.Max(_last.Scores[phone], hesitation);
        }

        Lanes.Run(new PhoneKernel(_entry, _first, _middle, _last, _bests, _hmms.Length, PathPrices.SkippedState));
    }
}
