#include "wsn/model/normal.h"

#include "wsn/model/boost_policy.h"

#include <boost/math/special_functions/erf.hpp>

#include <algorithm>
#include <numbers>

namespace picket::wsn {

double normalCdf(double x) {
    return std::erfc(-x / std::numbers::sqrt2) / 2;
}

double probit(double probability) {
    const double inside = std::clamp(probability, 1e-300, 1 - 0x1p-53);
    return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * inside, BoostPolicy());
}

} // namespace picket::wsn
