#include "wsn/detail/network/relay_chain.h"

#include "wsn/model/plane.h"

#include <algorithm>
#include <numbers>
#include <queue>
#include <set>

namespace picket::wsn {
namespace {

// Lengths are in radio ranges.
/// The longest stays in range when its place is rounded, and the shorter ones get through walls.
constexpr std::array hopLengths{0.99, 0.6, 0.3};
constexpr int hopDirections = 12;
constexpr double placeLeeway = 0.3; ///< About half the way between two hops' ends, so no place is missed.
constexpr double visitedSide = 0.2; ///< Of the squares from which the search goes on only once.
/// The way that is left counts more than the hops so far, so that open ground is crossed without a look
/// aside.
constexpr double goalWeight = 1.5;
/// The places from which hops are tried, for each range of the gap and beyond that. They allow a way round a
/// room or a pond, and bound what a gap that cannot be crossed costs.
constexpr double visitsPerRange = 8;
constexpr double spareVisits = 40;

/// Weighted A* over the places that a fan of hops reaches.
class ChainSearch {
public:
    ChainSearch(const Site& site, Point from, Point to, const RelayPlacer& placeNear)
        : m_site(site), m_range(site.scenario().network->range), m_to(to),
          m_placeNear(placeNear), m_stops{{.pose = {from}}} {
        m_open.emplace(0, 0);
    }

    std::optional<Layout> run() {
        const Point from = m_stops[0].pose.position;
        const double mostVisits = spareVisits + visitsPerRange * distance(from, m_to) / m_range;
        std::set<std::pair<long, long>> visited;
        while (!m_open.empty() && static_cast<double>(visited.size()) < mostVisits) {
            const int stop = m_open.top().second;
            m_open.pop();
            const Point at = m_stops[stop].pose.position;
            if (links(at, m_to))
                return chainTo(stop);
            const Point square = 1 / (visitedSide * m_range) * (at - from);
            if (visited.emplace(std::lround(square.x), std::lround(square.y)).second)
                hopFrom(stop);
        }
        return std::nullopt;
    }

private:
    struct Stop {
        Pose pose;
        int before = -1;
        int hops = 0;
    };

    [[nodiscard]] bool links(Point a, Point b) const {
        return distance(a, b) <= m_range && m_site.radioDistance(a, b) <= m_range;
    }

    [[nodiscard]] bool crowdsChain(int stop, Point place) const {
        const double spacing = m_site.scenario().minSpacing;
        for (; stop > 0 && spacing > 0; stop = m_stops[stop].before)
            if (distance(m_stops[stop].pose.position, place) < spacing)
                return true;
        return false;
    }

    void hopFrom(int stop) {
        const Point at = m_stops[stop].pose.position;
        const Point ahead = m_range * unitVector(m_to - at);
        const int hops = m_stops[stop].hops + 1;
        for (int direction = 0; direction < hopDirections; ++direction) {
            const double angle = 2 * std::numbers::pi * direction / hopDirections;
            const Point hop = std::cos(angle) * ahead + std::sin(angle) * turnedLeft(ahead);
            for (const double length : hopLengths) {
                const std::optional<Pose> relay = m_placeNear(at + length * hop, placeLeeway * m_range);
                if (!relay || !links(at, relay->position) || crowdsChain(stop, relay->position))
                    continue;
                m_open.emplace(hops + goalWeight * distance(relay->position, m_to) / m_range,
                               static_cast<int>(m_stops.size()));
                m_stops.push_back({*relay, stop, hops});
            }
        }
    }

    [[nodiscard]] Layout chainTo(int stop) const {
        Layout chain;
        for (; stop > 0; stop = m_stops[stop].before)
            chain.push_back(m_stops[stop].pose);
        std::ranges::reverse(chain);
        return chain;
    }

    using Ranked = std::pair<double, int>;

    const Site& m_site;
    double m_range;
    Point m_to;
    const RelayPlacer& m_placeNear;
    std::vector<Stop> m_stops; ///< The first is the radio that the chain starts from.
    std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>> m_open;
};

} // namespace

std::optional<Layout> relayChain(const Site& site, Point from, Point to, const RelayPlacer& placeNear) {
    return ChainSearch(site, from, to, placeNear).run();
}

} // namespace picket::wsn
