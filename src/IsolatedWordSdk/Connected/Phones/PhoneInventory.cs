using System.Collections.Immutable;
using System.Globalization;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Quantization;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Connected;

/// <summary>
/// Makes a recogniser whose "words" are phones, for a <see cref="ConnectedRecognizer"/> and a <see cref="Lexicon"/>
/// (Agbago ch. 2).
/// </summary>
public static class PhoneInventory
{
    private const int MostClustered = 300;

    private static readonly string[] Pauses = ["h#", "pau", "epi", "sil"];
    private static readonly string[] LabelExtensions = [".phn", ".PHN"];

    /// <summary>
    /// The phones of every audio file under a folder that has a TIMIT-style <c>.phn</c> file beside it: lines of first
    /// sample, last sample and phone.
    /// </summary>
    /// <exception cref="IOException">The folder or a file cannot be read.</exception>
    /// <exception cref="InvalidDataException">There are no label files, or a line is wrong.</exception>
    public static ImmutableArray<Recording> ReadLabels(string folder)
    {
        ImmutableArray<Recording> phones =
        [
            .. Recordings.Any(folder).SelectMany(audio => ReadLabelsBeside(audio.Path)),
        ];
        if (phones.IsEmpty)
        {
            throw new InvalidDataException(
                $"{folder} has no audio with a .phn file beside it. Add those, or list the phones in a manifest."
            );
        }

        return phones;
    }

    /// <summary>
    /// Cuts each phone out of its sentence's features, and clusters it to a few representatives. Pauses (h#, pau, epi
    /// and sil) are left out.
    /// </summary>
    /// <param name="phones">Recordings with a start, an end and the phone as their word.</param>
    /// <param name="representatives">How many takes each phone keeps.</param>
    /// <param name="pipeline">The stages, or null for the default.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="IOException">A file cannot be read.</exception>
    /// <exception cref="InvalidDataException">A file cannot be decoded.</exception>
    /// <exception cref="InvalidOperationException">There are no phones, or the stages cannot work together.</exception>
    public static Recognizer Build(
        IEnumerable<Recording> phones,
        int representatives = 12,
        Pipeline? pipeline = null,
        CancellationToken cancellationToken = default
    )
    {
        Guard.InRange(representatives, 1, MostClustered, nameof(representatives));
        IEnumerable<Recording> spoken = phones.Where(phone => !Pauses.Contains(phone.Word));
        Recording[][] sentences = [.. spoken.GroupBy(phone => phone.Path).Select(own => own.ToArray())];
        pipeline ??= new Pipeline();
        int rate = pipeline.SampleRate ?? ChooseRate(sentences);
        pipeline = pipeline with { SampleRate = rate, AdaptToNoise = false, Voicing = null };
        Problems.ThrowIfAny(pipeline.FindProblems(rate));

        CutPhone[][] cut = Parallelism.Map(
            sentences.Length,
            i => Cut(sentences[i], pipeline.FrontEnd, rate),
            cancellationToken
        );
        var builder = new RecognizerBuilder { Pipeline = pipeline };
        foreach (IGrouping<string?, CutPhone> phone in cut.SelectMany(own => own).GroupBy(each => each.Phone))
        {
            Take[] takes = phone.Select(each => each.Take).ToArray().Spread(MostClustered);
            FeatureSequence[] frames = Array.ConvertAll(takes, take => take.Features);
            Clustering clusters = ModifiedKMeans.Cluster(
                frames,
                representatives,
                pipeline.Distance,
                aligner: null,
                cancellationToken
            );
            foreach (int center in clusters.Centers)
            {
                builder.Add(phone.Key, TakeSource.Of(takes[center]));
            }
        }

        return builder.Build(cancellationToken: cancellationToken);
    }

    private static int ChooseRate(Recording[][] sentences)
    {
        bool isNarrow = sentences.Length > 0 && LoadWhole(sentences[0][0]).SampleRate < SampleRates.Wideband;
        return isNarrow ? SampleRates.Narrowband : SampleRates.Wideband;
    }

    private static AudioClip LoadWhole(Recording phone) => (phone with { Start = null, End = null }).Load();

    /// <summary>The phones of one sentence that last over a frame.</summary>
    private static CutPhone[] Cut(Recording[] phones, IFrontEnd frontEnd, int rate)
    {
        AudioClip sentence = LoadWhole(phones[0]).Resample(rate);
        FeatureSequence frames = frontEnd.Extract(sentence);
        SoundProfile[] profiles = SoundProfile.OfFrames(sentence.Samples.Span, rate);
        return frames.Count == 0
            ? []
            : [.. phones.Where(phone => PartOf(phone, frames.Count).Length > 1).Select(CutOut)];

        CutPhone CutOut(Recording phone)
        {
            (int first, int count) = PartOf(phone, frames.Count);
            (int firstProfile, int profileCount) = PartOf(phone, profiles.Length);
            var take = new Take(TakeName.OfFile(phone.Name), Speaker: null, frames.Slice(first, count).Copy())
            {
                Seconds = (float)(sentence.Duration.TotalSeconds * count / frames.Count),
                Profile = SoundProfile.Mean(profiles.AsSpan(firstProfile, profileCount)),
            };
            return new CutPhone(phone.Word, take);
        }

        // A phone's part of so many frames that cover the sentence.
        (int First, int Length) PartOf(Recording phone, int count)
        {
            int FrameAt(TimeSpan time) => (int)Math.Round(Math.Clamp(time / sentence.Duration, 0, 1) * count);

            int first = FrameAt(phone.Start ?? TimeSpan.Zero);
            int end = FrameAt(phone.End ?? sentence.Duration);
            return (first, Math.Max(0, end - first));
        }
    }

    private static IEnumerable<Recording> ReadLabelsBeside(string audio)
    {
        string? labels = LabelExtensions
            .Select(extension => Path.ChangeExtension(audio, extension))
            .FirstOrDefault(File.Exists);
        if (labels is null)
        {
            yield break;
        }

        using var reader = AudioReader.Open(audio);
        int rate = reader.SampleRate;
        foreach ((int line, string[] fields) in TextFile.ReadFields(labels))
        {
            if (
                fields is not [var from, var to, var phone]
                || !IsSample(from, out uint start)
                || !IsSample(to, out uint end)
                || start > end
            )
            {
                throw new InvalidDataException(
                    $"{labels}, line {line}: expected a first sample, a last sample and a phone, "
                        + "such as '3050 4559 sh'."
                );
            }

            yield return new Recording(audio, phone)
            {
                Start = AudioTime.Of(start, rate),
                End = AudioTime.Of(end, rate),
            };
        }
    }

    private static bool IsSample(string text, out uint sample) =>
        uint.TryParse(text, CultureInfo.InvariantCulture, out sample);

    private sealed record CutPhone(string? Phone, Take Take);
}
