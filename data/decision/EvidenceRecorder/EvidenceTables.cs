using System.Collections.Immutable;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Searching;

namespace EvidenceRecorder;

/// <summary>An episode's two tables, with a row for each recorded word and each path that is judged.</summary>
internal sealed class EvidenceTables(string episode, ImmutableArray<string> words) : IDisposable
{
    private readonly StreamWriter _ofWords = Open(Path.Combine(episode, "words.tsv"), WordTerms.All);
    private readonly StreamWriter _ofPaths = Open(Path.Combine(episode, "paths.tsv"), PathTerms.All);

    public void Add(int track, Hypothesis hypothesis, Setting setting)
    {
        string said = string.Join(' ', hypothesis.Words.Select(word => words[word]));
        int crowded = CandidateResolver.IsCrowded(setting.Surroundings) ? 1 : 0;
        object[] place = [track, setting.Start.TotalSeconds, setting.End.TotalSeconds, said, crowded];
        switch (hypothesis)
        {
            case MatchedWord word when word.EvidenceIn(setting) is { Fit: { } fit } evidence:
                Write(_ofWords, [.. place, "", .. WordTerms.Measure(evidence, fit).Values]);
                break;
            case DecodedPath path:
                string leads = string.Join(' ', path.LeadsOverRivals);
                Write(
                    _ofPaths,
                    [.. place, leads, .. PathTerms.Measure(path.Evidence.Fit, setting.Surroundings).Values]
                );
                break;
        }
    }

    public void Dispose()
    {
        _ofWords.Dispose();
        _ofPaths.Dispose();
    }

    private static StreamWriter Open(string path, ImmutableArray<Term> terms)
    {
        var table = new StreamWriter(path);
        Write(table, ["track", "start", "end", "said", "crowded", "leads", .. terms.Select(term => term.Key)]);
        return table;
    }

    private static void Write(StreamWriter table, object[] cells) => table.WriteLine(string.Join('\t', cells));
}
