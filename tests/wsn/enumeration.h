#pragma once

#include "wsn/detail/estimate/verdict.h"
#include "wsn/model/catalogue.h"

#include <random>

namespace picket::test {

inline double drawBetween(double low, double high, std::mt19937_64& random) {
    return low + (high - low) * std::uniform_real_distribution()(random);
}

/// Tries every type, or none, at every candidate.
inline double leastByEnumeration(const wsn::Scenario& site) {
    std::vector<std::pair<double, std::vector<wsn::Sensor>>> layouts(1);
    for (const wsn::Sensor& pin : site.pinnedSensors()) {
        layouts[0].first += typeOf(site, pin).cost;
        layouts[0].second.push_back(pin);
    }
    for (const wsn::Sensor& candidate : site.candidates) {
        for (std::size_t i = layouts.size(); i-- > 0;) {
            for (const wsn::SensorType& type : typesOf(site)) {
                auto larger = layouts[i];
                larger.first += type.cost;
                larger.second.emplace_back(candidate).type = type.name;
                layouts.push_back(std::move(larger));
            }
        }
    }
    std::ranges::stable_sort(layouts, {}, [](const auto& layout) { return layout.first; });
    wsn::Scenario atCentres = site; // What fails there needs no proof, which is slow.
    atCentres.requirements.guarantee = wsn::Guarantee::Centres;
    atCentres.tolerance = {};
    const wsn::SensingModel quick(atCentres);
    const wsn::SensingModel full(site);
    for (const auto& [cost, sensors] : layouts)
        if (judge(quick, sensors, {}).feasible() && judge(full, sensors, {}).feasible())
            return cost;
    return HUGE_VAL;
}

} // namespace picket::test
