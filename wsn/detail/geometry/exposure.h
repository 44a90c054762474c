#pragma once

#include "wsn/scenario.h"

namespace picket::wsn {

/// What the rays of one kind of receiver lose in each material and each kind of cell.
struct Exposure {
    struct Crossing {
        double decibels = 0;
        /// Shares of the way from the receiver between which a ray is below the wall's top.
        double from = 0, to = 1;

        [[nodiscard]] double lossAt(double share) const {
            return share >= from && share <= to ? decibels : 0;
        }
    };

    std::vector<Crossing> materials{};
    std::vector<double> kinds{}; ///< Decibels a metre on the plan.

    /// For a signal along the ground, which every wall stops.
    [[nodiscard]] static Exposure ofSignal(const Scenario& scenario);
    [[nodiscard]] static Exposure ofRadio(const Scenario& scenario);
    /// With the heights of the sensor and of the events, but without a loss factor.
    [[nodiscard]] static Exposure ofType(const Scenario& scenario, const SensorType& type);
};

} // namespace picket::wsn
