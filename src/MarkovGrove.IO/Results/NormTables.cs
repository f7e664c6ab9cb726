namespace MarkovGrove.IO;

/// <summary>The tables of a comparison to a norm.</summary>
internal static class NormTables
{
    public const string ComparedFile = "compared.csv";

    private const string ComparedHeader = "curve,p_value,trials,largest_deviation,largest_at,points_outside_band";
    private const string StretchHeader = "curve,from,to,sign,kind,size,relative_size,p_value";
    private const string NormFile = "norm.csv";
    private const string NormHeader = "location,mean,sd,lower,upper";

    public static string[] Files { get; } = [ComparedFile, StretchTable.FileName, NormFile];

    public static void Add(OutputFolder folder, NormResult result)
    {
        string ofSignals = result.Individuals.Signals.Count > 0 ? ",signal" : "";
        folder.AddTable(ComparedFile, ComparedHeader + ofSignals, csv => WriteCompared(csv, result));
        folder.AddTable(StretchTable.FileName, StretchHeader + ofSignals, csv => WriteStretches(csv, result));
        folder.AddTable(NormFile, NormHeader + ofSignals, csv => WriteNorm(csv, result));
    }

    /// <summary>The compared individuals' curves, with which a client can draw them over the norm.</summary>
    public static TableCopy Individuals(NormResult result)
    {
        Cohort compared = result.Individuals;
        string[] ofSignals = compared.Signals.Count > 0 ? ["signal"] : [];
        var table = new TableCopy("curves", ["curve", "location", "value", .. ofSignals]);
        foreach ((int signal, CurveSet curves) in compared.Curves.Index())
        {
            for (int curve = 0; curve < curves.Count; curve++)
            {
                AddPoints(table, curves, curve, compared.Signals.ElementAtOrDefault(signal));
            }
        }

        return table;
    }

    private static void AddPoints(TableCopy table, CurveSet curves, int curve, string? signal)
    {
        for (int point = 0; point < curves.Length; point++)
        {
            table.Text(curves.Names[curve]);
            table.Number(curves.Locations[point]);
            table.Number(curves[curve][point]);
            if (signal is not null)
            {
                table.Text(signal);
            }

            table.EndRow();
        }
    }

    private static void WriteCompared(CsvWriter csv, NormResult result)
    {
        foreach ((ComparedCurve compared, int trials) in result.Compared.Zip(result.Individuals.Trials))
        {
            Departure clearest = compared.Departures[compared.ClearestSignal];
            csv.LastCell = result.Individuals.Signals.ElementAtOrDefault(compared.ClearestSignal);
            csv.Text(compared.Name).Number(compared.PValue).Number(trials);
            csv.Number(clearest.LargestDeviation).Number(clearest.LargestAt).Number(clearest.PointsOutsideBand);
            csv.EndRow();
        }
    }

    private static void WriteStretches(CsvWriter csv, NormResult result)
    {
        foreach (Stretch stretch in result.Compared.SelectMany(compared => compared.Stretches))
        {
            csv.LastCell = stretch.Signal;
            csv.Text(stretch.Term).Number(stretch.From).Number(stretch.To).Number(stretch.Sign);
            csv.Text(OptionNames.Of(stretch.Kind)).Number(stretch.Size).Number(stretch.RelativeSize);
            csv.Number(stretch.PValue).EndRow();
        }
    }

    private static void WriteNorm(CsvWriter csv, NormResult result)
    {
        foreach ((int signal, NormCurve norm) in result.Norm.Index())
        {
            csv.LastCell = result.Individuals.Signals.ElementAtOrDefault(signal);
            foreach ((int point, double location) in result.Individuals.Curves[signal].Locations.Index())
            {
                csv.Number(location).Number(norm.Mean[point]).Number(norm.Deviation[point]);
                csv.Edges(norm.Prediction, point).EndRow();
            }
        }
    }
}
