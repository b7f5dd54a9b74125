// The runner starts a timer as it ends, and Mono crashes if its first timer is made while it shuts down.
await System.Threading.Tasks.Task.Delay(1);
return await Xunit.Runner.InProc.SystemConsole.ConsoleRunner.Run(args);
