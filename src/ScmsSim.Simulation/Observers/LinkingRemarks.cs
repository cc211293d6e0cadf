using ScmsSim.Simulation.Text;

namespace ScmsSim.Simulation.Observers;

/// <summary>The table of who can link what, and the sentences that keep a reader from misreading it.</summary>
internal static class LinkingRemarks
{
    /// <summary>A blind guess that two pseudonyms belong together is right about once in as many tries as there are devices.</summary>
    private const int FewestDevices = 10;

    /// <summary>Those that start with &gt; head columns of numbers.</summary>
    public static IReadOnlyList<string> Headings { get; } = ["Observer", ">Linked", ">Wrong", ">Named", "By trying"];

    public static IReadOnlyList<string> Cells(LinkingResult row) =>
    [
        row.Title,
        $"{row.Linked:N0} of {row.Of:N0}",
        $"{row.WronglyLinked:N0}",
        $"{row.Named:N0}",
        row.IsLuck ? $"luck: {row.Attempt}" : row.Attempt,
    ];

    /// <summary>"the RA", "one LA", "the ACA and one LA".</summary>
    public static string InProse(LinkingResult row) => row.Title.Split(' ')[0] is "one" or "both" ? row.Title : $"the {row.Title}";

    /// <param name="rows">The table.</param>
    /// <param name="senders">The device of each pseudonym that was heard.</param>
    public static IEnumerable<string> For(IReadOnlyList<LinkingResult> rows, IReadOnlyList<int> senders)
    {
        if (senders.Count == 0)
        {
            yield break;
        }

        foreach (var row in rows.Where(row => row.IsLuck))
        {
            yield return $"The {row.Linked:N0} right links of {InProse(row)} stand beside {row.WronglyLinked:N0} wrong ones, "
                + "and it cannot tell which are which: that is luck.";
        }

        if (rows.FirstOrDefault(row => row.Narrowed > 0) is { } narrowing)
        {
            yield return $"For {Format.Count(narrowing.Narrowed, "pseudonym")} {InProse(narrowing)} found the key, "
                + "and had only to guess among the devices that share it.";
        }

        if (rows.Any(row => row is { Members: Members.None, Succeeds: true }))
        {
            yield return "What the eavesdropper links, so can anyone with a radio. The other rows leave that out.";
        }

        int devices = senders.Distinct().Count();
        if (devices < FewestDevices)
        {
            yield return $"With {Format.Count(devices, "device")} on the air a blind guess is often right, so this table means little. "
                + $"Use {FewestDevices} or more.";
        }

        if (devices == senders.Count)
        {
            yield return "No device used two pseudonyms, so there is nothing to group. Only naming a device can score.";
        }
    }
}
