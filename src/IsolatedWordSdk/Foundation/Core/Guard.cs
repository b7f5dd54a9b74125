using System.Runtime.CompilerServices;

namespace IsolatedWordSdk.Core;

/// <summary>Checks the value given to an option, and names the option if it is wrong.</summary>
internal static class Guard
{
    public static T InRange<T>(T value, T least, T most, [CallerMemberName] string name = "")
        where T : IComparable<T>
    {
        // NaN compares as less than any number.
        if (value.CompareTo(least) >= 0 && value.CompareTo(most) <= 0)
        {
            return value;
        }

        throw Refuse(name, $"{name} is {value}, but must be from {least} to {most}.");
    }

    public static T? InRange<T>(T? value, T least, T most, [CallerMemberName] string name = "")
        where T : struct, IComparable<T> => value is { } given ? InRange(given, least, most, name) : null;

    public static TimeSpan Milliseconds(TimeSpan value, double least, double most, [CallerMemberName] string name = "")
    {
        double milliseconds = value.TotalMilliseconds;
        if (milliseconds >= least && milliseconds <= most)
        {
            return value;
        }

        throw Refuse(name, $"{name} is {milliseconds} ms, but must be from {least} to {most} ms.");
    }

    public static T Defined<T>(T value, [CallerMemberName] string name = "")
        where T : struct, Enum
    {
        if (Enum.IsDefined(value))
        {
            return value;
        }

        string choices = string.Join(", ", Enum.GetNames<T>());
        throw Refuse(name, $"{name} is {value}, but must be one of {choices}.");
    }

    public static T NotNull<T>(T? value, [CallerMemberName] string name = "")
        where T : class => value ?? throw new ArgumentNullException(name);

    private static ArgumentOutOfRangeException Refuse(string name, FormattableString message) =>
        new(name, FormattableString.Invariant(message));
}
