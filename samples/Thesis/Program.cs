using IsolatedWordSdk;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Evaluation;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Voicing;

// Builds the final recogniser of Mwangi's thesis stage by stage, and tests each step: Thesis [ENROLL_FOLDER TEST_FOLDER]
// With no arguments, the synthesised demo speech is used. The numbers in brackets are sections of the thesis.
string demo = Path.Combine(AppContext.BaseDirectory, "demo");
string[] folders = args.Length == 2 ? args : [Path.Combine(demo, "enroll"), Path.Combine(demo, "test")];
RecognizerBuilder builder = new RecognizerBuilder().EnrollFolder(folders[0]);

// Each frame of 25.6 ms becomes an all-pole model of order 14, by the Levinson-Durbin recursion (5.5.7).
var framing = new Framing
{
    Length = TimeSpan.FromMilliseconds(25.6),
    Step = TimeSpan.FromMilliseconds(12.8),
    PreEmphasis = 0.9,
};
builder.UseSampleRate(10_000).UseFrontEnd(new LpcFrontEnd { Order = 14, Framing = framing });

// Two models are compared by the gain-normalised Itakura-Saito distance, or likelihood ratio (5.3.2).
builder.UseDistance(FrameDistances.LikelihoodRatio);

// Each word gets a codebook of 16 typical frames. The word whose codebook fits best wins, with no alignment (5.5.5).
var ownCodebooks = new CodebookMatcher
{
    Codebook = new() { Size = 16 },
    DivideByCodewordsUsed = true,
};
Test("LPC/VQ", builder.UseMatcher(ownCodebooks));

// The words share 128 codewords, and each keeps only 16 indices (5.5.6).
CodebookMatcher sharedCodebook = ownCodebooks with { SharedCodebook = new() { Size = 128 } };
Test("LPC/VQ/SPLIT", builder.UseMatcher(sharedCodebook));

// A second opinion comes from the word's pattern of voiced, unvoiced and silent regions (6.4.2).
builder.UseVoicing(FuzzyVoicingClassifier.Thesis);
Test("LPC/VQ/SPLIT with voicing", builder.UseMatcher(new ParallelVoicingMatcher { Matcher = sharedCodebook }));

const string PresetName = "lpc-vq-split-vus-paper";
bool isThePreset = builder.Pipeline == Preset.Named(PresetName).Pipeline;
Console.WriteLine(isThePreset ? $"That is the preset {PresetName}." : $"That is not the preset {PresetName}.");
return isThePreset ? 0 : 1;

void Test(string name, RecognizerBuilder stages)
{
    EvaluationReport report = Evaluator.Evaluate(stages.Build(), Recordings.Labeled(folders[1]));
    Console.WriteLine($"{name.PadRight(26)} {report.Accuracy}");
}
