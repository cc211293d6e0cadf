using System.Text.Json;
using ScmsSim.Ieee1609;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports;

/// <summary>A decoded certificate, which has an id, or a message, which has none.</summary>
internal sealed record Inspection(Field Root, HashedId8? HashedId8, Verification Verification)
{
    public string Kind => HashedId8 is null ? "message" : "certificate";

    /// <summary>A certificate's own key, compressed, where it is known.</summary>
    public (string Curve, string Point)? PublicKey =>
        Verification.PublicKey is { } key ? (NameOf(key.Curve), Format.Hex(key.Point.ToSec1())) : null;

    public string Signature => NameOf(Verification.Status);

    /// <summary>The children that hold data, without the tags, counts and lengths between them.</summary>
    public static IEnumerable<Field> DataIn(Field field) => field.Children.Where(child => child.Kind != FieldKind.Framing);

    private static string NameOf(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}
