using System.Diagnostics;
using System.Reflection;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Cli;

/// <summary>Tells a fault in isoword from bad input, and reports it.</summary>
/// <remarks>What counts as bad input is listed, so an exception that nobody foresaw is a fault.</remarks>
internal static class Faults
{
    /// <summary>The environment variable that, set to 1, has a fault's stack trace printed.</summary>
    public const string TraceVariable = "ISOWORD_TRACE";

    private static readonly Assembly[] Ours =
    [
        typeof(Recognizer).Assembly,
        typeof(EnglishSpelling).Assembly,
        typeof(Faults).Assembly,
    ];

    /// <summary>Whether an exception says that the user's files, devices or options cannot be used.</summary>
    public static bool IsBadInput(Exception error) =>
        error switch
        {
            AggregateException several => several.InnerExceptions.All(IsBadInput),
            UnauthorizedAccessException => true,

            // Every path comes from the user, and it is the runtime that refuses an empty one.
            ArgumentException { ParamName: "path" } and not ArgumentNullException => true,
            _ => InputErrors.Include(error) || IsOurRefusal(error),
        };

    /// <summary>
    /// What bad input's exception says, without the name of a parameter, which only a programmer has met.
    /// </summary>
    public static string Explain(Exception error) =>
        error is ArgumentException { ParamName: { } name }
            ? error.Message.Replace($" (Parameter '{name}')", "", StringComparison.Ordinal)
            : error.Message;

    public static void Report(Exception fault, Terminal terminal)
    {
        Exception cause = FindCause(fault);
        terminal.Error($"This is a fault in isoword, not in your input. {cause.GetType().Name}: {cause.Message}");
        if (!terminal.ShowsTraces)
        {
            terminal.Error($"Run the command again with {TraceVariable}=1 to print a trace for a bug report.");
            return;
        }

        foreach (string line in fault.ToString().Split(Environment.NewLine))
        {
            terminal.Note(line);
        }
    }

    /// <summary>
    /// The library's checks throw the same types as the runtime does when our code misuses it, so only the place of
    /// the throw tells them apart.
    /// </summary>
    private static bool IsOurRefusal(Exception error)
    {
        // A derived type, such as ArgumentNullException or ObjectDisposedException, is never about a user's value.
        Type type = error.GetType();
        bool isTypeOfACheck =
            type == typeof(ArgumentException)
            || type == typeof(ArgumentOutOfRangeException)
            || type == typeof(InvalidOperationException)
            || type == typeof(FormatException);

        // A check of the library's may have been inlined into the tool.
        StackFrame? place = new StackTrace(error).GetFrame(0);
        string? thrower = place is null ? null : DiagnosticMethodInfo.Create(place)?.DeclaringAssemblyName;
        bool isOurs = thrower is not null && Ours.Any(own => own.GetName().Name == new AssemblyName(thrower).Name);
        return isTypeOfACheck && isOurs;
    }

    /// <summary>Takes a fault out of the wrappers in which it left other threads.</summary>
    private static Exception FindCause(Exception fault)
    {
        if (fault is not AggregateException several)
        {
            return fault;
        }

        return several.Flatten().InnerExceptions.FirstOrDefault(inner => !IsBadInput(inner)) ?? fault;
    }
}
