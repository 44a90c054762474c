#pragma once

#include "core/detail/covering_cuts.h"
#include "wsn/detail/bound/amplitude_upper_bound.h"
#include "wsn/detail/bound/conditions.h"
#include "wsn/detail/bound/resolution.h"

namespace picket::wsn::bound {

/// A row that the pins all but meet is dropped, since dividing by what is left would magnify rounding.
inline constexpr double leastLeft = 1e-4;

/// A covering problem that every feasible layout solves, at its own price. It has a row for each checkpoint
/// and condition, and a column for each patch. Where coverage is partial, further columns excuse a checkpoint
/// each. If the task has been stopped, columns may be missing, and nothing follows from it.
class Relaxation {
public:
    Relaxation(const Task& task, const Resolution& resolution, std::span<const Checkpoint> checkpoints,
               std::vector<Condition> conditions);

    [[nodiscard]] core::Covering& covering() { return m_covering; }
    [[nodiscard]] const core::Covering& covering() const { return m_covering; }
    [[nodiscard]] const std::vector<Condition>& conditions() const { return m_conditions; }
    /// Absent for a column that excuses.
    [[nodiscard]] const std::optional<PosePatch>& patchOf(int column) const { return m_patches[column]; }
    /// For a cut, one of those that it is made of.
    [[nodiscard]] const Checkpoint& checkpointOf(int row) const {
        return m_checkpoints[m_rows[row].checkpoint];
    }
    [[nodiscard]] bool isCut(int row) const { return m_cuts.isCut(row); }
    /// Whether it has a row for that checkpoint.
    [[nodiscard]] bool has(const Checkpoint& checkpoint) const;

    /// Puts smaller patches in the place of these columns' own, in turn, until about `room` entries are
    /// added.
    void refine(std::span<const int> columns, double room);
    /// They must be strict, since a cell that is in it already may have been excused.
    void add(std::span<const Checkpoint> checkpoints);
    void add(std::span<const core::Cut> cuts);
    /// Empties the rows that are `idle`, unless a cut is made of them or they may be excused.
    void dropRows(const std::function<bool(int row)>& idle);

private:
    struct Row {
        int checkpoint = 0;
        Condition::Demand demand{};
        /// The share that the pinned sensors leave to the others; 0 for a cut, and if nothing is asked.
        double left = 0;
    };
    using Entries = std::vector<core::Covering::Entry>;

    /// Calls `visit` with each row of a checkpoint that a patch has a share of, and the share.
    template <class Visit>
    void forEachShare(const AmplitudeUpperBound& upper, int type, int checkpoint, const Visit& visit) const;
    void appendEntries(const AmplitudeUpperBound& upper, int type, int checkpoint, Entries& entries) const;
    /// Returns an index of the new checkpoints.
    PointIndex addRows(std::span<const Checkpoint> checkpoints);
    void addExcuses();
    void addColumn(const PosePatch& patch, Entries entries, double amount);
    /// Gives every patch its entries in those checkpoints' rows.
    void extendColumns(const PointIndex& checkpoints);
    void removeEmptyColumns();

    const Task& m_task;
    std::vector<Condition> m_conditions;
    std::vector<Checkpoint> m_checkpoints;
    std::vector<int> m_firstRows; ///< By checkpoint. One follows for each further condition.
    std::multimap<int, int> m_checkpointsByCell;
    std::vector<Row> m_rows;
    core::CutRows m_cuts;
    core::Covering m_covering;
    std::vector<std::optional<PosePatch>> m_patches;
    std::vector<PosePatch>
        m_idlePatches; ///< They have no column, until a row is added that they have a share of.
};

} // namespace picket::wsn::bound
