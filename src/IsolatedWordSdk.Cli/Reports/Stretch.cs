namespace IsolatedWordSdk.Cli.Reports;

/// <summary>A part of a clip, by its times from the clip's start.</summary>
internal readonly record struct Stretch(TimeSpan Start, TimeSpan End);
