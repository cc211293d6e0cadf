using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ScmsSim.Simulation.Scheduling;

/// <summary>Writes an answer for each question.</summary>
internal delegate void Answering<TQuestion, TAnswer>(ReadOnlySpan<TQuestion> questions, Span<TAnswer> answers);

internal interface IWaitingLine
{
    /// <summary>Answers all who wait, each of whom goes on until it next waits. Returns whether there was anyone.</summary>
    bool Serve();
}

/// <summary>Journeys that wait for the same kind of answer, which is cheaper to give to many at once.</summary>
internal sealed class WaitingLine<TQuestion, TAnswer>(Answering<TQuestion, TAnswer> answerAll) : IWaitingLine
{
    private readonly List<TQuestion> _questions = [];

    /// <summary>A builder is a task's source without an object of its own.</summary>
    private List<AsyncTaskMethodBuilder<TAnswer>> _waiting = [], _served = [];

    public Task<TAnswer> Join(TQuestion question)
    {
        var source = AsyncTaskMethodBuilder<TAnswer>.Create();
        var answer = source.Task;
        _questions.Add(question);
        _waiting.Add(source);
        return answer;
    }

    public bool Serve()
    {
        if (_waiting.Count == 0)
        {
            return false;
        }

        using var answers = new Rented<TAnswer>(_questions.Count);
        answerAll(CollectionsMarshal.AsSpan(_questions), answers.Span);

        // Those who are served may join again at once, so the line is emptied first.
        _questions.Clear();
        (_served, _waiting) = (_waiting, _served);
        for (int k = 0; k < _served.Count; k++)
        {
            _served[k].SetResult(answers.Span[k]);
        }

        _served.Clear();
        return true;
    }
}
