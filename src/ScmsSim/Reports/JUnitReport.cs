using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports;

/// <summary>A suite in JUnit's XML, which CI servers read: a test case for each file.</summary>
internal static class JUnitReport
{
    private const string SuiteName = "scms-sim";

    public static void Write(Stream output, SuiteResult suite)
    {
        XAttribute[] totals =
        [
            new("name", SuiteName),
            new("tests", suite.Entries.Count),
            new("failures", suite.Failed),
            new("errors", suite.BadFiles),
            Time(suite.Seconds),
        ];
        var cases = new XElement("testsuite", totals, new XAttribute("skipped", 0), suite.Entries.Select(TestCase));
        var settings = new XmlWriterSettings { Encoding = new UTF8Encoding(false), Indent = true, NewLineChars = "\n" };
        using var writer = XmlWriter.Create(output, settings);
        new XDocument(new XElement("testsuites", totals, cases)).Save(writer);
    }

    private static XElement TestCase(SuiteEntry entry)
    {
        var testCase = new XElement("testcase", new XAttribute("name", Text(entry.File)), new XAttribute("classname", SuiteName));
        if (entry is not SuiteEntry.Ran ran)
        {
            string error = ((SuiteEntry.Bad)entry).Error;
            testCase.Add(Time(0), Problem("error", "badFile", error, [error]));
            return testCase;
        }

        var result = ran.Result;
        testCase.Add(Time(result.ElapsedSeconds));
        if (!result.AsExpected)
        {
            testCase.Add(Problem("failure", "notAsExpected", string.Join(' ', ran.Failures), [.. ran.Failures, .. ran.Clues]));
        }

        string[] account =
        [
            result.Scenario.Name,
            .. RunSummary.Describe(result.Scenario),
            .. result.Findings.Select(finding => $"{(finding.AsExpected ? "PASS" : "FAIL")}  {finding.Text}"),
            .. result.Notes.Concat(result.Scenario.Warnings).Select(note => $"NOTE  {note}"),
            $"Digest {result.Digest}",
            $"Seed {result.Scenario.Seed}",
        ];
        testCase.Add(new XElement("system-out", Lines(account)));
        return testCase;
    }

    private static XElement Problem(string kind, string type, string message, string[] details) =>
        new(kind, new XAttribute("message", Text(message)), new XAttribute("type", type), Lines(details));

    private static XAttribute Time(double seconds) => new("time", seconds.ToString("0.000", CultureInfo.InvariantCulture));

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines.Select(Text));

    /// <summary>XML has no way to write some characters, even as references, so those are spelt out as on the terminal.</summary>
    private static string Text(string text)
    {
        var safe = new StringBuilder();
        foreach (var rune in SafeText.Inert(text).EnumerateRunes())
        {
            bool isAllowed = !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value);
            safe.Append(isAllowed ? rune.ToString() : $"\\u{rune.Value:x4}");
        }

        return safe.ToString();
    }
}
