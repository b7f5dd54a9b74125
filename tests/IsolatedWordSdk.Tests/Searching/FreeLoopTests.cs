using IsolatedWordSdk.Searching;
using static IsolatedWordSdk.Tests.Searching.ToyPhones;

namespace IsolatedWordSdk.Tests.Searching;

public class FreeLoopTests
{
    private const int Frames = 7;

    [Fact]
    public void Its_gains_add_up_to_the_best_of_all_strings_of_phones()
    {
        Check.Property(15, random =>
        {
            var phones = new ToyPhones(random, Frames);
            var loop = new FreeLoop(phones.Table);
            double total = 0;
            for (int frame = 0; frame < Frames; frame++)
            {
                total += loop.Advance(phones.ProductsOf(frame));

                Check.Near(new EveryString(phones, end: frame + 1).Best, total, 1e-3);
            }
        });
    }

    /// <summary>Tries every way. Each method gives the best total from a frame on, if that frame is in its state.</summary>
    private sealed class EveryString(ToyPhones phones, int end)
    {
        public double Best => AfterPause(0);

        private double AfterPause(int t) => Math.Max(InPause(t), Spoken.Max(phone => Begin(t, Silence, phone)));

        private double InPause(int t) => t == end ? 0 : phones.ScoreOfSilence(t) + AfterPause(t + 1);

        private double Begin(int t, int before, int phone) => InFirst(t, before, phone) - PathPrices.FreePhone;

        private double InFirst(int t, int before, int phone)
        {
            if (t == end)
            {
                return 0;
            }

            double staying = InFirst(t + 1, before, phone);
            double skipping = IntoLast(t + 1, phone) - PathPrices.SkippedState;
            return phones.Score(t, before, phone, Any, 0)
                + Math.Max(staying, Math.Max(InMiddle(t + 1, phone), skipping));
        }

        private double InMiddle(int t, int phone) =>
            t == end
                ? 0
                : phones.Score(t, Any, phone, Any, 1) + Math.Max(InMiddle(t + 1, phone), IntoLast(t + 1, phone));

        private double IntoLast(int t, int phone) => Spoken.Append(Silence).Max(after => InLast(t, phone, after));

        private double InLast(int t, int phone, int after)
        {
            if (t == end)
            {
                return 0;
            }

            double leaving = after == Silence ? InPause(t + 1) : Begin(t + 1, phone, after);
            return phones.Score(t, Any, phone, after, 2) + Math.Max(InLast(t + 1, phone, after), leaving);
        }
    }
}
