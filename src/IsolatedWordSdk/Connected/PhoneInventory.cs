using System.Collections.Immutable;
using System.Globalization;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Quantization;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Connected;

/// <summary>Makes a recogniser whose "words" are phones, for a <see cref="ConnectedRecognizer"/> and a <see cref="Lexicon"/> (Agbago ch. 2).</summary>
public static class PhoneInventory
{
    private const int MostClustered = 300;

    private static readonly string[] Pauses = ["h#", "pau", "epi", "sil"];

    /// <summary>The phones of every audio file under a folder that has a TIMIT-style <c>.phn</c> file beside it: lines of first sample, last sample and phone.</summary>
    /// <exception cref="IOException">The folder or a file cannot be read.</exception>
    /// <exception cref="InvalidDataException">There are no label files, or a line is wrong.</exception>
    public static ImmutableArray<Recording> ReadLabels(string folder)
    {
        ImmutableArray<Recording> phones = [.. Recordings.Any(folder).SelectMany(audio =>
            ((string[])[".phn", ".PHN"]).Select(extension => Path.ChangeExtension(audio.Path, extension)).Where(File.Exists).Take(1).SelectMany(labels => ReadLabels(audio.Path, labels)))];
        return phones.IsEmpty ? throw new InvalidDataException($"{folder} has no audio with a .phn file beside it. Add those, or list the phones in a manifest.") : phones;
    }

    /// <summary>Cuts each phone out of its sentence's features, and clusters it to a few representatives. Pauses (h#, pau, epi and sil) are left out.</summary>
    /// <param name="phones">Recordings with a start, an end and the phone as their word.</param>
    /// <param name="representatives">How many takes each phone keeps.</param>
    /// <param name="pipeline">The stages, or null for the default.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="IOException">A file cannot be read.</exception>
    /// <exception cref="InvalidDataException">A file cannot be decoded.</exception>
    /// <exception cref="InvalidOperationException">There are no phones, or the stages cannot work together.</exception>
    public static Recognizer Build(IEnumerable<Recording> phones, int representatives = 12, Pipeline? pipeline = null, CancellationToken cancellationToken = default)
    {
        Guard.InRange(representatives, 1, MostClustered, nameof(representatives));
        Recording[][] sentences = [.. phones.Where(phone => !Pauses.Contains(phone.Word)).GroupBy(phone => phone.Path).Select(own => own.ToArray())];
        pipeline ??= new Pipeline();
        int rate = pipeline.SampleRate ?? (sentences.Length > 0 && LoadWhole(sentences[0][0]).SampleRate < 16_000 ? 8000 : 16_000);
        pipeline = pipeline with { SampleRate = rate, AdaptToNoise = false, Voicing = null };
        Problems.ThrowIfAny(pipeline.FindProblems(rate));

        var builder = new RecognizerBuilder { Pipeline = pipeline };
        foreach (IGrouping<string?, Take> phone in Parallelism.Map(sentences.Length, i => Cut(sentences[i], pipeline.FrontEnd, rate), cancellationToken).SelectMany(cut => cut).GroupBy(cut => cut.Phone, cut => cut.Take))
        {
            Take[] takes = phone.ToArray().Spread(MostClustered);
            foreach (int center in ModifiedKMeans.Cluster([.. takes.Select(take => take.Features)], representatives, pipeline.Distance, cancellationToken: cancellationToken).Centers)
            {
                builder.Add(phone.Key, new TakeSource(takes[center].Name, Speaker: null, Load: null, takes[center]));
            }
        }

        return builder.Build(cancellationToken: cancellationToken);
    }

    private static AudioClip LoadWhole(Recording phone) => (phone with { Start = null, End = null }).Load();

    private static (string? Phone, Take Take)[] Cut(Recording[] phones, IFrontEnd frontEnd, int rate)
    {
        AudioClip sentence = LoadWhole(phones[0]).Resample(rate);
        (FeatureSequence frames, SoundProfile[] profiles) = (frontEnd.Extract(sentence), SoundProfile.OfFrames(sentence.Samples.Span, rate));
        return [.. phones.Where(phone => frames.Count > 0 && PartOf(phone, frames.Count).Length > 1).Select(phone =>
        {
            ((int first, int count), (int from, int length)) = (PartOf(phone, frames.Count), PartOf(phone, profiles.Length));
            float seconds = (float)(sentence.Duration.TotalSeconds * count / frames.Count);
            return (phone.Word, new Take(Path.GetFileName(phone.Name), null, frames.Slice(first, count).Copy()) { Seconds = seconds, Profile = SoundProfile.Mean(profiles.AsSpan(from, length)) });
        })];

        (int First, int Length) PartOf(Recording phone, int count)
        {
            int first = (int)Math.Round(Math.Clamp((phone.Start ?? TimeSpan.Zero) / sentence.Duration, 0, 1) * count);
            return (first, Math.Max(0, (int)Math.Round(Math.Clamp((phone.End ?? sentence.Duration) / sentence.Duration, 0, 1) * count) - first));
        }
    }

    private static IEnumerable<Recording> ReadLabels(string audio, string labels)
    {
        using var reader = AudioReader.Open(audio);
        int rate = reader.WaveFormat.SampleRate;
        return TextFile.ReadFields(labels).Select(line =>
            line.Fields is [var from, var to, var phone] && uint.TryParse(from, CultureInfo.InvariantCulture, out uint start) && uint.TryParse(to, CultureInfo.InvariantCulture, out uint end) && start <= end
                ? new Recording(audio, phone) { Start = AudioTime.Of(start, rate), End = AudioTime.Of(end, rate) }
                : throw new InvalidDataException($"{labels}, line {line.Number}: expected a first sample, a last sample and a phone, such as '3050 4559 sh'."));
    }
}
