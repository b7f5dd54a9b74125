using System.Text;
using System.Text.RegularExpressions;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Connected;

/// <summary>The text of a grammar, with its name for errors and its place among other files.</summary>
internal sealed class GrammarFile
{
    private const int MostMegabytes = 20;

    /// <summary>A declaration of the encoding lies within so many bytes.</summary>
    private const int HeaderBytes = 200;

    /// <summary>The folder of the file that was asked for, outside which nothing is read. Null for a stream.</summary>
    private readonly string? _folder;

    private GrammarFile(Stream stream, string name, string? folder)
    {
        Name = name;
        _folder = folder;
        byte[] bytes = Files.ReadAll(stream, MostMegabytes << 20)
            ?? throw new InvalidDataException(
                $"{name} is larger than {MostMegabytes} MB. Check that it is the grammar you meant."
            );
        Text = TextFile.Decode(bytes, name, legacy: () => FindDeclaredEncoding(bytes));
    }

    /// <summary>The path, or what stands for that of a stream.</summary>
    public string Name { get; }

    public string Text { get; }

    private bool IsJsgf => Text.AsSpan().TrimStart().StartsWith("#JSGF", StringComparison.OrdinalIgnoreCase);

    private bool IsAbnf => Text.AsSpan().TrimStart().StartsWith("#ABNF", StringComparison.OrdinalIgnoreCase);

    public static GrammarFile Open(string path)
    {
        using FileStream file = Files.OpenRead(path);
        return new GrammarFile(file, path, Path.GetDirectoryName(Path.GetFullPath(path)));
    }

    public static GrammarFile Open(Stream stream) =>
        new(Guard.NotNull(stream, nameof(stream)), "The grammar", folder: null);

    public Grammar ReadAnyFormat()
    {
        if (IsJsgf)
        {
            return RefuseIfVoid(JsgfReader.Read(this));
        }

        return IsAbnf || Text.AsSpan().TrimStart() is ['<', ..] ? ReadSrgs() : GrammarParser.Parse(this);
    }

    public Grammar ReadSrgs()
    {
        RequireXml();
        return RefuseIfVoid(SrgsReader.Read(this));
    }

    /// <summary>Refuses the other formats by their names.</summary>
    public void RequireXml()
    {
        if (IsAbnf)
        {
            throw Problem(line: 1, "the ABNF form of SRGS is not supported. Use the XML form, or JSGF.");
        }

        if (IsJsgf)
        {
            throw Problem(line: 1, "this is JSGF, not SRGS. Read it with Grammar.Load, or with --grammar-file.");
        }
    }

    /// <summary>The full path of a file that this one names, or null if there is none in the grammar's folder.</summary>
    public string? FindBeside(string relativePath)
    {
        if (_folder is null || relativePath.AsSpan().ContainsAny(':', '\0') || Path.IsPathRooted(relativePath))
        {
            return null;
        }

        string own = Path.GetDirectoryName(Path.GetFullPath(Name))!;
        string path = Path.GetFullPath(relativePath.Replace('\\', '/'), own);
        string inside = _folder.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;
        return path.StartsWith(inside, StringComparison.Ordinal) && File.Exists(path) ? path : null;
    }

    /// <summary>Opens a path that <see cref="FindBeside"/> has given.</summary>
    public GrammarFile OpenBeside(string path)
    {
        using FileStream file = Files.OpenRead(path);
        return new GrammarFile(file, path, _folder);
    }

    public int LineAt(int place) => Text.AsSpan(0, place).Count('\n') + 1;

    public InvalidDataException Problem(int line, string what) => new($"{Name}, line {line}: {what}");

    private static Regex Declaration =>
        field ??= new(
            """^\s*(<\?xml[^>]*encoding\s*=\s*["']|#JSGF\s+\S+\s+)(?<name>[\w.-]+)""",
            RegexOptions.IgnoreCase
        );

    /// <summary>The code page that the first line names, or null if it names none that is known.</summary>
    private static Encoding? FindDeclaredEncoding(byte[] bytes)
    {
        string header = Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, HeaderBytes));
        string name = Declaration.Match(header).Groups["name"].Value;

        // JSGF has Java's names.
        name = name.Replace("ISO8859", "ISO-8859", StringComparison.OrdinalIgnoreCase)
            .Replace("8859_", "8859-", StringComparison.Ordinal);
        return name.ToUpperInvariant() switch
        {
            "" => null,
            "ISO-8859-1" or "LATIN1" => Encoding.Latin1,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(name),
        };
    }

    private Grammar RefuseIfVoid(Grammar grammar) =>
        grammar != Grammar.Void
            ? grammar
            : throw new InvalidDataException(
                $"{Name} allows no sentence, since every way through it meets VOID or goes on for ever. Give it one."
            );
}
