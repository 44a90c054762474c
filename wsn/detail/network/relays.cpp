#include "wsn/detail/network/relays.h"

#include "wsn/model/limits.h"

#include <limits>

namespace picket::wsn {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr std::size_t maxGaps = 48; // Further islands are counted but not measured.

double costOfGap(double width) {
    return width > 0 ? 0.3 + width : 0;
}

} // namespace

Relays::Relays(const Site& site, const Network& network, bool afterLoss)
    : m_site(site), m_network(network), m_range(network.range * (1 + lengthTolerance / 2)),
      m_afterLoss(afterLoss), m_index(site.bounds(), 2 * m_range, 64), m_positions(1), m_present{1},
      m_links(1), m_near(1) {}

// Walls count by their logarithm, or one thick wall would outweigh every other gap on the site.
double Relays::excess(Point a, Point b) const {
    const double straight = distance(a, b);
    if (straight > 2 * m_range)
        return straight / m_range - 1;
    const double effective = m_site.radioDistance(a, b);
    if (effective <= m_range)
        return 0;
    return std::max(0.0, straight / m_range - 1) + std::log(effective / std::max(m_range, straight));
}

Point Relays::nearestGateway(Point to) const {
    return *std::ranges::min_element(m_network.gateways, {},
                                     [&](Point gateway) { return excess(to, gateway); });
}

void Relays::findNeighbours(Point position) {
    m_found.assign(1, {0, excess(position, nearestGateway(position))});
    m_index.forEach(Box::around(position, 2 * m_range), [&](int node, Point at) {
        m_found.push_back({node, excess(position, at)});
    });
    m_work += 2 * std::ssize(m_found) + std::ssize(m_network.gateways);
}

void Relays::attach(int node) {
    for (const auto& [other, width] : m_near[node]) {
        if (other != 0)
            m_near[other].push_back({node, width});
        if (width == 0) {
            m_links[node].push_back(other);
            m_links[other].push_back(node);
        }
    }
    m_present[node] = 1;
    m_violation.reset();
}

void Relays::detach(int node) {
    for (const Neighbour& neighbour : m_near[node]) {
        std::erase_if(m_near[neighbour.node], [node](const Neighbour& back) { return back.node == node; });
        std::erase(m_links[neighbour.node], node);
    }
    m_links[node].clear();
    m_present[node] = 0;
    m_violation.reset();
}

void Relays::add(int slot, Point position) {
    const int node = slot + 1;
    const std::size_t size = std::max<std::size_t>(m_links.size(), node + 1);
    m_positions.resize(size);
    m_present.resize(size);
    m_links.resize(size);
    m_near.resize(size);
    findNeighbours(position);
    m_positions[node] = position;
    m_near[node] = m_found;
    m_index.insert(node, position);
    attach(node);
}

void Relays::remove(int slot) {
    m_index.erase(slot + 1, m_positions[slot + 1]);
    detach(slot + 1);
}

void Relays::join(const Detour& detour) {
    m_links[detour.first].push_back(detour.second);
    m_links[detour.second].push_back(detour.first);
    m_violation.reset();
}

Relays::Gap Relays::measure(const Island& island) const {
    const auto members = std::span(m_finder.order()).subspan(island.begin, island.end - island.begin);
    int inside = 0;
    Neighbour outside{0, infinity};
    const auto consider = [&](int node, Neighbour other) {
        if (other.excess < outside.excess && other.node != island.cutBy &&
            !m_finder.holds(island, other.node)) {
            inside = node;
            outside = other;
        }
    };
    for (const int node : members)
        for (const Neighbour& neighbour : m_near[node])
            consider(node, neighbour);
    // Beyond the lists of neighbours, step back and forth to the nearest sensor on the other side.
    for (int pass = 0; pass < 2 && outside.excess > 1; ++pass) {
        for (const int other : m_finder.order())
            if (other != 0)
                consider(
                    inside,
                    {other, std::max(1.0, distance(m_positions[inside], m_positions[other]) / m_range - 1)});
        for (const int node : members)
            if (outside.node != 0)
                consider(
                    node,
                    {outside.node,
                     std::max(1.0, distance(m_positions[node], m_positions[outside.node]) / m_range - 1)});
    }
    const Point from = m_positions[inside];
    return {island, from, outside.node == 0 ? nearestGateway(from) : m_positions[outside.node],
            outside.excess};
}

double Relays::violation() {
    if (m_violation)
        return *m_violation;
    m_finder.find(m_links, m_present, m_afterLoss);
    m_gaps.clear();
    double sum = 0;
    for (const Island& island : m_finder.islands()) {
        if (m_gaps.size() < maxGaps) {
            m_gaps.push_back(measure(island));
            m_work += (island.end - island.begin) / 2;
        }
        // Two islands cut off by one loss are never linked, so every island has a gap.
        sum += costOfGap(std::max(m_gaps.back().width, 1e-9));
    }
    m_work += std::ssize(m_links);
    return m_violation.emplace(sum);
}

double Relays::changeByAdding(Point position) {
    std::ignore = violation();
    findNeighbours(position);
    double nearest = m_found[0].excess; // A gateway cannot fail, so it counts as two links.
    double second = nearest;
    for (const Neighbour& neighbour : std::span(m_found).subspan(1)) {
        second = std::min(second, std::max(nearest, neighbour.excess));
        nearest = std::min(nearest, neighbour.excess);
    }
    double cost = costOfGap(std::min(m_afterLoss ? second : nearest, 1 + std::log1p(second)));
    for (const Gap& gap : m_gaps) {
        double inward = std::max(1.0, distance(position, gap.inside) / m_range - 1);
        double outward = std::max(1.0, distance(position, gap.outside) / m_range - 1);
        for (const Neighbour& neighbour : m_found) {
            double& side = m_finder.holds(gap.island, neighbour.node) ? inward : outward;
            if (neighbour.node != gap.island.cutBy)
                side = std::min(side, neighbour.excess);
        }
        cost += std::min(0.0, costOfGap(inward + outward) - costOfGap(gap.width));
    }
    m_work += std::ssize(m_gaps);
    return cost;
}

double Relays::changeByRemoving(int slot) {
    const double before = violation();
    detach(slot + 1);
    const double after = violation();
    attach(slot + 1);
    return after - before;
}

} // namespace picket::wsn
