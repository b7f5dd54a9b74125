using System.Collections.Immutable;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The ways to divide a corpus, under the names that docs/accuracy.md gives them.</summary>
internal sealed class Splits(string corpora, string corpus)
{
    /// <summary>Takes with a lower number are the data set's own tests, and most corpora have no more.</summary>
    private const int EarlyTakes = 5;

    /// <summary>No split enrols a speaker's own takes from this one on.</summary>
    private const int FirstOwnTest = 3;

    private const int TakesOfNewSpeaker = 20;
    private const int TakesAgainstSpelling = 10;
    private const int Voices = 5;

    /// <summary>Up to so many speakers are left out one by one, and more in three groups.</summary>
    private const int FewSpeakers = 6;
    private const int Groups = 3;

    private readonly Recording[] _takes = Corpora.Read(corpus, corpora);

    public Fold[] Official() => [Fold.Of(_takes.Except(Before(EarlyTakes)), Before(EarlyTakes))];

    /// <summary>Each speaker's first takes, against their fourth and then every fifth.</summary>
    public Fold[] OwnTakes(int count)
    {
        static bool IsTest(Recording take) =>
            take.TakeNumber() == FirstOwnTest || (take.TakeNumber() + 1) % EarlyTakes == 0;

        Fold OfSpeaker(IEnumerable<Recording> own) =>
            Fold.Of(own.Where(take => take.TakeNumber() < count), own.Where(IsTest));

        return [.. _takes.GroupBy(take => take.Speaker).Select(OfSpeaker)];
    }

    /// <summary>Three own takes, against the same tests in recorded noise.</summary>
    public Fold[] OwnTakesInNoise(double snr)
    {
        var noises = new Noises(corpora);
        var random = new Random(1);
        return Array.ConvertAll(OwnTakes(FirstOwnTest), fold => fold.Degrade(clip => noises.AddAny(clip, snr, random)));
    }

    public Fold[] NewSpeakers() =>
        [.. LeaveOut(Before(TakesOfNewSpeaker)).Select(split => Fold.Of(split.Enrollment, split.Test))];

    /// <summary>One take of each word by each of five other people, who are drawn at random.</summary>
    public Fold[] FiveVoices()
    {
        var random = new Random(1);

        Fold Draw(Split split)
        {
            Recording[] pool = [.. split.Enrollment];
            random.Shuffle(pool);
            IEnumerable<Recording> drawn = pool.GroupBy(take => take.Word)
                .SelectMany(word => word.DistinctBy(take => take.Speaker).Take(Voices));
            return Fold.Of(drawn, split.Test);
        }

        return [.. LeaveOut(Before(EarlyTakes)).Select(Draw)];
    }

    /// <summary>Everybody's tests, for a model that takes only the words from the enrolment.</summary>
    public Fold[] Everybody() => [Fold.Of(_takes, Before(TakesAgainstSpelling))];

    private static ImmutableArray<Split> LeaveOut(Recording[] takes)
    {
        int speakers = takes.DistinctBy(take => take.Speaker).Count();
        return Split.LeaveSpeakersOut(takes, speakers <= FewSpeakers ? speakers : Groups);
    }

    private Recording[] Before(int number) => Array.FindAll(_takes, take => take.TakeNumber() < number);
}
