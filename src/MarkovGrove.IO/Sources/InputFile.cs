using System.IO.Compression;

namespace MarkovGrove.IO;

/// <summary>Opens a file by what it holds, whatever its name says.</summary>
internal static class InputFile
{
    public const string StandardInput = "-";

    public static string DisplayName(string path) => path == StandardInput ? "standard input" : path;

    /// <summary>Runs a step that reads a file, and turns whatever can go wrong with the file into an error that names it.</summary>
    public static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error) when (error.Data["file"] is null)
        {
            throw Named(path, error.Message, error);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw Named(path, "There is no such file. Check the path.", error);
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            throw Named(
                path,
                $"The file cannot be read ({error.Message.TrimEnd('.')}). Check that it is complete and open to you, or save it again.",
                error
            );
        }
    }

    public static RowSource Open(string path, ReadOptions options)
    {
        InputException.Require(path.Length > 0, "The file's name is empty. Give a path, or - for standard input.");
        InputException.Require(
            !Directory.Exists(path),
            "This is a folder. Give a file; mgrove scan takes a folder of regions."
        );
        return Open(
            path == StandardInput
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0),
            options,
            depth: 0
        );
    }

    private static RowSource Open(Stream raw, ReadOptions options, int depth)
    {
        try
        {
            var stream = new PeekedStream(raw);
            ReadOnlySpan<byte> head = stream.Head;
            InputException.Require(!head.IsEmpty, "The file is empty. Give one that holds curves.");
            if (head is [0x1F, 0x8B, ..] && depth < 2)
                return Open(new GZipStream(stream, CompressionMode.Decompress), options, depth + 1);
            bool workbook = head is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];
            if (workbook)
                return WorkbookRows.Open(stream.Seekable(), options.Sheet);
            InputException.Require(
                options.Sheet is null,
                "--sheet was given, but this is not an Excel workbook. Leave it out."
            );
            if (head.StartsWith("PAR1"u8) && head.Contains((byte)0x15))
                return ParquetRows.Open(stream.Seekable());
            if (head is [0x93, ..] && head[1..].StartsWith("NUMPY"u8))
                return new NpyRows(stream);
            InputException.Require(
                !head.StartsWith("MATLAB "u8) || !head.Contains((byte)0),
                "This is a MATLAB .mat file. Save the curves with writematrix or writetable."
            );
            return TextRows.Open(stream, options);
        }
        catch
        {
            raw.Dispose();
            throw;
        }
    }

    public static InputException Named(string path, string message, Exception? cause = null) =>
        new($"{DisplayName(path)}: {message}", cause) { Data = { ["file"] = path } };
}
