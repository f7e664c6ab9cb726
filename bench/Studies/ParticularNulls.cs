namespace MarkovGrove.Bench;

/// <summary>Null studies that keep a real study's own subjects, responses or counts.</summary>
internal static class ParticularNulls
{
    public static IEnumerable<NullScenario> All()
    {
        yield return OwnResponses("walking-force", RealStudies.Walking, "subject", "speed");
        yield return OwnResponses("orthosis", RealStudies.Orthosis, "Subject", "Condition");
        yield return OwnResponses("attention-erp", RealStudies.Attention, "id", "visibility");

        Matrix counts = RealStudies.Counts.Curves.Values;
        double[] tenOfSeventy = [.. Enumerable.Range(0, counts.Rows).Select(person => person < 10 ? 1.0 : 0)];
        yield return Counts("10 against 60, SD 2 to 1", counts, "x", _ => tenOfSeventy, x => 1 + (3 * x));
        foreach (double frequency in (double[])[0.02, 0.05, 0.1, 0.3])
        {
            double[] Dosages(RandomStream random) =>
                [1, .. Enumerable.Range(1, counts.Rows - 1).Select(_ => NullDesigns.Dosage(frequency, random))];
            string name = $"allele frequency {Words.Number(frequency)}";
            string doubling = $"{name}, variance doubling with each copy";
            yield return Counts(name, counts, "num(x)", Dosages, _ => 1);
            yield return Counts(doubling, counts, "num(x)", Dosages, x => Math.Pow(2, x));
        }
    }

    /// <summary>Whether a scan of the real counts finds any real SNP, once the genotypes are shuffled.</summary>
    public static Func<RandomStream, int, bool> ShuffledScan(Variances variances)
    {
        Study study = RealStudies.Counts;
        IReadOnlyList<Candidate> snps = CandidateFile
            .Read(RealStudies.PathOf("dsqtl-genotypes.txt"), null, new ReadOptions())
            .For("", study.Content);
        return (random, run) =>
        {
            int[] people = Splits.Shuffled(Vectors.Range(0, study.Curves.Count), random);
            var curves = new CurveSet(study.Curves.Values.SelectRows(people));
            var region = new ScanRegion($"{run}", () => new RegionData(curves, new DesignTable(), snps));
            AnovaOptions options = Settings.Options with { Permutations = 99, Threads = 1, Variances = variances };
            return RegionScan
                .Run([region], "candidate", options)
                .Single()
                .Rows.Any(row => row.PValue <= TermTest.Level);
        };
    }

    /// <summary>Each subject keeps their mean, and their departure from the mean response keeps its size.</summary>
    private static NullScenario OwnResponses(string studyName, Study study, string subject, string condition)
    {
        int[] all = Vectors.Range(0, study.Curves.Count);
        double[] MeanOver(Func<int, bool> isChosen) => CurvePools.Mean(study.Curves.Values, [.. all.Where(isChosen)]);
        IReadOnlyList<string> subjects = study.Table[subject];
        IReadOnlyList<string> conditions = study.Table[condition];
        int[] cells = [.. all.DistinctBy(curve => (subjects[curve], conditions[curve]))];
        var own = new Matrix(cells.Length, study.Curves.Length);
        var responses = new Matrix(cells.Length, study.Curves.Length);
        foreach ((int row, int cell) in cells.Index())
        {
            MeanOver(curve => subjects[curve] == subjects[cell]).CopyTo(own.Row(row));
            MeanOver(curve => subjects[curve] == subjects[cell] && conditions[curve] == conditions[cell])
                .CopyTo(responses.Row(row));
            Vectors.AddScaled(responses.Row(row), -1, own.Row(row));
            Vectors.AddScaled(responses.Row(row), -1, MeanOver(curve => conditions[curve] == conditions[cell]));
            Vectors.AddScaled(responses.Row(row), 1, MeanOver(_ => true));
        }

        var design = new Design(condition, study.Table.Select(cells), subject);
        NullStudy Make(RandomStream random)
        {
            Dictionary<string, double> signs = subjects
                .Distinct()
                .ToDictionary(name => name, _ => (2.0 * random.Below(2)) - 1);
            Matrix curves = responses.WithRowsScaled([.. cells.Select(cell => signs[subjects[cell]])]);
            Vectors.AddScaled(curves.Data, 1, own.Data);
            return new NullStudy(new CurveSet(curves), design, condition);
        }

        return new NullScenario($"{studyName}: each subject's centred response with a random sign", Make);
    }

    /// <summary>
    /// Keeping one read in k, and counting it k times, keeps the mean and multiplies the variance by about k.
    /// </summary>
    private static NullScenario Counts(
        string name,
        Matrix counts,
        string term,
        Func<RandomStream, double[]> predictor,
        Func<double, double> varianceFactor
    )
    {
        NullStudy Make(RandomStream random)
        {
            double[] values = predictor(random);
            Matrix curves = counts.SelectRows(Splits.Shuffled(Vectors.Range(0, counts.Rows), random));
            for (int person = 0; person < curves.Rows; person++)
            {
                double factor = varianceFactor(values[person]);
                foreach (ref double count in curves.Row(person))
                {
                    int reads = (int)Math.Ceiling(count);
                    int kept = reads == 0 ? 0 : Enumerable.Range(0, reads).Count(_ => random.Uniform() * factor < 1);
                    count *= factor * kept / Math.Max(1, reads);
                }
            }

            return new NullStudy(new CurveSet(curves), new Design(term, new DesignTable().Add("x", values)), term);
        }

        return new NullScenario($"dsqtl-counts: {name}", Make);
    }
}
