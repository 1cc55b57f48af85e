using System.Runtime.CompilerServices;

namespace CompLoc.Core.Fronts;

/// <summary>
/// The non-dominated points met so far, each with one item. They lie in a k-d tree whose nodes know their bounds, so a query
/// visits few of them even on a three-objective front of many thousands. Reading is thread-safe while nothing is added.
/// </summary>
/// <param name="tolerance">The relative difference under which two values count as equal, so that rounding makes no trade-off.</param>
internal sealed class Archive<TItem>(double tolerance = 0)
    where TItem : class
{
    private const int LeafSize = 12;

    private Node root = new([]);
    private int addedSinceRebuild;

    public int Count { get; private set; }

    /// <summary>Grows with every change.</summary>
    public long Version { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Covers(in Point point) => root.Covers(point + (point.Abs() * tolerance));

    /// <summary>Keeps the item unless a point held is as good, and drops those that it beats.</summary>
    public bool Add(in Point point, TItem item)
    {
        if (Covers(point))
        {
            return false;
        }

        Count += 1 - root.RemoveCoveredBy(point - (point.Abs() * tolerance));
        root.Insert(new Entry(point, item));
        Version++;

        // A front moves as it improves, which leaves the tree lopsided and its bounds loose.
        if (++addedSinceRebuild > LeafSize + (Count / 4))
        {
            root = new Node(root.Collect([]));
            addedSinceRebuild = 0;
        }

        return true;
    }

    public void Clear()
    {
        if (Count > 0)
        {
            (root, Count, addedSinceRebuild) = (new Node([]), 0, 0);
            Version++;
        }
    }

    /// <summary>The items by their first objective, best first.</summary>
    public List<TItem> Sorted()
    {
        var entries = root.Collect([]);
        entries.Sort((a, b) => a.Point.CompareTo(b.Point));
        return entries.ConvertAll(entry => entry.Item);
    }

    private sealed record Entry(Point Point, TItem Item);

    private sealed class Node
    {
        private List<Entry> entries;
        private Box bounds = Box.Empty;
        private Node? low;
        private Node? high;
        private int axis;
        private double divide;

        public Node(List<Entry> entries, int axis = 0)
        {
            (this.entries, this.axis) = (entries, axis);
            foreach (var entry in entries)
            {
                bounds = bounds.With(entry.Point);
            }

            SplitIfFull();
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool Covers(in Point point)
        {
            if (!bounds.Ideal.Covers(point))
            {
                return false;
            }

            if (low is not null)
            {
                return high!.Covers(point) || low.Covers(point);
            }

            foreach (var entry in entries)
            {
                if (entry.Point.Covers(point))
                {
                    return true;
                }
            }

            return false;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int RemoveCoveredBy(in Point point)
        {
            if (!point.Covers(bounds.Nadir))
            {
                return 0;
            }

            if (low is not null)
            {
                return low.RemoveCoveredBy(point) + high!.RemoveCoveredBy(point);
            }

            int before = entries.Count;
            for (int k = before - 1; k >= 0; k--)
            {
                if (point.Covers(entries[k].Point))
                {
                    entries.RemoveAt(k);
                }
            }

            return before - entries.Count;
        }

        public void Insert(Entry entry)
        {
            var node = this;
            for (; node.low is not null; node = entry.Point[node.axis] < node.divide ? node.low : node.high!)
            {
                node.bounds = node.bounds.With(entry.Point);
            }

            node.bounds = node.bounds.With(entry.Point);
            node.entries.Add(entry);
            node.SplitIfFull();
        }

        public List<Entry> Collect(List<Entry> into)
        {
            into.AddRange(entries);
            low?.Collect(into);
            high?.Collect(into);
            return into;
        }

        private void SplitIfFull()
        {
            if (entries.Count <= LeafSize)
            {
                return;
            }

            for (int tried = 0; tried < Point.Axes && bounds.Ideal[axis] == bounds.Nadir[axis]; tried++)
            {
                axis = (axis + 1) % Point.Axes;
            }

            entries.Sort((a, b) => a.Point[axis].CompareTo(b.Point[axis]));
            int half = entries.Count / 2, nextAxis = (axis + 1) % Point.Axes;
            divide = entries[half].Point[axis];
            (low, high, entries) = (new Node(entries[..half], nextAxis), new Node(entries[half..], nextAxis), []);
        }
    }
}
