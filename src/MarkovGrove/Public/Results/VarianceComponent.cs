namespace MarkovGrove;

/// <summary>How much single curves vary, beyond the design, for one reason.</summary>
/// <param name="Name">The column of the subjects or of the items, or <c>trials</c>.</param>
/// <param name="Variance">The variance at each location, in the curves' units squared.</param>
/// <param name="Share">Its share of all the components there; 0 where nothing varies.</param>
public sealed record VarianceComponent(string Name, IReadOnlyList<double> Variance, IReadOnlyList<double> Share);
