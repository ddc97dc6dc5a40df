using System.Numerics;
using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>A piece of search that one thread does within a round.</summary>
/// <param name="Evaluations">The share of the budget that it asks for.</param>
/// <param name="Search">Returns the sequences that it ends with, which are then timed and offered to the front.</param>
internal sealed record SearchTask<T>(long Evaluations, Func<TaskContext<T>, int[][]> Search)
    where T : unmanaged, IBinaryInteger<T>;

/// <summary>What a running task has to itself.</summary>
/// <param name="Workspace">Its thread's memory.</param>
/// <param name="Random">Its own generator.</param>
/// <param name="Share">Its part of the budget.</param>
/// <param name="Found">What it has found, which joins the front after the round.</param>
internal sealed record TaskContext<T>(Workspace<T> Workspace, Rng Random, BudgetShare Share, ParetoArchive Found)
    where T : unmanaged, IBinaryInteger<T>;
