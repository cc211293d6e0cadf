using ScmsSim.Simulation;
using ScmsSim.Simulation.Inspecting;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Playground;

/// <summary>What <c>inspect</c> prints for one certificate or message.</summary>
internal sealed record InspectionView(string Title, IReadOnlyList<TreeLine> Tree, string Verdict, bool IsBad, IReadOnlyList<string> Remarks)
{
    private const int Width = 100;

    public static InspectionView Of(string name, byte[] file)
    {
        if (CaptureReader.IsCapture(file))
        {
            throw new InputException("It is a capture, which the playground does not list. Run: scms-sim inspect FILE");
        }

        var warnings = new List<string>();
        var inspection = new Inspector(new([])).Inspect(Reading.Of(EncodedInput.Decode(file, name, warnings.Add)));
        var inner =
            inspection.AllInner.Select(one => $"{one.Name}: {Inspection.InWords(one.Verification.Status)}. {one.Verification.Reason}");
        return new(
            inspection.Title,
            TreeText.Of(inspection.Reading, Width),
            $"Signature: {inspection.Verdict}",
            inspection.FailsACheck || inspection.Defects.Any(),
            [inspection.Verification.Reason, .. inner, .. inspection.Notes, .. inspection.Reading.Warnings, .. warnings]);
    }
}
