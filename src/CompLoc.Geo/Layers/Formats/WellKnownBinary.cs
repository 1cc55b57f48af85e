using System.Buffers.Binary;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace CompLoc.Geo.Layers.Formats;

/// <summary>Reads well-known binary once its counts and depth are known to be sound: the library allocates and recurses on trust.</summary>
internal static class WellKnownBinary
{
    private const uint HasZ = 0x8000_0000, HasM = 0x4000_0000, HasSrid = 0x2000_0000;

    /// <exception cref="NotSupportedException">It holds curves or surfaces.</exception>
    public static Geometry Read(byte[] bytes)
    {
        Skip(bytes, 0);
        return new WKBReader { IsStrict = false }.Read(bytes);
    }

    /// <summary>What follows one geometry. Slicing throws where a count points past the end.</summary>
    private static ReadOnlySpan<byte> Skip(ReadOnlySpan<byte> bytes, int depth)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(depth, InputLimits.NestingDepth);
        var isLittleEndian = bytes[0] == 1;
        var code = Count(bytes[1..]);
        var (type, extras) = ((code & 0xFFFF) % 1000, (code & 0xFFFF) / 1000);
        var pointBytes = 16L + ((code & HasZ) != 0 || extras is 1 or 3 ? 8 : 0) + ((code & HasM) != 0 || extras is 2 or 3 ? 8 : 0);
        bytes = bytes[((code & HasSrid) != 0 ? 9 : 5)..];
        if (type is 1 or 2)
        {
            return type == 1 ? bytes[(int)pointBytes..] : SkipPoints(bytes);
        }

        var parts = type is >= 3 and <= 7 ? Count(bytes) : throw new NotSupportedException($"Geometry type {type}.");
        bytes = bytes[4..];
        for (var part = 0; part < parts; part++)
        {
            bytes = type == 3 ? SkipPoints(bytes) : Skip(bytes, depth + 1);
        }

        return bytes;

        uint Count(ReadOnlySpan<byte> at) =>
            isLittleEndian ? BinaryPrimitives.ReadUInt32LittleEndian(at) : BinaryPrimitives.ReadUInt32BigEndian(at);

        ReadOnlySpan<byte> SkipPoints(ReadOnlySpan<byte> at) => at[checked((int)(4 + (Count(at) * pointBytes)))..];
    }
}
