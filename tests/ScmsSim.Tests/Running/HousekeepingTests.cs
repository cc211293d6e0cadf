using ScmsSim.Commands;
using ScmsSim.Simulation;

namespace ScmsSim.Tests.Running;

public sealed class HousekeepingTests : IProgress<RunProgress>
{
    private readonly List<string> _events = [];

    [Fact]
    public void Certificates_are_collected_after_two_batches_for_each_thread_but_not_at_the_end()
    {
        var housekeeping = new Housekeeping(this, threads: 2) { Collect = () => _events.Add("gc") };

        for (int done = 1; done <= 8; done++)
        {
            housekeeping.Report(new("certificates", done, 8));
        }

        Assert.Equal("1 2 3 gc 4 5 6 7 8", string.Join(' ', _events));
    }

    [Fact]
    public void Keys_are_collected_once_they_have_left_some_megabytes()
    {
        var housekeeping = new Housekeeping(this, threads: 2) { Collect = () => _events.Add("gc") };

        GC.KeepAlive(new byte[8 << 20]);
        housekeeping.Report(new("keys", 1, 8));

        Assert.Equal(["gc", "1"], _events);
    }

    void IProgress<RunProgress>.Report(RunProgress value) => _events.Add($"{value.Done}");
}
