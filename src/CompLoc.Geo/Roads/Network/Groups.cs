namespace CompLoc.Geo.Roads.Network;

/// <summary>The numbers below a count, grouped by a small key in two flat arrays. A negative key leaves a number out.</summary>
internal sealed class Groups
{
    private readonly int[] _first;
    private readonly int[] _members;

    public Groups(int keyCount, int count, Func<int, int> keyOf)
    {
        var keys = new int[count];
        _first = new int[keyCount + 1];
        for (var i = 0; i < count; i++)
        {
            if ((keys[i] = keyOf(i)) >= 0)
            {
                _first[keys[i]]++;
            }
        }

        for (var key = 0; key < keyCount; key++)
        {
            _first[key + 1] += _first[key];
        }

        _members = new int[_first[keyCount]];
        for (var i = count - 1; i >= 0; i--)
        {
            if (keys[i] >= 0)
            {
                _members[--_first[keys[i]]] = i;
            }
        }
    }

    public ReadOnlySpan<int> this[int key] => _members.AsSpan(_first[key], _first[key + 1] - _first[key]);
}
