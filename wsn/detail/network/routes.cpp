#include "wsn/detail/network/routes.h"

#include "core/input_error.h"
#include "wsn/assess.h"
#include "wsn/detail/base/point_index.h"
#include "wsn/model/limits.h"

#include <limits>

namespace picket::wsn {

void IslandFinder::find(const RadioGraph& graph, std::span<const std::uint8_t> present, bool afterLoss) {
    m_islands.clear();
    m_order.clear();
    m_rank.assign(graph.size(), -1);
    m_lowest.resize(graph.size());
    // An absent node ranks above all others, so a link to it is neither followed nor a way back.
    for (std::size_t node = 0; node < present.size(); ++node)
        m_rank[node] = present[node] != 0 ? -1 : std::numeric_limits<int>::max();
    for (int node = 0; node < std::ssize(graph); ++node) {
        if (m_rank[node] >= 0)
            continue;
        explore(graph, node, afterLoss && node == 0);
        if (node > 0)
            m_islands.push_back({m_rank[node], static_cast<int>(m_order.size())});
    }
}

// Hopcroft and Tarjan: a subtree with no link above its parent is stranded when that parent is lost.
void IslandFinder::explore(const RadioGraph& graph, int root, bool afterLoss) {
    const auto enter = [this](int node) {
        m_rank[node] = m_lowest[node] = static_cast<int>(m_order.size());
        m_order.push_back(node);
        m_stack.emplace_back(node, 0);
    };
    enter(root);
    while (!m_stack.empty()) {
        const int node = m_stack.back().first;
        if (std::size_t& next = m_stack.back().second; next < graph[node].size()) {
            const int other = graph[node][next++];
            if (m_rank[other] < 0)
                enter(other);
            else
                m_lowest[node] = std::min(m_lowest[node], m_rank[other]);
            continue;
        }
        m_stack.pop_back();
        if (m_stack.empty())
            break;
        const int parent = m_stack.back().first;
        m_lowest[parent] = std::min(m_lowest[parent], m_lowest[node]);
        if (afterLoss && parent != root && m_lowest[node] >= m_rank[parent])
            m_islands.push_back({m_rank[node], static_cast<int>(m_order.size()), parent});
    }
}

namespace {

constexpr std::size_t maxLinks = 25'000'000;

/// Links the sensors, and gives those next to a gateway their route.
RadioGraph link(const Site& site, const Network& network, std::span<const Point> sensors, Routes& routes,
                const std::stop_token& stop) {
    const double range = network.range * (1 + lengthTolerance);
    const PointIndex sensorIndex(site.bounds(), range, sensors);
    const PointIndex gatewayIndex(site.bounds(), range, network.gateways);
    RadioGraph graph(sensors.size() + 1);
    std::size_t links = 0;
    const auto join = [&](int a, int b) {
        graph[a].push_back(b);
        graph[b].push_back(a);
        if (++links > maxLinks)
            throw core::InputError({.field = "network.range",
                                    .problem = "the sensors are past the limit of 25,000,000 radio links",
                                    .remedy = "Give a shorter range, or use fewer sensors"});
    };
    for (int i = 0; i < std::ssize(sensors); ++i) {
        if (stop.stop_requested())
            throw Cancelled();
        const Box near = Box::around(sensors[i], range);
        double shortest = range;
        gatewayIndex.forEach(near, [&](int gateway, Point at) {
            if (const double length = site.radioDistance(sensors[i], at); length <= shortest) {
                shortest = length;
                routes.hops[i] = 1;
                routes.nextHop[i] = gateway;
            }
        });
        if (routes.hops[i] == 1)
            join(0, i + 1);
        sensorIndex.forEach(near, [&](int other, Point at) {
            if (other < i && site.radioDistance(sensors[i], at) <= range)
                join(other + 1, i + 1);
        });
    }
    return graph;
}

} // namespace

Routes findRoutes(const Site& site, const Network& network, std::span<const Point> sensors,
                  const std::stop_token& stop) {
    Routes routes{std::vector<int>(sensors.size()), std::vector<int>(sensors.size(), -1)};
    routes.links = link(site, network, sensors, routes, stop);
    const RadioGraph& graph = routes.links;
    std::vector<double> shortest(sensors.size());
    std::vector<int> queue = graph[0];
    for (std::size_t head = 0; head < queue.size(); ++head) {
        const int from = queue[head] - 1;
        for (const int node : graph[from + 1]) {
            const int to = node - 1;
            if (to < 0 || (routes.hops[to] != 0 && routes.hops[to] <= routes.hops[from]))
                continue;
            const double length = site.radioDistance(sensors[from], sensors[to]);
            if (routes.hops[to] == 0)
                queue.push_back(node);
            else if (length >= shortest[to])
                continue;
            routes.hops[to] = routes.hops[from] + 1;
            routes.nextHop[to] = from;
            shortest[to] = length;
        }
    }
    IslandFinder finder;
    finder.find(graph, {}, true);
    if (!finder.islands().empty() && finder.islands().front().cutBy > 0)
        routes.cutSensor = finder.islands().front().cutBy - 1;
    return routes;
}

} // namespace picket::wsn
