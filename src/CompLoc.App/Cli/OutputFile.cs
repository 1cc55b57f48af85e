using CompLoc.Geo;

namespace CompLoc.App.Cli;

internal static class OutputFile
{
    /// <summary>Makes the folder before any long work, so that a wrong path costs nothing.</summary>
    public static string MakeFolder(string folder)
    {
        try
        {
            return Directory.CreateDirectory(folder).FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException("--out", $"The folder \"{folder}\" cannot be made. {error.Message}", "Choose another.", error);
        }
    }

    /// <summary>Writes beside the target and then renames, so that a failure leaves an older file whole.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        if (Directory.Exists(path))
        {
            throw new InputException("--out", $"\"{path}\" is a folder.", "Give a file's name.");
        }

        MakeFolder(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var partial = $"{path}.{Environment.ProcessId}.partial";
        try
        {
            using (var stream = File.Create(partial))
            {
                write(stream);
            }

            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
