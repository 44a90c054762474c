#pragma once

#include "core/detail/covering.h"
#include "wsn/detail/bound/checkpoints.h"
#include "wsn/detail/bound/conditions.h"
#include "wsn/detail/bound/patches.h"
#include "wsn/detail/bound/resolution.h"

namespace picket::wsn::bound {

/// A row that the pins all but meet is dropped, since dividing by what is left would magnify rounding.
inline constexpr double leastLeft = 1e-4;

[[nodiscard]] inline float roundedUp(double share) {
    constexpr double aboveRounding = 1 + 2e-7;
    constexpr double leastShare = 1e-20; // Clear of the floats that lose digits.
    return static_cast<float>(std::clamp(share * aboveRounding, leastShare, 1.0));
}

/// A covering problem that every feasible layout solves, at its own price. It has a row for each checkpoint
/// and condition, and a column for each patch. Where coverage is partial, further columns excuse a checkpoint
/// each. If the task has been stopped, columns may be missing, and nothing follows from it.
class Relaxation {
public:
    Relaxation(const Task& task, const Resolution& resolution, std::vector<Checkpoint> checkpoints);

    [[nodiscard]] core::Covering& covering() { return m_covering; }
    [[nodiscard]] const core::Covering& covering() const { return m_covering; }
    [[nodiscard]] double entries() const;
    /// Absent for a column that excuses.
    [[nodiscard]] const std::optional<PosePatch>& patchOf(int column) const { return m_patches[column]; }
    [[nodiscard]] const Checkpoint& checkpointOf(int row) const {
        return m_checkpoints[row / m_conditions.size()];
    }

    /// Puts smaller patches in the place of these columns' own, in turn, until about `room` entries are
    /// added.
    void refine(std::span<const int> columns, double room);

private:
    struct Row {
        Condition::Demand demand;
        double left = 1; ///< The share that the pinned sensors leave to the others; 0 if nothing is asked.
    };

    /// Calls `visit` with each row that a patch has a share of, and the share. If it is part of a `whole`,
    /// only that one's rows are looked at.
    template <class Visit>
    void forEachShare(const PosePatch& patch, const core::Covering::Column* whole, const Visit& visit) const;
    void addRows();
    void addExcuses();
    void addColumns(const std::vector<PosePatch>& patches,
                    const std::vector<const core::Covering::Column*>& wholes);

    const Task& m_task;
    std::vector<Condition> m_conditions;
    std::vector<Checkpoint> m_checkpoints;
    PointIndex m_index; ///< Of their centres.
    std::vector<Row> m_rows;
    core::Covering m_covering;
    std::vector<std::optional<PosePatch>> m_patches;
};

} // namespace picket::wsn::bound
