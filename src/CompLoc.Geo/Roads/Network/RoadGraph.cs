using QuikGraph;
using QuikGraph.Algorithms.ConnectedComponents;

namespace CompLoc.Geo.Roads.Network;

/// <summary>Going along one arc, from state to state.</summary>
internal sealed record Move(int Source, int Target, int Arc, uint Time) : IEdge<int>;

/// <summary>
/// The network as a QuikGraph graph. A vertex is a state: a junction, with whatever of the way there a turn ban cares about.
/// Most junctions have one state, and a banned turn is simply an edge that is not there.
/// </summary>
internal sealed class RoadGraph
{
    public RoadGraph(LinkTable table, Groups arcsByTail, IReadOnlyList<int[]> bans)
    {
        var automaton = new BanAutomaton(bans, table.ArcCount);
        var histories = new Groups(table.JunctionCount, automaton.Count, history =>
            history == BanAutomaton.NoHistory || automaton.IsBanned(history) ? -1 : table.HeadOf(automaton.LastArcOf(history)));
        FirstState = new int[table.JunctionCount + 1];
        var placeAtJunction = new int[automaton.Count];
        for (var junction = 0; junction < table.JunctionCount; junction++)
        {
            var states = 1;
            foreach (var history in histories[junction])
            {
                placeAtJunction[history] = states++;
            }

            FirstState[junction + 1] = FirstState[junction] + states;
        }

        Graph = new AdjacencyGraph<int, Move>(allowParallelEdges: true, FirstState[^1]);
        Graph.AddVertexRange(Enumerable.Range(0, FirstState[^1]));
        for (var junction = 0; junction < table.JunctionCount; junction++)
        {
            AddMoves(junction, BanAutomaton.NoHistory);
            foreach (var history in histories[junction])
            {
                AddMoves(junction, history);
            }
        }

        void AddMoves(int junction, int history)
        {
            foreach (var arc in arcsByTail[junction])
            {
                var next = automaton.After(history, arc);
                if (!automaton.IsBanned(next))
                {
                    var target = FirstState[table.HeadOf(arc)] + placeAtJunction[next];
                    Graph.AddEdge(new Move(FirstState[junction] + placeAtJunction[history], target, arc, table.TimeOf(arc)));
                }
            }
        }
    }

    public AdjacencyGraph<int, Move> Graph { get; }

    /// <summary>A junction's states are numbered together, from the one that no ban binds. One more entry closes the last.</summary>
    public int[] FirstState { get; }

    public static RoadGraph Of(RoadMap map, LinkCutter cutter)
    {
        var arcsByTail = cutter.Table.ArcsByTail();
        return new RoadGraph(cutter.Table, arcsByTail, TurnBans.Of(map, cutter, arcsByTail));
    }

    /// <summary>The strongly connected part of each state.</summary>
    public int[] Parts()
    {
        var algorithm = new StronglyConnectedComponentsAlgorithm<int, Move>(Graph, new Dictionary<int, int>(Graph.VertexCount));
        algorithm.Compute();
        var parts = new int[Graph.VertexCount];
        foreach (var (state, part) in algorithm.Components)
        {
            parts[state] = part;
        }

        return parts;
    }

    public StateTable Compile()
    {
        var firstStep = new int[Graph.VertexCount + 1];
        var steps = new Step[Graph.EdgeCount];
        for (int state = 0, count = 0; state < Graph.VertexCount; firstStep[++state] = count)
        {
            foreach (var move in Graph.OutEdges(state))
            {
                steps[count++] = new Step(move.Target, move.Arc, move.Time);
            }
        }

        return new StateTable(FirstState, firstStep, steps);
    }
}
