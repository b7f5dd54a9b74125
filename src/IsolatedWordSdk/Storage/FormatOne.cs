using System.Text.Json;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Storage;

/// <summary>
/// All that reading a model of format 1 needs. It has no sections, counter-examples or learned rules.
/// </summary>
internal sealed class FormatOne : FormatTwo
{
    public override SectionLayout Layout { get; } = new WithoutSections();

    /// <summary>Only these two front ends adapted to noise, and no transform of them did.</summary>
    public override bool HoldsBands(JsonElement description, Pipeline pipeline) =>
        pipeline is { FrontEnd: MfccFrontEnd or EncoderFrontEnd, AdaptToNoise: true, Matcher.Keeps: TakeKeeping.Whole };

    public override JsonElement[] GetCounterGroups(JsonElement description) => [];

    public override Calibration ReadCalibration(ModelReader reader, int words) =>
        Calibration.ReadCosts(reader, words) with
        {
            DealsByWord = true,
        };

    public override byte[]? ReadLearned(ModelReader reader) => null;

    /// <summary>Each built-in state follows the one before it directly, and a custom one is not there at all.</summary>
    private sealed class WithoutSections : SectionLayout
    {
        public override void Write(ISavedState state, ModelWriter writer)
        {
            if (IsBuiltIn(state))
            {
                state.Save(writer);
            }
        }

        public override T Read<T>(ModelReader reader, IStage stage, Func<ModelReader, T> restore, Func<T> train)
        {
            if (IsBuiltIn(stage))
            {
                return restore(reader);
            }

            // A custom stage may hand out a built-in one's state. That was written, and writing it again tells its
            // length.
            T state = train();
            using var written = new MemoryStream();
            Write(state, new ModelWriter(written, this));
            reader.Skip(written.Length);
            return state;
        }

        private static bool IsBuiltIn(object part) => part.GetType().Assembly == typeof(FormatOne).Assembly;
    }
}
