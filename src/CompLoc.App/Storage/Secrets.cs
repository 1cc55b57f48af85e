using System.Security.Cryptography;
using System.Text;

namespace CompLoc.App.Storage;

internal static class Secrets
{
    // Without look-alikes, since people read these out and type them.
    private const string Alphabet = "abcdefghjkmnpqrstuvwxyz23456789";

    public static string NewId() => RandomNumberGenerator.GetString(Alphabet, 16);

    public static string NewSecret() => RandomNumberGenerator.GetString(Alphabet, 48);

    /// <summary>Secrets are long and random, so a fast hash is enough to make a stolen copy of the store useless for signing in.</summary>
    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
