using System.IO.Compression;
using Parquet;
using Parquet.File.Values.Primitives;
using Parquet.Schema;

namespace MarkovGrove.Tests;

/// <summary>
/// The tool reads every format as the library does. In the native executable that is no matter of course: the packages
/// that read them use reflection, which finds only what the compiler kept.
/// </summary>
public sealed class EveryFormatTests : Sandbox
{
    [Theory]
    [InlineData("saved/excel-97.xls")]
    [InlineData("cases/xlsx-forms/merged.xlsx")]
    [InlineData("saved/c-order.npy")]
    [InlineData("arrays/stack.npy")]
    [InlineData("arrays/plain.npz")]
    [InlineData("arrays/packed.npz")]
    [InlineData("arrays/plain.mat")]
    [InlineData("arrays/octave.mat")]
    [InlineData("arrays/big-endian.mat")]
    [InlineData("arrays/hdf5.mat")]
    [InlineData("cases/jcamp/ir.jdx")]
    [InlineData("cases/deeptools-matrix/matrix.mat")]
    [InlineData("cases/visual3d-export/all.txt")]
    public void AFileThatNeedsNoOption(string file) => AssertReadAlike(Places.Fixture(file), new ReadOptions());

    [Theory]
    [InlineData("cases/xlsx-forms/clock-to-24.xlsx")]
    [InlineData("cases/parquet-types/time.parquet")]
    [InlineData("cases/parquet-types/float16.parquet")]
    public void ALongTable(string file)
    {
        var options = new ReadOptions { Time = "time", Value = "value" };
        AssertReadAlike(Places.Fixture(file), options, "--time", "time", "--value", "value");
    }

    [Theory]
    [InlineData("uint8")]
    [InlineData("int16")]
    [InlineData("single")]
    [InlineData("int64")]
    public void Hdf5NumbersOfEverySize(string variable)
    {
        string file = Places.Fixture("arrays/sizes-7.3.mat");
        Study study = AssertReadAlike(file, new ReadOptions { Variable = variable }, "--variable", variable);
        Assert.Equal([8, 9, 12, 17, 24, 33, 44, 57], study.Curves[1].ToArray());
    }

    [Fact]
    public void FilesThatMatlabWrote()
    {
        const string Field = "data.struct_.test";
        AssertReadAlike(Places.Study("knee-flexion.mat"), new ReadOptions());
        AssertReadAlike(
            Places.Study("matlab-7.3-types.mat"),
            new ReadOptions { Variable = Field },
            "--variable",
            Field
        );
    }

    [Fact]
    public void Excel97HoldsWhatWasWritten()
    {
        Study study = Study.Read(Places.Fixture("saved/excel-97.xls"));
        Assert.Equal(["a", "bé", "a", "bé", "a", "bé"], study.Table["group"]);
        Assert.Equal([1, 1.125, 1.5, 2.125, 3, 4.125, 5.5, 7.125], study.Curves[1].ToArray());
    }

    [Theory]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public void GzippedTextInAnotherEncoding(string name)
    {
        using (var zip = new GZipStream(File.Create(At("curves.gz")), CompressionLevel.Fastest))
        using (var text = new StreamWriter(zip, System.Text.Encoding.GetEncoding(name)))
        {
            text.Write(Sample.Wide());
        }

        AssertReadAlike(At("curves.gz"), new ReadOptions()).AssertIsSample();
    }

    [Theory]
    [InlineData(CompressionMethod.None)]
    [InlineData(CompressionMethod.Snappy)]
    [InlineData(CompressionMethod.Gzip)]
    [InlineData(CompressionMethod.Brotli)]
    [InlineData(CompressionMethod.LZ4)]
    [InlineData(CompressionMethod.Lz4Raw)]
    [InlineData(CompressionMethod.Zstd)]
    public async Task ParquetWithEveryTypeOfColumn(CompressionMethod compression)
    {
        double[] values = [0.1, 0.7, 0.2, 0.4];
        ParquetLabel[] labels = [.. LabelsOfEveryType(isNullable: false), .. LabelsOfEveryType(isNullable: true)];
        DataField[] curve = [new DataField<int>("time"), new DataField<double>("value")];
        var schema = new ParquetSchema([.. curve, .. labels.Select(label => label.Field)]);
        var options = new ParquetOptions { CompressionMethod = compression };
        await using (FileStream stream = File.Create(At("long.parquet")))
        await using (ParquetWriter writer = await ParquetWriter.CreateAsync(schema, stream, options))
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            await group.WriteAsync<int>(curve[0], Enumerable.Range(1, values.Length).ToArray());
            await group.WriteAsync<double>(curve[1], values);
            foreach (ParquetLabel label in labels)
            {
                await label.Write(group, values.Length);
            }
        }

        var layout = new ReadOptions { Time = "time", Value = "value" };
        Study study = AssertReadAlike(At("long.parquet"), layout, "--time", "time", "--value", "value");
        Assert.Equal(values, study.Curves[0].ToArray());
        Assert.Equal(labels.Select(label => label.Field.Name), study.Table.Names);
    }

    private static ParquetLabel[] LabelsOfEveryType(bool isNullable)
    {
        ParquetLabel Of<T>(T value)
            where T : struct
        {
            var field = new DataField($"{(isNullable ? "optional" : "required")} {NameOf<T>()}", typeof(T), isNullable);
            Task Write(ParquetRowGroupWriter group, int rows) =>
                isNullable
                    ? group.WriteAsync<T>(field, Enumerable.Repeat<T?>(value, rows).ToArray())
                    : group.WriteAsync<T>(field, Enumerable.Repeat(value, rows).ToArray());
            return new ParquetLabel(field, Write);
        }

        return
        [
            Of(true),
            Of<byte>(1),
            Of<sbyte>(-2),
            Of<short>(-3),
            Of<ushort>(4),
            Of(-5),
            Of(6u),
            Of(-7L),
            Of(8UL),
            Of(0.5f),
            Of(0.25),
            Of(1.5m),
            Of(Guid.AllBitsSet),
            Of(new DateTime(2024, 2, 29, 6, 30, 0)),
            Of(new DateOnly(2024, 2, 29)),
            Of(new Interval(0, 1, 0)),
            Of("bé".AsMemory()),
            Of<ReadOnlyMemory<byte>>("bytes"u8.ToArray()),
        ];
    }

    private static string NameOf<T>() =>
        typeof(T).IsGenericType ? $"{typeof(T).GenericTypeArguments[0].Name}s" : typeof(T).Name;

    private Study AssertReadAlike(string file, ReadOptions options, params string[] flags)
    {
        Outcome outcome = Run(["inspect", file, .. flags, "--out", At("tool.csv")]);
        Assert.True(outcome.Status == 0, outcome.Error);

        Study study = Study.Read(file, options: options);
        study.SaveTable(At("library.csv"));
        Assert.Equal(File.ReadAllText(At("library.csv")), File.ReadAllText(At("tool.csv")));
        return study;
    }

    /// <summary>A column that holds one value, and how to write so many rows of it.</summary>
    private sealed record ParquetLabel(DataField Field, Func<ParquetRowGroupWriter, int, Task> Write);
}
