using IsolatedWordSdk.Tests.Cli;

/// <summary>
/// Makes a thread fail inside the tool's own process, for <see cref="FaultTests"/>. The runtime looks for this name,
/// outside any namespace, in the assembly that DOTNET_STARTUP_HOOKS names.
/// </summary>
internal static class StartupHook
{
    public static void Initialize() => FaultTests.AtEachAnswer(FailOnAnotherThread);

    private static void FailOnAnotherThread()
    {
        var thread = new Thread(() => throw new KeyNotFoundException());
        thread.Start();
        thread.Join();
    }
}
