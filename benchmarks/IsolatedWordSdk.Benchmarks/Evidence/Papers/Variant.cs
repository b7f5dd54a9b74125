namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>A pipeline, and the name of its row in a table.</summary>
internal sealed record Variant(string Name, Pipeline Pipeline);
