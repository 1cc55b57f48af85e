namespace CompLoc.Testing;

/// <summary>Finds files of the source tree from a test's output folder.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    public static string Montevideo => PathOf("sample-geodata/montevideo");

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "CompLoc.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the source tree.");
        }

        return folder.FullName;
    }
}
