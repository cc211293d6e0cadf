namespace ScmsSim.Simulation.Faults;

internal enum Fault
{
    RaSwapsKey,
    TamperedResponse,
    NoAcaRandomness,
    NoShuffle,
}
