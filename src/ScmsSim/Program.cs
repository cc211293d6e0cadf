using ScmsSim.Hosting;
using ScmsSim.Output;

return App.Run(args, Terminal.OfProcess(), CancellationToken.None);
