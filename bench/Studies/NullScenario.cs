namespace MarkovGrove.Bench;

/// <summary>A way to make null studies. Its name also seeds their random streams.</summary>
internal sealed record NullScenario(string Name, Func<RandomStream, NullStudy> Make);
