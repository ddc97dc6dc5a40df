namespace Kdma.Search;

/// <summary>
/// A search for good schedules. Its public settable properties are its parameters in <c>pipeline.yaml</c>, checked
/// against any <see cref="System.ComponentModel.DataAnnotations.RangeAttribute"/>.
/// A study makes a new object for each run. Runs overlap, so it keeps nothing in static fields.
/// </summary>
public interface IAlgorithm
{
    /// <summary>
    /// Searches until the run is finished, and returns solutions that this run scored. Dominated and repeated ones are
    /// dropped afterwards.
    /// </summary>
    IEnumerable<Solution> Search(SearchRun run);
}
