using CompLoc.Geo.Roads.Network;

namespace CompLoc.Geo.Roads.Routing;

/// <summary>Quickest trips from a fixed set of origins, where null stands for one off the streets. Thread-safe.</summary>
internal sealed class Router
{
    private readonly Hierarchy _hierarchy;
    private readonly TripEnds _ends;
    private readonly Portal[][] _leaving;
    private readonly Groups _originsByLink;

    public Router(RoadNetwork network, Spot?[] origins)
    {
        Origins = origins;
        _hierarchy = network.Hierarchy;
        _ends = new TripEnds(network.Table, network.States);
        _leaving = Array.ConvertAll(origins, _ends.Leaving);
        _originsByLink = new Groups(network.Table.Links.Length, origins.Length, origin => origins[origin]?.Link ?? -1);
    }

    public Spot?[] Origins { get; }

    public uint[] Column(Spot site) => Columns([site], new Workers(1))[0];

    /// <summary>For each site, the milliseconds from every origin.</summary>
    public uint[][] Columns(Spot[] sites, Workers workers, Action<double>? progress = null)
    {
        var arriving = Array.ConvertAll(sites, _ends.Arriving);
        var sweep = new Sweep(_hierarchy, _leaving, arriving);
        var columns = new uint[sites.Length][];
        var scratches = new uint[]?[workers.Count];
        var (gate, done) = (new Lock(), 0);
        workers.For((sites.Length + Sweep.Lanes - 1) / Sweep.Lanes, (batch, worker) =>
        {
            var first = batch * Sweep.Lanes;
            var count = Math.Min(Sweep.Lanes, sites.Length - first);
            for (var site = first; site < first + count; site++)
            {
                columns[site] = GC.AllocateUninitializedArray<uint>(Origins.Length);
            }

            sweep.Run(arriving.AsSpan(first, count), columns.AsSpan(first, count), scratches[worker] ??= sweep.NewScratch());
            for (var site = first; site < first + count; site++)
            {
                foreach (var origin in _originsByLink[sites[site].Link])
                {
                    columns[site][origin] = Math.Min(columns[site][origin], _ends.Direct(Origins[origin]!, sites[site]));
                }
            }

            lock (gate)
            {
                done += count;
                progress?.Invoke((double)done / sites.Length);
            }
        });
        return columns;
    }
}
