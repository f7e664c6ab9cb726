using System.IO.Hashing;
using System.Text;

namespace MarkovGrove.IO;

/// <summary>The XXH128 of some bytes, as <c>xxhsum -H2</c> prints it. It shows accidents, not forgery.</summary>
internal static class Digest
{
    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(XxHash128.Hash(bytes));

    /// <summary>The digest of a whole stream, which is left at its start.</summary>
    public static string Of(FileStream stream)
    {
        var hash = new XxHash128();
        stream.Position = 0;
        hash.Append(stream);
        stream.Position = 0;
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }
}
