#include "wsn/detail/network/bridging.h"

#include "wsn/detail/base/point_index.h"

#include <numeric>
#include <set>

namespace picket::wsn {
namespace {

constexpr double firstGapReach = 1.5; ///< Radio ranges, within which every pair of radios is a gap to try.
constexpr double squaresInReach = 3;  ///< Beyond that, one radio stands for each square of the ground.
/// Radio ranges that walls add to a gap at most, since relays can go round them or stand close by.
constexpr double wayRound = 1;
/// After so many failures an island, or a block, is left as it is. Trying all its gaps would take long.
constexpr int mostFailedBridges = 12;
/// The blocks that a ring must merge for each hop of its bridge. Large rings go first, since small ones would
/// double every route.
constexpr std::array blocksPerHop{16.0, 8.0, 4.0, 2.0, 0.0};

class DisjointSets {
public:
    explicit DisjointSets(std::size_t size) : m_parents(size) {
        std::iota(m_parents.begin(), m_parents.end(), 0);
    }

    int find(int member) {
        while (m_parents[member] != member)
            member = m_parents[member] = m_parents[m_parents[member]];
        return member;
    }
    /// The union keeps the name of the set that holds `kept`.
    void unite(int kept, int other) { m_parents[find(other)] = find(kept); }

private:
    std::vector<int> m_parents;
};

struct RadioGap {
    double length;     ///< With what the walls add.
    int first, second; ///< Nodes, as in a `RadioGraph`.
    Point from, to;
};

/// Shortest first, between nodes in different `parts`. Each doubling of the reach thins the radios out, so
/// each has a few gaps of every length, and some gap leads out of any cluster.
std::vector<RadioGap> gapsBetween(DisjointSets& parts, const Site& site, std::span<const Point> sensors) {
    const Network& network = *site.scenario().network;
    std::vector<std::pair<int, Point>> radios;
    radios.reserve(network.gateways.size() + sensors.size());
    for (const Point gateway : network.gateways)
        radios.emplace_back(0, gateway);
    for (int node = 1; const Point sensor : sensors)
        radios.emplace_back(node++, sensor);
    std::vector<RadioGap> gaps;
    const double across = distance(site.bounds().low, site.bounds().high);
    for (double shortest = -1, reach = firstGapReach * network.range; shortest < across; reach *= 2) {
        PointIndex index(site.bounds(), reach);
        for (const auto& [node, at] : radios) {
            index.forEach(Box::around(at, reach), [&, first = node, from = at](int second, Point to) {
                if (const double length = distance(from, to);
                    length > shortest && length <= reach && parts.find(first) != parts.find(second))
                    gaps.push_back({std::min(site.radioDistance(from, to), length + wayRound * network.range),
                                    first, second, from, to});
            });
            index.insert(node, at);
        }
        shortest = reach / 2; // Thinning can shift a gap's ends, so the lengths overlap.
        const double side = 2 * reach / squaresInReach;
        std::set<std::pair<long, long>> taken;
        std::erase_if(radios, [&](const auto& radio) {
            return !taken.emplace(std::lround(radio.second.x / side), std::lround(radio.second.y / side))
                        .second;
        });
    }
    std::ranges::stable_sort(gaps, {}, &RadioGap::length);
    return gaps;
}

/// The parts of a network that stay whole after any one loss, kept current as links are added (Westbrook and
/// Tarjan). A node stands for its link along its route. Block 0 holds those that no loss cuts off.
class Blocks {
public:
    explicit Blocks(const Routes& routes)
        : m_sets(routes.links.size()), m_heads(routes.links.size()), m_hops(routes.links.size()) {
        for (int node = 1; node < std::ssize(m_hops); ++node) {
            m_hops[node] = routes.hops[node - 1];
            if (m_hops[node] > 1)
                m_heads[node] = routes.nextHop[node - 1] + 1;
            else
                m_sets.unite(0, node);
        }
        for (int node = 1; node < std::ssize(m_hops); ++node)
            for (const int other : routes.links[node])
                if (other < node)
                    link(node, other);
    }

    [[nodiscard]] DisjointSets& sets() { return m_sets; }
    [[nodiscard]] bool hasRoute(int node) const { return node == 0 || m_hops[node] > 0; }

    /// Those on the way between two nodes, or the first `most` of them. The last is nearest to a gateway.
    const std::vector<int>& between(int a, int b, std::size_t most = SIZE_MAX) {
        m_way.clear();
        while (a != b && m_way.size() < most) {
            if (m_hops[m_heads[m_sets.find(a)]] < m_hops[m_heads[m_sets.find(b)]])
                std::swap(a, b);
            m_way.push_back(m_sets.find(a));
            a = m_way.back() == m_sets.find(b) ? b : m_heads[m_way.back()];
        }
        return m_way;
    }

    void link(int a, int b) {
        for (const int block : between(a, b))
            m_sets.unite(m_way.back(), block);
    }

private:
    DisjointSets m_sets;
    std::vector<int> m_heads; ///< By block: the node through which all its routes pass.
    std::vector<int> m_hops, m_way;
};

} // namespace

// Kruskal's algorithm.
void joinIslands(const Site& site, std::span<const Point> sensors, const BridgeBuilder& build,
                 const std::stop_token& stop) {
    const Network& network = *site.scenario().network;
    const RadioGraph links = findRoutes(site, network, sensors, stop).links;
    DisjointSets islands(links.size());
    for (int node = 0; node < std::ssize(links); ++node)
        for (const int other : links[node])
            islands.unite(node, other);
    PointIndex radios(site.bounds(), network.range);
    for (int node = 1; const Point sensor : sensors)
        radios.insert(node++, sensor);
    // A relay often links more islands than the two that it was laid for.
    const auto adopt = [&](int island, Point relay) {
        radios.forEach(Box::around(relay, network.range), [&](int node, Point at) {
            if (islands.find(node) != island && site.radioDistance(relay, at) <= network.range)
                islands.unite(island, node);
        });
        radios.insert(island, relay);
    };
    std::vector<int> failures(links.size());
    for (const RadioGap& gap : gapsBetween(islands, site, sensors)) {
        const int first = islands.find(gap.first);
        const int second = islands.find(gap.second);
        if (first == second || std::min(failures[first], failures[second]) >= mostFailedBridges)
            continue;
        if (const std::optional<Layout> relays = build(gap.from, gap.to)) {
            islands.unite(first, second);
            for (const Pose& relay : *relays)
                adopt(first, relay.position);
            failures[first] = 0;
        } else {
            ++failures[first];
            ++failures[second];
        }
    }
}

void addSpareRoutes(const Site& site, std::span<const Point> sensors, const BridgeBuilder& build,
                    const std::stop_token& stop) {
    const Network& network = *site.scenario().network;
    Blocks blocks(findRoutes(site, network, sensors, stop));
    std::vector<RadioGap> gaps = gapsBetween(blocks.sets(), site, sensors);
    std::vector<int> failures(sensors.size() + 1);
    for (const double share : blocksPerHop) {
        for (const RadioGap& gap : std::exchange(gaps, {})) {
            const int first = blocks.sets().find(gap.first);
            const int second = blocks.sets().find(gap.second);
            if (first == second || !blocks.hasRoute(gap.first) || !blocks.hasRoute(gap.second) ||
                std::min(failures[first], failures[second]) >= mostFailedBridges)
                continue;
            const auto wanted =
                static_cast<std::size_t>(std::max(2.0, share * std::ceil(gap.length / network.range)));
            if (blocks.between(gap.first, gap.second, wanted).size() < wanted) {
                gaps.push_back(gap);
            } else if (build(gap.from, gap.to)) {
                blocks.link(gap.first, gap.second);
            } else {
                ++failures[first];
                ++failures[second];
            }
        }
    }
}

} // namespace picket::wsn
