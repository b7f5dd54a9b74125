using System.Collections.Immutable;

namespace IsolatedWordSdk.Voicing;

/// <summary>Learns the sets of a <see cref="FuzzyVoicingClassifier"/> from the frames of each class.</summary>
internal sealed class FuzzyTrainer
{
    /// <summary>How sharply the smoothed count of errors turns from right to wrong.</summary>
    private const double Steepness = 6;

    /// <summary>The steps of the search, as shares of the distance between a parameter's outer means.</summary>
    private static readonly double[] StepShares = [1, 1, 0.5, 0.5, 0.25, 0.25, 0.1, 0.1, 0.05];

    private readonly VoicingParameters[][] _classes;
    private readonly double[] _sets = new double[FuzzySets.Numbers];
    private readonly Scale[] _scales;

    /// <summary>Starts from the thesis's sets.</summary>
    public FuzzyTrainer(VoicingParameters[][] classes)
    {
        _classes = classes;
        _scales = [.. Enumerable.Range(0, VoicingParameters.Count).Select(PlaceSets)];
    }

    public ImmutableArray<double> Sets => [.. _sets];

    /// <summary>A coordinate search on a smoothed count of errors, in ever smaller steps.</summary>
    public void Refine()
    {
        double least = CountErrors();
        foreach (double share in StepShares)
        {
            foreach (Scale scale in _scales)
            {
                foreach (int at in scale.Thresholds)
                {
                    KeepIfBetter(scale, at, share * scale.Spread);
                    KeepIfBetter(scale, at, -share * scale.Spread);
                }
            }
        }

        void KeepIfBetter(Scale scale, int at, double step)
        {
            double before = _sets[at];
            _sets[at] += step;
            double errors = KeepsItsMeaning(scale) ? CountErrors() : double.PositiveInfinity;
            if (errors < least)
            {
                least = errors;
            }
            else
            {
                _sets[at] = before;
            }
        }
    }

    /// <summary>Gives one parameter's three sets to the classes, in the order of their means.</summary>
    private Scale PlaceSets(int parameter)
    {
        double[] means = Array.ConvertAll(_classes, own => own.Average(frame => frame[parameter]));
        int[] rising = [.. Enumerable.Range(0, means.Length).OrderBy(rule => means[rule])];
        double low = means[rising[0]];
        double middle = means[rising[1]];
        double high = means[rising[2]];
        double bandwidth = Math.Min(middle - low, high - middle) / 2;
        double[] values = [.. _classes.SelectMany(own => own).Select(frame => frame[parameter])];

        return new Scale(
            Low: Write(rising[0], [FuzzySets.SFunction, high, low]),
            Medium: Write(rising[1], [FuzzySets.PiFunction, middle, bandwidth]),
            High: Write(rising[2], [FuzzySets.SFunction, low, high]),
            Least: values.Min(),
            Most: values.Max(),
            Spread: high - low
        );

        int Write(int rule, double[] set)
        {
            int place = FuzzySets.PlaceOf(rule, parameter);
            set.CopyTo(_sets, place);
            return place;
        }
    }

    /// <summary>Whether low still falls and high still rises, with medium between, all within the values seen.</summary>
    private bool KeepsItsMeaning(Scale scale)
    {
        (double lowIsGone, double lowIsFull) = ThresholdsAt(scale.Low);
        (double center, double bandwidth) = ThresholdsAt(scale.Medium);
        (double highBegins, double highIsFull) = ThresholdsAt(scale.High);

        bool lowFalls = scale.Least <= lowIsFull && lowIsFull < lowIsGone && lowIsGone <= scale.Most;
        bool highRises = scale.Least <= highBegins && highBegins < highIsFull && highIsFull <= scale.Most;
        bool mediumPeaks = bandwidth > 0 && bandwidth <= scale.Most - scale.Least;
        bool isInOrder = lowIsFull < center && center < highIsFull;
        return lowFalls && highRises && mediumPeaks && isInOrder;
    }

    private (double First, double Second) ThresholdsAt(int place) => (_sets[place + 1], _sets[place + 2]);

    private double CountErrors()
    {
        double ErrorOf(VoicingParameters frame, int rule)
        {
            double next = FuzzySets.SumOfGrades(_sets, frame, (rule + 1) % VoicingTraining.Classes);
            double other = FuzzySets.SumOfGrades(_sets, frame, (rule + 2) % VoicingTraining.Classes);
            double lead = FuzzySets.SumOfGrades(_sets, frame, rule) - Math.Max(next, other);
            return 1 / (1 + Math.Exp(Steepness * lead));
        }

        return _classes.Select((own, rule) => own.Sum(frame => ErrorOf(frame, rule))).Sum();
    }

    /// <summary>Where one parameter's three sets lie, its range, and the distance between its outer means.</summary>
    private sealed record Scale(int Low, int Medium, int High, double Least, double Most, double Spread)
    {
        public int[] Thresholds => [Low + 1, Low + 2, Medium + 1, Medium + 2, High + 1, High + 2];
    }
}
