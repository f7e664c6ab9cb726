using System.IO.Compression;
using System.Text;

namespace MarkovGrove.Tests;

/// <summary>An archive is read whole, or refused.</summary>
public sealed class GzipTests : Sandbox
{
    private static readonly byte[] Text = Encoding.UTF8.GetBytes(Sample.Wide());

    [Theory]
    [InlineData(CompressionLevel.Optimal)]
    [InlineData(CompressionLevel.NoCompression)]
    public void EveryCutIsRefused(CompressionLevel level)
    {
        byte[] first = Member(Text[..200], level);
        byte[] whole = [.. first, .. Member(Text[200..], level)];
        Read(whole).AssertIsSample();

        // Cut between its members, plain gzip is a whole archive, and no reader can tell.
        foreach (int length in Enumerable.Range(2, whole.Length - 2).Where(length => length != first.Length))
        {
            Check.Mentions(Check.Refused(() => Read(whole[..length])), "data.gz", "cut short");
        }
    }

    [Fact]
    public void BgzipIsRefusedEvenIfCutBetweenBlocks()
    {
        byte[] end = Convert.FromHexString("1f8b08040000000000ff0600424302001b0003000000000000000000");
        byte[] whole = [.. Text.Chunk(150).SelectMany(BgzipBlock), .. end];
        Read(whole).AssertIsSample();
        for (int length = 2; length < whole.Length; length++)
        {
            Check.Mentions(Check.Refused(() => Read(whole[..length])), "cut short");
        }
    }

    [Theory]
    [InlineData(-8)]
    [InlineData(-4)]
    [InlineData(0)]
    public void AWrongChecksumLengthOrSignatureIsRefused(int fromSecondMember)
    {
        byte[] first = Member(Text[..200]);
        byte[] archive = [.. first, .. Member(Text[200..])];
        archive[first.Length + fromSecondMember] ^= 1;
        Check.Mentions(Check.Refused(() => Read(archive)), "damaged");
    }

    [Theory]
    [InlineData('\n', 1)]
    [InlineData(0, 3)]
    [InlineData(0, 200_000)]
    public void PaddingIsPassedOver(int filler, int count) =>
        Read([.. Member(Text), .. Enumerable.Repeat((byte)filler, count)]).AssertIsSample();

    [Fact]
    public void ALongArchiveOfManyMembersComesOutUnchanged()
    {
        byte[] data = new byte[500_000];
        new Random(1).NextBytes(data);
        using PeekedStream bytes = InputBytes.Open(Write("long.gz", [.. data.Chunk(8169).SelectMany(Stored)]));
        using var copy = new MemoryStream();
        bytes.CopyTo(copy);
        Assert.Equal(data, copy.ToArray());

        static byte[] Stored(byte[] part) => Member(part, CompressionLevel.NoCompression);
    }

    [Fact]
    public void AMatrixIsCheckedToTheEndOfItsArchive()
    {
        byte[] header = Encoding.ASCII.GetBytes("{'descr': '<f8', 'fortran_order': False, 'shape': (6, 800), }");
        IEnumerable<byte> values = Enumerable.Range(0, 4800).SelectMany(at => BitConverter.GetBytes(Math.Sin(at)));
        byte[] archive = Member([0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header, .. values]);
        Assert.Equal(6, Study.Read(Write("whole.gz", archive)).Curves.Count);
        Check.Mentions(Check.Refused(() => Study.Read(Write("cut.gz", archive[..^6]))), "cut short");
    }

    private static byte[] Member(byte[] data, CompressionLevel level = CompressionLevel.Optimal)
    {
        using var buffer = new MemoryStream();
        using (var zip = new GZipStream(buffer, level))
        {
            zip.Write(data);
        }

        return buffer.ToArray();
    }

    private static byte[] BgzipBlock(byte[] data)
    {
        byte[] body = Member(data)[10..];
        byte[] header = Convert.FromHexString("1f8b08040000000000ff060042430200");
        return [.. header, .. BitConverter.GetBytes((ushort)(header.Length + body.Length + 1)), .. body];
    }

    private Study Read(byte[] archive) => Study.Read(Write("data.gz", archive), "group");
}
