using System.Text.Json;

namespace ScmsSim.Simulation.Tests.Teaching;

/// <summary>The public entry points of <c>explain</c> and <c>vectors</c>.</summary>
public sealed class ExplainerTests
{
    private static readonly Scenario Fleet = Scenario.Parse(Runs.Fleet(""" "revocations": [{ "device": "car-4", "fromI": 601 }] """));

    [Fact]
    public void By_default_the_story_follows_the_revoked_car_on_the_callers_thread()
    {
        var progress = new Listener();

        var story = Explainer.Run(Fleet, new() { Progress = progress }, Runs.Cancellation);

        Assert.Equal(("car-4", new(601, 0)), (story.Device, story.Index));
        Assert.Equal(story.StepCount, JsonElement.Parse(story.ToJson()).GetProperty("steps").GetArrayLength());
        Assert.Equal([new("keys", 1, 1)], progress.Reports);
        Assert.Equal([Environment.CurrentManagedThreadId], progress.Threads);
    }

    [Fact]
    public void The_pages_stories_keep_to_the_callers_thread_too()
    {
        var progress = new Listener();

        var page = Explainer.Run(Fleet, new() { WithNeighbours = true, Progress = progress }, Runs.Cancellation).Page;

        Assert.Equal(["ieee", "hmac-sha256"], page.Traces.Select(trace => trace.Kdf).Distinct());
        Assert.Equal([new("keys", 6, 12), new("keys", 12, 12)], progress.Reports);
        Assert.Equal([Environment.CurrentManagedThreadId], progress.Threads);
    }

    [Fact]
    public void A_range_of_steps_must_lie_in_the_story()
    {
        var story = Explainer.Run(Fleet, new() { Device = "CAR-2", I = 602, J = 1 }, Runs.Cancellation);

        var steps = JsonElement.Parse(story.ToJson(3, 4)).GetProperty("steps").EnumerateArray();
        Assert.Equal([3, 4], steps.Select(step => step.GetProperty("number").GetInt32()));
        Assert.Equal(("car-2", new(602, 1)), (story.Device, story.Index));
        Assert.Throws<ArgumentOutOfRangeException>(() => story.ToJson(0, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => story.ToJson(2, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => story.ToJson(1, story.StepCount + 1));
    }

    [Theory]
    [InlineData("bus", null, null, "Unknown device 'bus'. Valid: car-1 to car-10.")]
    [InlineData(null, 603u, null, "The scenario has no i = 603. Valid: 600 to 602.")]
    [InlineData(null, null, 2u, "The scenario has no j = 2. Valid: 0 to 1.")]
    public void A_key_that_the_scenario_lacks_is_refused(string? device, uint? i, uint? j, string message)
    {
        var options = new ExplainOptions { Device = device, I = i, J = j };

        Assert.Equal(message, Assert.Throws<InputException>(() => Explainer.Run(Fleet, options, Runs.Cancellation)).Message);
    }

    [Fact]
    public void A_cancelled_story_is_not_told() =>
        Assert.Throws<OperationCanceledException>(() => Explainer.Run(Fleet, cancellation: new(canceled: true)));

    [Fact]
    public void Vectors_report_each_batch_and_stop_when_cancelled()
    {
        var scenario = Scenario.Parse("""{ "endEntities": 2 }""");
        using var source = new CancellationTokenSource();
        using var output = new MemoryStream();
        var progress = new Listener();

        TestVectors.WriteJson(scenario, count: 1000, output, progress, Runs.Cancellation);

        Assert.Equal(320, JsonElement.Parse(output.ToArray()).GetProperty("cases").GetArrayLength());
        Assert.Equal([new("keys", 200, 320), new("keys", 320, 320)], progress.Reports);
        Assert.Throws<OperationCanceledException>(
            () => TestVectors.WriteJson(scenario, 1000, Stream.Null, new Listener { OnReport = source.Cancel }, source.Token));
    }
}
