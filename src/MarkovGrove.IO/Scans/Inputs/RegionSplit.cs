namespace MarkovGrove.IO;

/// <summary>Decides how an input falls into regions: by the rows of a table, by a label, or by files.</summary>
/// <param name="request">What is asked of the input.</param>
/// <param name="modelled">The labels in the formula.</param>
internal sealed class RegionSplit(ReadRequest request, string[] modelled)
{
    // Notes and other files may lie before the first file of curves in a folder.
    private const int MostFilesTried = 5;

    private static readonly string[] SignalLabels = [ValueColumns.SignalLabel, "component"];

    /// <summary>Whether the regions are named in a column, so that the rows can be split unread.</summary>
    public bool IsByColumn(string path, string by)
    {
        ReadOptions options = request.Options;
        if (options.Transpose || Directory.Exists(path))
        {
            return false;
        }

        bool isSignal = DesignTable.IsAmong(by, SignalLabels);
        bool mayBeOtherLabel = options.Value is null || isSignal || (request.Design?.HasColumn(by) ?? false);
        bool mayBePipe = Fingerprints.SizeOf(path) == 0;
        if (!mayBeOtherLabel || mayBePipe)
        {
            return !(isSignal && ValueColumns.MayBeSeveral(options));
        }

        try
        {
            return InputFile.Reading(path, () =>
            {
                using Table table = Table.Open(path, options, [by, .. request.HeaderColumns()]);
                return DesignTable.Matches(table.Columns, by).Length > 0;
            });
        }
        catch (InputException)
        {
            // It is no table, or reading it whole will report the fault.
            return false;
        }
    }

    /// <summary>The label of signals that makes the regions, where none is named; null if there is none.</summary>
    public string? SignalLabelOf(RawStudy study)
    {
        RawStudy chosen = CurveChoice.Narrow(study, request.Options);
        bool Varies(string label)
        {
            int column = DesignTable.Find(chosen.Columns, label);
            return chosen.Curves.DistinctBy(curve => curve.Labels[column]).Skip(1).Any();
        }

        string[] free = [.. study.SignalLabels.Where(label => !DesignTable.IsAmong(label, modelled))];
        return free.FirstOrDefault(Varies) ?? free.FirstOrDefault();
    }

    /// <summary>The same for a folder, where only a list of measured columns asks for signals.</summary>
    public string? SignalLabelOfFolder(IEnumerable<string> files, Func<string, ReadRequest, RawStudy> gather)
    {
        // The labels that the formula needs may come from the files' names.
        ReadOptions options = request.Options with { Id = [] };
        ReadRequest ofFile = request with { NeededLabels = [], Options = options };
        foreach (string path in ValueColumns.MayBeSeveral(options) ? files.Take(MostFilesTried) : [])
        {
            try
            {
                return SignalLabelOf(InputFile.Reading(path, () => gather(path, ofFile)));
            }
            catch (InputException)
            {
                // Another file may show it.
            }
        }

        bool isList = ValueColumns.MayBeSeveral(options) && !DesignTable.IsAmong(ValueColumns.SignalLabel, modelled);
        return isList ? ValueColumns.SignalLabel : null;
    }
}
