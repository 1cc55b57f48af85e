using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace CompLoc.Geo.Travel.Caching;

/// <summary>Reads back what an <see cref="EntryWriter"/> wrote, from bytes whose checksum held.</summary>
internal sealed class EntryReader(ReadOnlyMemory<byte> bytes)
{
    private int _position;

    public int Length => bytes.Length;

    public int ReadNumber() => BitConverter.ToInt32(Take(sizeof(int)));

    public string ReadText() => Encoding.UTF8.GetString(Take(ReadNumber()));

    public T[] Read<T>()
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Take(ReadNumber() * Unsafe.SizeOf<T>())).ToArray();

    public T[] ReadMany<T>(Func<T> readOne) => [.. Enumerable.Range(0, ReadNumber()).Select(_ => readOne())];

    private ReadOnlySpan<byte> Take(int count)
    {
        _position += count;
        return bytes.Span.Slice(_position - count, count);
    }
}
