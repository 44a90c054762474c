#include "wsn/detail/network/tethers.h"

#include <algorithm>
#include <limits>

namespace picket::wsn {

// Prim's algorithm, grown from all the gateways at once.
std::vector<Tether> tethersOf(const Site& site, const Network& network, std::span<const Point> sensors) {
    constexpr double joined = std::numeric_limits<double>::infinity();
    std::vector<Tether> tethers(sensors.size());
    std::vector<double> lengths(sensors.size(), std::numeric_limits<double>::max());
    const auto offer = [&](int other, Point end) {
        for (std::size_t i = 0; i < sensors.size(); ++i) {
            const double straight = distance(sensors[i], end);
            if (lengths[i] == joined || straight >= lengths[i])
                continue;
            if (const double length = std::min(site.radioDistance(sensors[i], end), 1e300);
                length < lengths[i]) {
                lengths[i] = length;
                tethers[i] = {other, end, network.range * (length > 0 ? straight / length : 1)};
            }
        }
    };
    for (const Point gateway : network.gateways)
        offer(-1, gateway);
    for (std::size_t count = 0; count < sensors.size(); ++count) {
        const auto nearest = static_cast<int>(std::ranges::min_element(lengths) - lengths.begin());
        lengths[nearest] = joined;
        offer(nearest, sensors[nearest]);
    }
    return tethers;
}

} // namespace picket::wsn
