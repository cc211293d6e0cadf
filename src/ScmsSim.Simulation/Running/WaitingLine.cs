namespace ScmsSim.Simulation.Running;

internal interface IWaitingLine
{
    /// <summary>Answers all who wait, each of whom goes on until it next waits. Returns whether there was anyone.</summary>
    bool Serve();
}

/// <summary>Journeys that wait for the same kind of answer, which is cheaper to give to many at once.</summary>
internal sealed class WaitingLine<TQuestion, TAnswer>(Func<TQuestion[], TAnswer[]> answerAll) : IWaitingLine
{
    private readonly List<TQuestion> _questions = [];
    private readonly List<TaskCompletionSource<TAnswer>> _waiting = [];

    public Task<TAnswer> Join(TQuestion question)
    {
        var answer = new TaskCompletionSource<TAnswer>();
        _questions.Add(question);
        _waiting.Add(answer);
        return answer.Task;
    }

    public bool Serve()
    {
        if (_waiting.Count == 0)
        {
            return false;
        }

        // Those who are served may join again at once, so the line is emptied first.
        var answers = answerAll([.. _questions]);
        TaskCompletionSource<TAnswer>[] served = [.. _waiting];
        _questions.Clear();
        _waiting.Clear();
        for (int k = 0; k < served.Length; k++)
        {
            served[k].SetResult(answers[k]);
        }

        return true;
    }
}
