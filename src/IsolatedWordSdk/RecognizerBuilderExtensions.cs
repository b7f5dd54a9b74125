using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk;

/// <summary>Swaps the stages of a builder. Each method returns the builder.</summary>
public static class RecognizerBuilderExtensions
{
    /// <summary>Replaces every stage with those of a <see cref="Preset"/>.</summary>
    /// <exception cref="ArgumentException">There is no preset of that name.</exception>
    public static TBuilder UsePreset<TBuilder>(this TBuilder builder, string name)
        where TBuilder : class, IRecognizerBuilder => builder.UsePipeline(Preset.Named(name).Pipeline);

    /// <summary>Replaces every stage.</summary>
    public static TBuilder UsePipeline<TBuilder>(this TBuilder builder, Pipeline pipeline)
        where TBuilder : class, IRecognizerBuilder
    {
        builder.Pipeline = pipeline;
        return builder;
    }

    /// <summary>Sets what finds the word in a clip.</summary>
    public static TBuilder UseEndpointer<TBuilder>(this TBuilder builder, IEndpointer endpointer)
        where TBuilder : class, IRecognizerBuilder =>
        builder.UsePipeline(builder.Pipeline with { Endpointer = endpointer });

    /// <summary>Sets what turns a word into frames.</summary>
    public static TBuilder UseFrontEnd<TBuilder>(this TBuilder builder, IFrontEnd frontEnd)
        where TBuilder : class, IRecognizerBuilder =>
        builder.UsePipeline(builder.Pipeline with { FrontEnd = frontEnd });

    /// <summary>Sets how two frames are compared.</summary>
    public static TBuilder UseDistance<TBuilder>(this TBuilder builder, IFrameDistance distance)
        where TBuilder : class, IRecognizerBuilder =>
        builder.UsePipeline(builder.Pipeline with { Distance = distance });

    /// <summary>
    /// Sets how words are modelled and scored. An aligner is a setting of <see cref="TemplateMatcher"/>.
    /// </summary>
    /// <remarks>A preselector that <see cref="UsePreselector"/> has added stays in front of it.</remarks>
    public static TBuilder UseMatcher<TBuilder>(this TBuilder builder, IMatcher matcher)
        where TBuilder : class, IRecognizerBuilder => builder.UsePipeline(builder.Pipeline.WithMatcher(matcher));

    /// <summary>Puts a first pass in front of the matcher, whether that is set before or after.</summary>
    public static TBuilder UsePreselector<TBuilder>(this TBuilder builder, IPreselector preselector)
        where TBuilder : class, IRecognizerBuilder =>
        builder.UsePipeline(builder.Pipeline.WithPreselector(preselector));

    /// <summary>
    /// Finds each word's voicing pattern, which <see cref="VoicingPreselector"/> and
    /// <see cref="ParallelVoicingMatcher"/> need.
    /// </summary>
    public static TBuilder UseVoicing<TBuilder>(this TBuilder builder, IVoicingClassifier classifier)
        where TBuilder : class, IRecognizerBuilder =>
        builder.UsePipeline(builder.Pipeline with { Voicing = classifier });

    /// <summary>Sets how costs become confidences.</summary>
    public static TBuilder UseDecisionRule<TBuilder>(this TBuilder builder, IDecisionRule rule)
        where TBuilder : class, IRecognizerBuilder =>
        builder.UsePipeline(builder.Pipeline with { DecisionRule = rule });

    /// <summary>Sets the rate at which audio is analysed, which otherwise follows the takes.</summary>
    public static TBuilder UseSampleRate<TBuilder>(this TBuilder builder, int sampleRate)
        where TBuilder : class, IRecognizerBuilder =>
        builder.UsePipeline(builder.Pipeline with { SampleRate = sampleRate });
}
