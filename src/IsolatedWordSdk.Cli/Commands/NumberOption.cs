using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Cli.Commands;

/// <summary>An option whose value is a number within limits, with a decimal point or comma.</summary>
internal sealed class NumberOption<T> : Option<T?>
    where T : struct, INumber<T>
{
    private readonly T _least;
    private readonly T _most;

    public NumberOption(string name, T least, T most)
        : base(name)
    {
        _least = least;
        _most = most;
        CustomParser = Parse;
    }

    private T? Parse(ArgumentResult result)
    {
        string text = result.Tokens[0].Value;
        bool isNumber = T.TryParse(text.Replace(',', '.'), CultureInfo.InvariantCulture, out T value);
        if (isNumber && value >= _least && value <= _most)
        {
            return value;
        }

        result.AddError($"{Name} is '{Excerpt.Of(text)}', but must be a number from {_least} to {_most}.");
        return null;
    }
}
