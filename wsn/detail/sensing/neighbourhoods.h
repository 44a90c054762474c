#pragma once

#include "wsn/detail/sensing/pose_kernel.h"
#include "wsn/detail/sensing/sensing_model.h"

#include <variant>

namespace picket::wsn {

/// The walls that a sensor of one type can meet from anywhere in a square of the site.
struct Neighbourhood {
    std::array<int, 2> square{-1, -1};
    Point origin{}; ///< In cells.
    std::vector<std::variant<LossyBlock, const SiteWall*>> obstacles{};
    simd::WallPacks packs{}; ///< The same, from `origin`.
};

/// Keeps the neighbourhoods that were last asked for, since a search comes back to the same few.
class Neighbourhoods {
public:
    explicit Neighbourhoods(const SensingModel& model) : m_model(model) {}

    /// `mark` is in cells. The reference lasts until the next call.
    [[nodiscard]] const Neighbourhood& of(int type, Point mark);

private:
    void gather(const Box& box, Neighbourhood& out) const;

    const SensingModel& m_model;
    std::vector<Neighbourhood> m_kept;
};

} // namespace picket::wsn
