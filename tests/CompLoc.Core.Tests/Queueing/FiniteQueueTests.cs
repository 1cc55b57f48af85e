using CompLoc.Core.Queueing;
using CompLoc.Core.Tests.Support;

namespace CompLoc.Core.Tests.Queueing;

public class FiniteQueueTests
{
    [Fact]
    public void Without_arrivals_a_site_is_always_idle() =>
        Assert.Equal(new QueueFigures(0, 0, 1, 0, 0, 0, 0), FiniteQueue.Solve(0, 12, 3, 10));

    [Theory]
    [InlineData(0.5, 10)]
    [InlineData(0.99, 3)]
    [InlineData(2.5, 40)]
    public void One_server_follows_the_geometric_closed_form(double load, int capacity)
    {
        var queue = FiniteQueue.Solve(load * 5, 12, 1, capacity);

        double idle = (1 - load) / (1 - Math.Pow(load, capacity + 1));
        double present = (load / (1 - load)) - ((capacity + 1) * Math.Pow(load, capacity + 1) / (1 - Math.Pow(load, capacity + 1)));
        Near.Equal(idle, queue.Idle, absolute: 0);
        Near.Equal(idle * Math.Pow(load, capacity), queue.Blocking);
        Near.Equal(present - (1 - idle), queue.QueueLength);
        Near.Equal(1 - idle, queue.Utilisation);
        Near.Equal(60 * queue.QueueLength / (5 * (1 - idle)), queue.WaitMinutes);
    }

    [Fact]
    public void A_load_equal_to_the_servers_makes_the_waiting_states_equally_likely()
    {
        // Weights 1, 2, 2, 2, 2.
        var queue = FiniteQueue.Solve(10, 12, 2, 4);

        Near.Equal(1.0 / 9, queue.Idle);
        Near.Equal(2.0 / 9, queue.Blocking);
        Near.Equal(6.0 / 9, queue.QueueLength);
        Near.Equal(70.0 / 9, queue.Served);
    }

    [Theory]
    [InlineData(2, 3)]
    [InlineData(300, 320)]
    [InlineData(900, 800)]
    public void Without_a_waiting_room_blocking_is_Erlang_B(double load, int servers)
    {
        var queue = FiniteQueue.Solve(load, 60, servers, servers);

        Near.Equal(ErlangB(load, servers), queue.Blocking);
        Assert.Equal(0, queue.WaitMinutes);
    }

    [Theory]
    [InlineData(2, 3)]
    [InlineData(380, 400)]
    public void With_ample_room_the_wait_is_Erlang_C(double load, int servers)
    {
        var queue = FiniteQueue.Solve(load, 60, servers, 100_000);

        double lost = ErlangB(load, servers), delayed = servers * lost / (servers - (load * (1 - lost)));
        Near.Equal(60 * delayed / (servers - load), queue.WaitMinutes);
        Assert.Equal(load, queue.Served);
    }

    [Theory]
    [InlineData(1e3)]
    [InlineData(1e15)]
    public void A_swamped_site_serves_what_its_servers_can(double arrivals)
    {
        var queue = FiniteQueue.Solve(arrivals, 600, 5, 400);

        Near.Equal(0.5, queue.Served);
        Near.Equal(1, queue.Utilisation);
        Near.Equal(395 - (0.5 / (arrivals - 0.5)), queue.QueueLength);
    }

    [Fact]
    public void More_servers_never_lengthen_the_queue_or_lessen_idle_time()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            var (arrivals, capacity) = (60 * random.NextDouble(), random.Next(2, 30));
            int servers = random.Next(1, capacity);
            var fewer = FiniteQueue.Solve(arrivals, 12, servers, capacity);
            var more = FiniteQueue.Solve(arrivals, 12, servers + 1, capacity);

            Assert.True(more.QueueLength <= fewer.QueueLength && more.WaitMinutes <= fewer.WaitMinutes);
            Assert.True(more.Blocking <= fewer.Blocking && more.Idle >= fewer.Idle * (1 - 1e-14));
        }
    }

    private static double ErlangB(double load, int servers) =>
        Enumerable.Range(1, servers).Aggregate(1.0, (lost, count) => load * lost / (count + (load * lost)));
}
