using MarkovGrove.Bench;

namespace MarkovGrove.Tests;

/// <summary>MATLAB and NumPy files. Fixtures/arrays/make.py says what each holds.</summary>
public sealed class ArrayFileTests : Sandbox
{
    private static readonly double[] Values =
    [
        .. Enumerable.Range(0, 48).Select(i => (i / 8) + (i % 8 * (i % 8) / 8.0)),
    ];

    [Theory]
    [InlineData("plain.mat", null, false)]
    [InlineData("struct.mat", "s.Y", false)]
    [InlineData("struct.mat", "s.turned", true)]
    [InlineData("octave.mat", null, false)]
    [InlineData("big-endian.mat", null, false)]
    [InlineData("hdf5.mat", null, false)]
    [InlineData("plain.npz", null, false)]
    [InlineData("packed.npz", "Y", false)]
    public void AStudyIsTheSameHoweverItWasSaved(string file, string? variable, bool transpose)
    {
        var options = new ReadOptions
        {
            Variable = variable,
            Transpose = transpose,
            Time = "t",
        };
        Study study = Study.Read(Saved(file), "group", options);
        Assert.Equal(Values, study.Curves.Values.Data);
        Assert.Equal([0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5], study.Curves.Locations);
        Assert.Equal(["a", "bé", "a", "bé", "a", "bé"], study.Table["group"]);
        Assert.Equal(["0", "10", "20", "30", "40", "50"], study.Table["dose"]);
    }

    [Theory]
    [InlineData("plain.mat")]
    [InlineData("plain.npz")]
    public void CharMatricesAndByteStringsAreLabels(string file) =>
        Assert.Equal(["l", "rr", "l", "rr", "l", "rr"], Study.Read(Saved(file)).Table["side"]);

    [Theory]
    [InlineData("struct.mat", "s.stack")]
    [InlineData("stack.npy", null)]
    public void AThirdDimensionIsTheSignal(string file, string? variable)
    {
        string? design = variable is null ? Write("design.csv", "group\na\nbé\na\nbé\na\nbé\n") : null;
        var options = new ReadOptions
        {
            Variable = variable,
            DesignFile = design,
            Where = ["signal=2"],
        };
        Study study = Study.Read(Saved(file), "group", options);
        Assert.Equal(Values.Select(value => value + 100), study.Curves.Values.Data);
        Assert.Equal(["a", "bé", "a", "bé", "a", "bé"], study.Table["group"]);
        Assert.Equal(["signal"], study.Content.SignalLabels);
    }

    [Fact]
    public void RealMatlabFilesAreRead()
    {
        Study text = Study.Read(Places.Study("knee-flexion.csv"), "group * gender");
        Study saved = Study.Read(Places.Study("knee-flexion.mat"), "group * gender");
        Check.Close(text.Curves.Values.Data, saved.Curves.Values.Data, tolerance: 1e-9);
        Assert.Equal(text.Table["group"], saved.Table["GROUP"]);
        Assert.Equal(text.Table["gender"], saved.Table["GENDER"]);

        string types = Places.Study("matlab-7.3-types.mat");
        Study Variable(string name) => Study.Read(types, options: new ReadOptions { Variable = name });
        Assert.Equal([1, 2, 3, 4], Variable("data.struct_.test").Curves.Values.Data);
        Check.Mentions(Check.Refused(() => Variable("data.sparse_")), "sparse");
        Check.Mentions(Check.Refused(() => Variable("data.missing_")), "class 'missing'");
        Check.Mentions(Check.Refused(() => Variable("data.struct2_")), "array of structs");
    }

    [Theory]
    [InlineData("struct.mat", "", "--variable, choose one of 's.Y'", "--variable s.Y")]
    [InlineData("struct.mat", "--variable s", "is a struct", "--variable s.Y")]
    [InlineData("struct.mat", "--variable s.turned", "add --transpose", "--variable s.turned --transpose")]
    [InlineData("plain.mat", "--transpose", "leave out --transpose", "")]
    [InlineData("plain.npz", "--time when", "--time, choose one of 't'", "--time t")]
    [InlineData("hdf5.mat", "--curve a:b", "--curve 1:8", "--curve 1:8")]
    public void WhatARefusalSuggestsWorks(string file, string wrong, string suggestion, string right)
    {
        string[] Command(string flags) =>
            ["fit", Saved(file), "--formula", "group", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        Check.Mentions(Refuse(Command(wrong)), suggestion);
        Succeed("out", Command(right));
    }

    [Theory]
    [InlineData("plain.mat", "z", "complex")]
    [InlineData("plain.mat", "holes", "full(")]
    [InlineData("plain.npz", "notes", "pickle")]
    [InlineData("version-4.mat", null, "version 4")]
    [InlineData("stack.npy", "Y", "Leave it out")]
    [InlineData("make.py", "Y", "Leave it out")]
    [InlineData("huge-5.mat", null, "limit of 256 MB")]
    [InlineData("huge-7.3.mat", null, "limit of 256 MB")]
    [InlineData("bomb-7.3.mat", null, "cannot be read")]
    [InlineData("circle.mat", null, "limit of 32")]
    [InlineData("elsewhere.mat", null, "Copy or save it again")]
    [InlineData("unwritten.mat", null, "not in the file")]
    public void WhatIsNotReadIsRefusedByName(string file, string? variable, string cause) =>
        Check.Mentions(
            Check.Refused(() => Study.Read(Saved(file), options: new ReadOptions { Variable = variable })),
            cause
        );

    [Fact]
    public void DamagedFilesEndInAResultOrAClearError()
    {
        foreach (string file in Fuzzer.ArrayFiles)
        {
            FuzzTally tally = Fuzzer.RunOnFile(Saved(file), runs: 200, seed: 1, Folder);
            Assert.Empty(tally.Faults);
            Assert.True(tally.Refusals > 0);
        }
    }

    private static string Saved(string name) => Places.Fixture($"arrays/{name}");
}
