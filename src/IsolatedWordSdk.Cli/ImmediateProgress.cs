namespace IsolatedWordSdk.Cli;

/// <summary>Reports on the caller's thread, so that nothing arrives after the work has ended.</summary>
internal sealed class ImmediateProgress<T>(Action<T> report) : IProgress<T>
{
    public void Report(T value) => report(value);
}
