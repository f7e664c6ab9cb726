namespace MarkovGrove.Bench;

/// <summary>The real studies, which are kept outside the repository.</summary>
internal static class RealStudies
{
    public static Study Orthosis =>
        Study.Read(PathOf("orthosis.txt"), options: new ReadOptions { Time = "Time", Value = "Moment" });

    public static Study Knee => Study.Read(PathOf("knee-flexion.csv"));

    public static Study Walking => Study.Read(PathOf("walking-force.csv"));

    public static Study Speeds => Study.Read(PathOf("walking-speed.csv"), "num(speed)");

    public static Study Temperature => Study.Read(PathOf("canadian-temperature.csv"));

    public static Study Dti => Study.Read(PathOf("dti.csv"));

    public static Study Counts => Study.Read(PathOf("dsqtl-counts.dat"));

    public static Study Muscles => Study.Read(PathOf("muscle-forces.csv"));

    public static Study Pressure => Study.Read(PathOf("pressure-path.csv"));

    public static Study Attention => Study.Read(PathOf("attention-erp.csv"), "visibility");

    public static Study Alcohol => Study.Read(PathOf("alcohol-eeg.csv"), "group");

    public static Study Gyro => Study.Read(PathOf("foot-gyro.csv"), "side");

    public static Study Hip => Study.Read(PathOf("hip-devices.csv"), "device");

    public static Study Lick => Study.Read(PathOf("lick.csv"), "num(iri)", new ReadOptions { Curve = "t_1:t_43" });

    public static Study Mmn => Study.Read(PathOf("mmn-eeg.csv"), "deviant");

    public static Study Mouse => Study.Read(PathOf("mouse-tracking.csv"), "condition");

    public static string Folder { get; set; } =
        Environment.GetEnvironmentVariable("MGROVE_DATA") ?? Path.Combine("..", "shared", "data");

    public static Study Turning(string signal, int points = 101) =>
        Study.Read(
            PathOf("turning-stance.csv"),
            "task",
            new ReadOptions
            {
                Time = "time",
                Value = signal,
                Resample = points,
            }
        );

    /// <summary>The variants of <see cref="Counts"/>.</summary>
    public static Candidate[] Snps() =>
        [.. CandidateFile.Read(PathOf("dsqtl-genotypes.txt"), null, new ReadOptions()).For("", Counts.Content)];

    public static string PathOf(string name) => Path.Combine(Folder, name);
}
