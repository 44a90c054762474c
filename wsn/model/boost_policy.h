#pragma once

#include <boost/math/policies/policy.hpp>

namespace picket::wsn {

/// For Boost's special functions: plain doubles, which are far quicker, and no exceptions far out in a tail.
using BoostPolicy = boost::math::policies::policy<
    boost::math::policies::promote_double<false>,
    boost::math::policies::overflow_error<boost::math::policies::ignore_error>,
    boost::math::policies::evaluation_error<boost::math::policies::ignore_error>>;

} // namespace picket::wsn
