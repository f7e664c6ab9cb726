namespace MarkovGrove;

/// <summary>What the default model adds to the paper's, because real curves need it.</summary>
/// <param name="IgnoresSilentNodes">Nodes at which all curves agree carry no evidence.</param>
/// <param name="FloorsUpsilon">A term's prior scale decays towards a floor, and not towards zero.</param>
/// <param name="HoldsOtherTermsOn">The evidence about a block is taken with every other term on.</param>
/// <param name="LeavesNodesUnshrunk">Some nodes are estimated by least squares: <see cref="UnshrunkNodes"/>.</param>
/// <param name="BandsHoldForFamilies">Simultaneous bands hold for all of a term's contrasts at once.</param>
internal sealed record Safeguards(
    bool IgnoresSilentNodes,
    bool FloorsUpsilon,
    bool HoldsOtherTermsOn,
    bool LeavesNodesUnshrunk,
    bool BandsHoldForFamilies
)
{
    /// <summary>All of them, or under the paper's preset, none.</summary>
    public static Safeguards Of(Preset preset)
    {
        bool isOn = preset != Preset.Paper;
        return new Safeguards(
            IgnoresSilentNodes: isOn,
            FloorsUpsilon: isOn,
            HoldsOtherTermsOn: isOn,
            LeavesNodesUnshrunk: isOn,
            BandsHoldForFamilies: isOn
        );
    }
}
