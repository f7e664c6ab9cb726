using System.Runtime.InteropServices;

namespace MarkovGrove.Cli;

/// <summary>The signals that a process does not hear, which it inherits from its parent.</summary>
internal static class SignalMask
{
    // No system's sigset_t is larger.
    private const int SetBytes = 128;

    private static int ReplaceMask => OperatingSystem.IsLinux() ? 2 : 3;

    /// <summary>Octave starts its children deaf to SIGINT and SIGTERM, and they could then only be killed.</summary>
    public static void Clear()
    {
        if (OperatingSystem.IsLinux() || OperatingSystem.IsMacOS())
        {
            _ = Change(ReplaceMask, new byte[SetBytes], previous: null);
        }
    }

    [DllImport("libc", EntryPoint = "sigprocmask")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Change(int how, byte[] signals, byte[]? previous);
}
