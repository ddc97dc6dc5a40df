namespace Kdma.Search;

/// <summary>
/// A search for good schedules. Its public settable properties are its parameters in <c>pipeline.yaml</c>, checked
/// against any <see cref="System.ComponentModel.DataAnnotations.RangeAttribute"/>. Runs may overlap, so it keeps no state.
/// </summary>
public interface IAlgorithm
{
    /// <summary>Searches until the run is finished. Dominated and repeated solutions are dropped afterwards.</summary>
    IEnumerable<Solution> Search(SearchRun run);
}
