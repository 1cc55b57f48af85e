using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace CompLoc.Geo.Travel.Caching;

/// <summary>Writes counted arrays and keeps their checksum. Without a stream it only measures them.</summary>
internal sealed class EntryWriter(Stream? stream)
{
    private readonly XxHash3 _checksum = new();

    public long Length { get; private set; }

    public ulong Checksum => _checksum.GetCurrentHashAsUInt64();

    public void Write(int number) => WriteBytes(BitConverter.GetBytes(number));

    public void Write(string text) => Write<byte>(Encoding.UTF8.GetBytes(text));

    public void Write<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        Write(items.Length);
        WriteBytes(MemoryMarshal.AsBytes(items));
    }

    private void WriteBytes(ReadOnlySpan<byte> bytes)
    {
        Length += bytes.Length;
        if (stream is not null)
        {
            _checksum.Append(bytes);
            stream.Write(bytes);
        }
    }
}
