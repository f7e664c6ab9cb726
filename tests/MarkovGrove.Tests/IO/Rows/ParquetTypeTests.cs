using Parquet;
using Parquet.File.Values.Primitives;
using Parquet.Schema;

namespace MarkovGrove.Tests;

/// <summary>Parquet's columns are read as what they stand for, and not as what is stored.</summary>
public sealed class ParquetTypeTests : Sandbox
{
    // Written by Arrow for JavaScript: id is text, and s, ms and when are durations in s, ms and ns.
    private const string ArrowSchema =
        "/////wABAAAQAAAAAAAKABAADgAHAAgACgAAAAAAAAEQAAAAAAAEAAgACAAAAAQACAAAAAQAAAAEAAAAoAAAAFwAAAA0AAAABAAA"
        + "AID///8QAAAAGAAAAAAAABIUAAAABAAAAHdoZW4AAAAAAAAAALL///8AAAMArP///xAAAAAUAAAAAAAAEhAAAAACAAAAbXMAAAAA"
        + "AACc////0P///xAAAAAUAAAAAAAAEhgAAAABAAAAcwAAAAAAAAAAAAYACAAGAAYAAAAAAAAAEAAUAAQAAAAPABAAAAAIABAAAAAQ"
        + "AAAAFAAAAAAAAAUUAAAAAgAAAGlkAAAAAAAABAAEAAQAAAAAAAAA";

    [Fact]
    public void TimesOfDayAreHours() => Assert.Contains(8.25, Case("time").Curves.Locations);

    [Fact]
    public void AShortFloatIsTheLabelThatWasTyped() => Assert.Contains("0.1", Case("float32-label").Table["group"]);

    [Fact]
    public void Float16IsRead() =>
        Check.Close(Case("time").Curves.Values.Data, Case("float16").Curves.Values.Data, 0.01);

    [Fact]
    public void AWrongChecksumIsRefused() =>
        Check.Mentions(Check.Refused(() => Case("bad-checksum")), "'value'", "checksum");

    [Fact]
    public void RightChecksumsPass()
    {
        byte[] file = File.ReadAllBytes(Places.Fixture("cases/parquet-types/bad-checksum.parquet"));
        int flipped = file.AsSpan().IndexOf(BitConverter.GetBytes(-10.3456));
        BitConverter.GetBytes(10.3456).CopyTo(file, flipped);
        Study study = Study.Read(Write("mended.parquet", file), "group", new() { Time = "time", Value = "value" });
        Assert.Equal(10.3456, study.Curves[0][0]);
    }

    [Theory]
    [InlineData("s", 1)]
    [InlineData("ms", 1_000)]
    [InlineData("when", 1_000_000_000)]
    public async Task DurationsAreHours(string name, long perSecond)
    {
        long[] counts = [.. new[] { -1800, 45_000, 91_800, 138_600 }.Select(seconds => seconds * perSecond)];
        Assert.Equal([-0.5, 12.5, 25.5, 38.5], await Locations(new DataField<long>(name), counts));
    }

    [Fact]
    public async Task OtherTypesOfTimeAreRead()
    {
        double[] hours = [0, 0.25, 0.5, 0.75];
        int[] millis = Array.ConvertAll(hours, hour => (int)(hour * 3_600_000));
        long[] nanos = Array.ConvertAll(millis, count => count * 1_000_000L);
        Interval[] intervals = Array.ConvertAll(millis, count => new Interval(0, 1, count));
        DateTime[] moments = Array.ConvertAll(hours, part => new DateTime(2024, 2, 28).AddDays(part));
        DateTime[] dates = Array.ConvertAll(hours, part => new DateTime(2024, 2, 28).AddDays(4 * part));
        var stamp = new DateTimeDataField("t", DateTimeFormat.Timestamp, unit: DateTimeTimeUnit.Micros);

        Assert.Equal(hours, await Locations(new TimeDataField("t", TimeUnitPrecision.Millis), millis));
        Assert.Equal(hours, await Locations(new TimeDataField("t", TimeUnitPrecision.Nanos), nanos));
        Assert.Equal([24, 24.25, 24.5, 24.75], await Locations(new DataField<Interval>("t"), intervals));
        Assert.Equal(hours, await Locations(stamp, moments));
        Assert.Equal([0, 1, 2, 3], await Locations(new DateTimeDataField("t", DateTimeFormat.Date), dates));
        Assert.Equal([0.1, 0.2, 0.3, 0.4], await Locations(new DataField<float>("t"), [0.1f, 0.2f, 0.3f, 0.4f]));
        Assert.Equal([0.1, 0.2, 0.3, 0.4], await Locations(new DecimalDataField("t", 38, 18), [.1m, .2m, .3m, .4m]));
    }

    private static Study Case(string name) =>
        Study.Read(
            Places.Fixture($"cases/parquet-types/{name}.parquet"),
            "group",
            new ReadOptions { Time = "time", Value = "value" }
        );

    /// <summary>Saves and reads one curve, whose long decimal id and float32 values must come back exactly.</summary>
    private async Task<List<double>> Locations<T>(DataField time, T[] times)
        where T : struct
    {
        const decimal Id = 12345678901234567891m;
        float[] values = [0.1f, 0.7f, 0.2f, 0.4f];
        DataField[] fields = [new DecimalDataField("id", 20, 0), time, new DataField<float>("y")];
        await using (FileStream stream = File.Create(At("long.parquet")))
        await using (ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream))
        {
            writer.CustomMetadata = new Dictionary<string, string> { ["ARROW:schema"] = ArrowSchema };
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            await group.WriteAsync<decimal>(fields[0], new[] { Id, Id, Id, Id });
            await group.WriteAsync<T>(time, times);
            await group.WriteAsync<float>(fields[2], values);
        }

        Study study = Study.Read(At("long.parquet"), options: new ReadOptions { Time = time.Name, Value = "y" });
        Assert.Equal("12345678901234567891", study.Table["id"][0]);
        Assert.Equal(values.Select(value => (double)value), study.Curves[0].ToArray());
        return [.. study.Curves.Locations];
    }
}
