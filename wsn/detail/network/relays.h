#pragma once

#include "wsn/detail/base/point_index.h"
#include "wsn/detail/network/detours.h"

namespace picket::wsn {

/// The network constraint during a search. Its violation grows with the gap that each island of sensors
/// would have to bridge, so that a relay which narrows a gap is a gain even before the gap closes.
class Relays {
public:
    struct Gap {
        Island island;
        Point inside, outside; ///< The nearest pair across it.
        double width = 0;      ///< In radio ranges beyond the first.
    };

    Relays(const Site& site, const Network& network, bool afterLoss);

    void add(int slot, Point position);
    void remove(int slot);
    /// Its sensors must have been added, and must stay.
    void join(const Detour& detour);

    [[nodiscard]] double violation();
    /// As of the last call to `violation`.
    [[nodiscard]] const std::vector<Gap>& gaps() const { return m_gaps; }
    /// An estimate of the change in the violation.
    [[nodiscard]] double changeByAdding(Point position);
    [[nodiscard]] double changeByRemoving(int slot);
    [[nodiscard]] double range() const { return m_range; }
    [[nodiscard]] std::int64_t work() const { return m_work; }

private:
    struct Neighbour {
        int node;
        double excess; ///< 0 for a working link.
    };

    [[nodiscard]] double excess(Point a, Point b) const;
    [[nodiscard]] Point nearestGateway(Point to) const;
    void findNeighbours(Point position);
    [[nodiscard]] Gap measure(const Island& island) const;
    void attach(int node);
    void detach(int node);

    const Site& m_site;
    const Network& m_network;
    double m_range;
    bool m_afterLoss;
    PointIndex m_index;
    std::vector<Point> m_positions; ///< By node, like the next three.
    std::vector<std::uint8_t> m_present;
    RadioGraph m_links;
    std::vector<std::vector<Neighbour>> m_near; ///< Within two ranges, and the gateways at any distance.
    std::vector<Neighbour> m_found;
    IslandFinder m_finder;
    std::vector<Gap> m_gaps;
    std::optional<double> m_violation;
    std::int64_t m_work = 0;
};

} // namespace picket::wsn
