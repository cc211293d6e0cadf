using ScmsSim.Hosting;
using ScmsSim.Output;

return Precompiled.TryRun(args) ?? Run(args);

// A method of its own, so that the ordinary copy loads nothing before it hands over.
static int Run(string[] args) => App.Run(args, Terminal.OfProcess(), CancellationToken.None);
