using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Features;

namespace CustomStages;

/// <summary>For dictation with pauses: each run of sound is the nearest word that the grammar allows there.</summary>
internal sealed record PauseDecoder : ConnectedDecoder
{
    /// <summary>A silence of fewer frames is the closure of a consonant.</summary>
    private const int ShortestPause = 10;

    protected override IEnumerable<UnitString> Decode(UnitSearch search)
    {
        FeatureSequence[] templates = [.. search.Templates.Select(template => template.Frames)];
        ReferenceBank bank = new Dtw().CreateBank(templates, search.Distance);
        float[] costs = new float[bank.Count];

        List<Stretch> words = [];
        int state = 0;
        foreach ((int start, int end) in FindSounds(search))
        {
            bool[] isAllowed =
            [
                .. search.Templates.Select(template => search.Follow(state, template.Unit) is not null),
            ];
            bank.Align(search.Frames.Slice(start, end - start), isAllowed, costs);
            int unit = search.Templates[Array.IndexOf(costs, costs.Min())].Unit;
            if (search.Follow(state, unit) is not { } next)
            {
                return [];
            }

            words.Add(new Stretch(unit, start, end, Cost: costs.Min() * (end - start)));
            state = next;
        }

        return search.IsFinal(state) ? [new UnitString([.. words], words.Sum(word => word.Cost))] : [];
    }

    private static List<(int Start, int End)> FindSounds(UnitSearch search)
    {
        List<(int Start, int End)> sounds = [];
        foreach (int t in Enumerable.Range(0, search.Frames.Count).Where(t => !search.IsSilent[t]))
        {
            if (sounds is [.., var last] && t - last.End < ShortestPause)
            {
                sounds[^1] = (last.Start, t + 1);
            }
            else
            {
                sounds.Add((t, t + 1));
            }
        }

        return sounds;
    }
}
