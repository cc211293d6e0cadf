using ScmsSim.Crypto.Curves;
using ScmsSim.Reports.Walkthrough;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Teaching;

// Writes the playground's index.html: the page of a plain `scms-sim explain --html`, with one more script and one more style sheet.
const string Additions = """<link rel="stylesheet" href="playground.css"><script type="module" src="playground.js"></script>""";

var scenario = BundledScenarios.Load("revocation");
var focus = Focus.On(scenario, Focus.DefaultDevice(scenario), i: null, j: null);
var traces = Tracer.TraceWindow(scenario, new FastEngine(scenario.Curve, focus.Window.Count), focus);
var opening = traces.First(trace => (trace.Kdf, trace.I, trace.J) == (scenario.Kdf.Name, focus.Index.I, focus.Index.J));
string offline = WalkthroughPage.Render(PageData.Of(Explanation.Of(scenario, focus.Device, opening), focus, traces));

// The offline page's policy allows no request at all. This one allows those to its own site.
string live = offline
    .Replace("script-src ", "worker-src 'self'; script-src 'self' ", StringComparison.Ordinal)
    .Replace("style-src ", "style-src 'self' ", StringComparison.Ordinal)
    .Replace("</head>", Additions + "</head>", StringComparison.Ordinal);
File.WriteAllText(args[0], live);
