namespace Kdma.Analysis;

/// <summary>The level of one factor in one configuration of the calibration.</summary>
/// <param name="Design">An array's name, such as L9, or <c>factorial</c>.</param>
/// <param name="Algorithm">The configuration's label in the calibration's other tables.</param>
/// <param name="Factor">The parameter's name.</param>
/// <param name="Level">The level, from 1.</param>
/// <param name="Value">The parameter's exact value, as <c>pipeline.yaml</c> would spell it.</param>
/// <param name="IsText">Whether the value is text, even if it looks like a number.</param>
internal sealed record DesignRow(string Design, string Algorithm, string Factor, int Level, string Value, bool IsText);
