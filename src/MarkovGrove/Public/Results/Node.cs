namespace MarkovGrove;

/// <summary>A node of the tree: one scale at one place.</summary>
/// <param name="Level">Its scale, from 0 at the root; each level is twice as fine as the last.</param>
/// <param name="Position">Its place within the level, from 0 at the left.</param>
/// <param name="From">
/// Where its stretch of the curve begins, in the user's units. The wavelet's tails reach further.
/// </param>
/// <param name="To">Where that stretch ends.</param>
public readonly record struct Node(int Level, int Position, double From, double To);
