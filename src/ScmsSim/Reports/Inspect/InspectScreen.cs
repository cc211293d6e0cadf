using ScmsSim.Inspection;
using ScmsSim.Inspection.Inspecting;
using ScmsSim.Simulation.Text;
using Spectre.Console;
using static ScmsSim.Reports.ScreenExtensions;

namespace ScmsSim.Reports.Inspect;

/// <summary>An inspection in the terminal. The verdict comes last, where a terminal leaves it in view.</summary>
internal static class InspectScreen
{
    public static void Write(IAnsiConsole screen, Examination inspection, IReadOnlyList<CheckedCrl> crls)
    {
        WriteTree(screen, "", inspection);
        if (inspection.Decrypted is { } decrypted)
        {
            WriteTree(screen, "Decrypted: ", decrypted);
        }
        else if (inspection.Plaintext is { } plaintext)
        {
            screen.Line($"Decrypted: {Format.Count(plaintext.Length, "byte")} of no IEEE 1609.2 message", Strong);
            foreach (byte[] row in plaintext.Chunk(TreeText.DigitsInRow / 2))
            {
                screen.Unwrapped($"  {Format.Hex(row)}");
            }

            screen.Line();
        }

        VerdictLines.Write(screen, inspection, crls);
    }

    private static void WriteTree(IAnsiConsole screen, string lead, Examination inspection)
    {
        screen.Line(lead + inspection.Title, Strong);
        screen.Line();
        foreach (var line in TreeText.Of(inspection.Reading, screen.Profile.Width))
        {
            if (line.IsDefect)
            {
                screen.Line(line.Text, Bad);
            }
            else
            {
                screen.Unwrapped(line.Text);
            }
        }

        screen.Line();
    }
}
