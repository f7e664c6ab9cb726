namespace MarkovGrove.IO;

/// <summary>Puts a file's name in front of the errors that concern it.</summary>
internal static class InputFile
{
    public const string StandardInput = "-";

    // Marks an error that names its file already, so that an outer step does not add another.
    private const string FileKey = "file";

    public static string DisplayName(string path) =>
        path == StandardInput ? "standard input" : MemoryInputs.NameOf(path) ?? path;

    /// <summary>Runs a step that reads a file, and turns whatever can go wrong into an error that names it.</summary>
    public static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error) when (!IsNamed(error))
        {
            throw Named(path, error.Message, error);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw Named(path, "There is no such file. Check the path.", error);
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            string message =
                $"The file cannot be read ({error.Message.TrimEnd('.')}). "
                + "Check that it is complete and open to you, or save it again.";
            throw Named(path, message, error);
        }
    }

    /// <inheritdoc cref="Reading{T}"/>
    public static void Reading(string path, Action read)
    {
        Reading(path, () =>
        {
            read();
            return true;
        });
    }

    /// <summary>Whether an error lies with a file, which it names.</summary>
    public static bool IsNamed(InputException error) => error.Data[FileKey] is not null;

    /// <summary>An error that names its file already, with more said after it.</summary>
    public static InputException Continued(InputException error, string more)
    {
        var longer = new InputException(error.Message + more, error);
        longer.Data[FileKey] = error.Data[FileKey];
        return longer;
    }

    public static InputException Named(string path, string message, Exception? cause = null)
    {
        var error = new InputException($"{DisplayName(path)}: {message}", cause);
        error.Data[FileKey] = path;
        return error;
    }
}
