# Turns each C# block of the given pages into a class. A block that does not declare a type becomes a method's body.
BEGIN {
    split("Alignment Audio Connected Distances Evaluation Features Hosting Matching Quantization Streaming", spaces)
    print "using IsolatedWordSdk;"
    for (i in spaces) print "using IsolatedWordSdk." spaces[i] ";"
    print "using Microsoft.Extensions.Hosting;"
    print "#pragma warning disable CS1998"
    print "class Given { protected Recognizer recognizer = null!; protected AudioClip clip = null!; protected float[] samples = []; }"
}
/^```csharp/ { inside = 1; block = "#line " FNR + 1 " \"" FILENAME "\"\n"; next }
/^```/ && inside {
    inside = 0
    print (block ~ /\nsealed / ? block : "class Example" NR " : Given { async Task Run() {\n" block "} }")
}
inside { block = block ($0 ~ /^using [A-Za-z.]+;$/ ? "" : $0) "\n" }
