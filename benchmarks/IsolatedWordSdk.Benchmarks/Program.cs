using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using IsolatedWordSdk.Benchmarks.Evidence;
using Perfolizer.Horology;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args is [Comparisons.Print or Comparisons.Write, ..])
{
    return Comparisons.Run(args[0], args[1..]);
}

if (args is [Widths.Command, string work, string corpora])
{
    Widths.PrintFigures(work, corpora);
    return 0;
}

// Every figure is a ratio within one run, so short runs in this process are enough.
Job job = Job
    .Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithWarmupCount(4)
    .WithIterationCount(6)
    .WithIterationTime(TimeInterval.FromMilliseconds(100))
    .WithEvaluateOverhead(false);
IConfig config = DefaultConfig.Instance.AddJob(job.AsDefault());
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
return 0;
