#pragma once

#include "core/detail/covering.h"
#include "wsn/detail/bound/checkpoints.h"
#include "wsn/detail/cover/sightings.h"

namespace picket::wsn::bound {

/// The rows that a rated sensor may see from a place, in rising order, and the headings at which it may.
using Outlook = std::vector<cover::Sighting>;

/// Witnesses as the rows of a covering problem for rated types.
class WitnessRows {
public:
    struct Aimed {
        int heading = 0;
        double worth = 0;
    };

    WitnessRows(const Task& task, std::vector<Checkpoint> checkpoints);

    [[nodiscard]] int count() const { return static_cast<int>(m_checkpoints.size()); }
    [[nodiscard]] const Checkpoint& checkpoint(int row) const { return m_checkpoints[row]; }
    /// With no columns yet.
    [[nodiscard]] core::Covering emptyCovering() const { return {count(), m_kinds}; }

    /// The heading at which a sensor's shares are worth most. If that cannot be above `least`, it is not
    /// sought, and the worth is 0.
    [[nodiscard]] Aimed bestAim(int type, const Outlook& outlook, std::span<const double> multipliers,
                                double least) const;
    [[nodiscard]] core::Covering::Column columnOf(int type, const Outlook& outlook, int heading) const;

private:
    [[nodiscard]] float shareOf(int row, int type) const { return m_shares[row * m_kinds.size() + type]; }

    std::vector<Checkpoint> m_checkpoints;
    std::vector<core::Covering::Kind> m_kinds;
    std::vector<float> m_shares; ///< Of what the pinned sensors leave; 0 where nothing is asked.
};

/// A few headings, such that whatever is seen together at any heading is seen together at one of them.
[[nodiscard]] std::vector<int> fullestHeadings(const Outlook& outlook);

} // namespace picket::wsn::bound
