using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Primitives;

internal static class Permissions
{
    public static bool MaySign(this ToBeSignedCertificate holder, ulong psid) =>
        holder.AppPermissions?.Any(permission => permission.Psid == psid) == true;
}
