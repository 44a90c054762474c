#pragma once

#include "wsn/assess.h"

namespace picket::wsn {

/// A lower bound takes each price to the nearest millionth, and so may be that far from a bill that reaches
/// it.
[[nodiscard]] inline bool equalsBill(double money, const Assessment& verdict) {
    constexpr double priceRounding = 0.5e-6;
    constexpr double sumRounding = 1e-12; // Of the cost, since a sum's last digits depend on its order.
    return std::abs(money - verdict.cost) <=
           priceRounding * static_cast<double>(verdict.sensors.size()) + sumRounding * verdict.cost;
}

} // namespace picket::wsn
