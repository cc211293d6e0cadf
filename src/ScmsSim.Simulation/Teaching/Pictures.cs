namespace ScmsSim.Simulation.Teaching;

/// <summary>
/// A picture of the problem, which holds no value of the run. The page draws it by its id, and a terminal shows the sketch.
/// </summary>
internal sealed record SceneItem(string Id, IReadOnlyList<string> Sketch) : Item;

/// <summary>A value in a picture. With the id of one that the trace shows, a view can hide it; without, it is only a label.</summary>
internal sealed record Chip(string Symbol, string Name, string? Value = null);

/// <summary>Who makes what from what.</summary>
internal sealed record FlowRow(string Who, IReadOnlyList<Chip> Inputs, string Operation, Chip Output)
{
    public FlowRow(Party who, IReadOnlyList<Chip> inputs, string operation, Chip output)
        : this(Cast.NameOf(who), inputs, operation, output)
    {
    }
}

internal sealed record FlowItem(IReadOnlyList<FlowRow> Rows) : Item;

internal enum Wrapping
{
    Open,
    Signed,
    Encrypted,
}

internal sealed record Layer(Wrapping Wrapping, string Label);

/// <summary>A message as its layers, from the outside in, and what lies within them.</summary>
internal sealed record ParcelItem(IReadOnlyList<Layer> Layers, IReadOnlyList<Chip> Contents) : Item;

/// <summary>One caterpillar key and the cocoon keys of the window, with j running fastest.</summary>
internal sealed record FanItem(Fact Caterpillar, IReadOnlyList<FanKey> Keys) : Item;

internal sealed record FanKey(uint I, uint J, Fact Key);

/// <summary>Small numbers for showing that e·b + r and e·R + D are the same blocks in another order.</summary>
internal sealed record BlocksItem(int B, int C, int E, int D, IReadOnlyList<ToyPoint> Multiples) : Item;
