#include "wsn/detail/bound/relaxation.h"

#include "core/detail/threads.h"

#include <deque>

namespace picket::wsn::bound {
namespace {

/// In parallel, and no more once the task is stopped.
template <class Visit>
void forEachPatch(const Task& task, std::size_t count, const Visit& visit) {
    constexpr std::size_t patchesPerJob = 64;
    core::parallelFor((count + patchesPerJob - 1) / patchesPerJob, [&](std::size_t job) {
        std::vector<core::Covering::Entry> scratch;
        const std::size_t end = task.stopped() ? 0 : std::min(count, (job + 1) * patchesPerJob);
        for (std::size_t i = job * patchesPerJob; i < end; ++i) {
            scratch.clear();
            visit(i, scratch);
        }
    });
}

} // namespace

Relaxation::Relaxation(const Task& task, const Resolution& resolution,
                       std::span<const Checkpoint> checkpoints, std::vector<Condition> conditions)
    : m_task(task), m_conditions(std::move(conditions)), m_idlePatches(firstPatches(task, resolution.side)) {
    for (int type = 0; type < std::ssize(task.sensing().types()); ++type)
        m_covering.kinds.push_back(
            {task.prices().of(type), std::max(0.0, 1.0 * task.prices().stock()[type])});
    const PointIndex index = addRows(checkpoints);
    addExcuses();
    extendColumns(index);
}

template <class Visit>
void Relaxation::forEachShare(const AmplitudeUpperBound& upper, int type, int checkpoint,
                              const Visit& visit) const {
    const std::optional<double> amplitude = upper.amplitudeAt(m_checkpoints[checkpoint]);
    for (int i = 0; amplitude && i < std::ssize(m_conditions); ++i)
        if (const int row = m_firstRows[checkpoint] + i; m_rows[row].left > 0)
            if (const double share = m_conditions[i].shareOf(type, *amplitude, m_rows[row].demand); share > 0)
                visit(row, share);
}

void Relaxation::appendEntries(const AmplitudeUpperBound& upper, int type, int checkpoint,
                               Entries& entries) const {
    forEachShare(upper, type, checkpoint, [&](int row, double share) {
        const double most = m_conditions[row - m_firstRows[checkpoint]].mostShare();
        entries.push_back({row, core::roundedUpShare(share / m_rows[row].left, most)});
    });
}

PointIndex Relaxation::addRows(std::span<const Checkpoint> checkpoints) {
    const auto first = static_cast<int>(m_checkpoints.size());
    for (const Checkpoint& checkpoint : checkpoints) {
        const auto own = static_cast<int>(m_checkpoints.size());
        m_checkpoints.push_back(checkpoint);
        m_checkpointsByCell.emplace(checkpoint.cell, own);
        m_firstRows.push_back(static_cast<int>(m_rows.size()));
        for (const Condition& condition : m_conditions) {
            const Condition::Demand demand = condition.demandOf(checkpoint.required, checkpoint.strict);
            m_rows.push_back({own, demand, demand.need > 0 ? 1.0 : 0.0});
        }
    }
    m_covering.rows = static_cast<int>(m_rows.size());
    PointIndex index = indexOf(m_task, m_checkpoints, first);
    for (std::size_t i = 0; i < m_task.pins().size() && !m_task.stopped(); ++i) {
        const Pose& pin = m_task.pins()[i];
        const AmplitudeUpperBound upper(m_task.sensing(), patchAt(m_task.site(), pin));
        index.forEach(upper.reach(), [&](int checkpoint, Point) {
            forEachShare(upper, pin.type, checkpoint, [this](int row, double share) {
                double& left = m_rows[row].left;
                left = left - share < leastLeft ? 0 : left - share;
            });
        });
    }
    return index;
}

void Relaxation::addExcuses() {
    const auto kind = static_cast<int>(m_covering.kinds.size());
    m_covering.kinds.push_back({0, 1.0 * m_task.site().allowance() / m_task.site().tiling().unitsPerCell()});
    const auto conditions = static_cast<int>(m_conditions.size());
    for (const int first : m_firstRows) {
        core::Covering::Column column{kind, true};
        for (int row = first; row < first + conditions && !checkpointOf(row).strict; ++row)
            if (m_rows[row].left > 0)
                column.entries.push_back({row, 1});
        if (!column.entries.empty()) {
            m_covering.columns.push_back(std::move(column));
            m_patches.emplace_back();
        }
    }
}

void Relaxation::addColumn(const PosePatch& patch, Entries entries, double amount) {
    m_covering.columns.push_back({patch.type, patch.candidate >= 0, std::move(entries), amount});
    m_patches.emplace_back(patch);
}

void Relaxation::extendColumns(const PointIndex& checkpoints) {
    for (const PosePatch& patch : std::exchange(m_idlePatches, {}))
        addColumn(patch, {}, 0);
    forEachPatch(m_task, m_patches.size(), [&](std::size_t i, Entries& added) {
        if (!m_patches[i])
            return;
        const AmplitudeUpperBound upper(m_task.sensing(), *m_patches[i]);
        checkpoints.forEach(upper.reach(), [&](int checkpoint, Point) {
            appendEntries(upper, m_patches[i]->type, checkpoint, added);
        });
        Entries& entries = m_covering.columns[i].entries;
        entries.insert(entries.end(), added.begin(), added.end());
    });
    removeEmptyColumns();
}

void Relaxation::removeEmptyColumns() {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < m_patches.size(); ++i) {
        if (!m_covering.columns[i].entries.empty()) {
            std::swap(m_covering.columns[kept], m_covering.columns[i]);
            m_patches[kept++] = m_patches[i];
        } else if (m_patches[i]) {
            m_idlePatches.push_back(*m_patches[i]);
        }
    }
    m_covering.columns.resize(kept);
    m_patches.resize(kept);
}

bool Relaxation::has(const Checkpoint& checkpoint) const {
    const auto [from, to] = m_checkpointsByCell.equal_range(checkpoint.cell);
    return std::any_of(from, to, [&](const std::pair<int, int>& own) {
        return m_checkpoints[own.second].event == checkpoint.event &&
               std::ranges::any_of(std::span(m_rows).subspan(m_firstRows[own.second], m_conditions.size()),
                                   [](const Row& row) { return row.left > 0; });
    });
}

void Relaxation::add(std::span<const Checkpoint> checkpoints) {
    if (!checkpoints.empty())
        extendColumns(addRows(checkpoints));
}

void Relaxation::add(std::span<const core::Cut> cuts) {
    m_cuts.add(cuts, m_covering);
    for (const core::Cut& cut : cuts)
        m_rows.push_back({m_rows[cut.rows[0]].checkpoint});
}

void Relaxation::dropRows(const std::function<bool(int)>& idle) {
    for (const int row : m_cuts.dropRows(
             [&](int own) { return idle(own) && (isCut(own) || checkpointOf(own).strict); }, m_covering))
        m_rows[row].left = 0;
    removeEmptyColumns();
}

void Relaxation::refine(std::span<const int> columns, double room) {
    const std::size_t first = m_patches.size();
    std::deque<Entries> replaced;
    std::vector<const Entries*> wholes;
    for (std::size_t i = 0; i < columns.size() && room > 0; ++i) {
        const Entries& whole =
            replaced.emplace_back(std::exchange(m_covering.columns[columns[i]].entries, {}));
        const std::vector<PosePatch> parts = split(m_task, *std::exchange(m_patches[columns[i]], {}));
        const auto count = static_cast<double>(parts.size());
        for (const PosePatch& part : parts) {
            addColumn(part, {}, m_covering.columns[columns[i]].amount / count);
            wholes.push_back(&whole);
        }
        room -= (count - 1) * static_cast<double>(whole.size());
    }
    // A part has a share of no other rows than the whole.
    forEachPatch(m_task, wholes.size(), [&](std::size_t i, Entries& entries) {
        const PosePatch& patch = *m_patches[first + i];
        const AmplitudeUpperBound upper(m_task.sensing(), patch);
        int last = -1;
        for (const core::Covering::Entry entry : *wholes[i])
            if (const int checkpoint = m_rows[entry.row].checkpoint;
                !isCut(entry.row) && std::exchange(last, checkpoint) != checkpoint)
                appendEntries(upper, patch.type, checkpoint, entries);
        m_cuts.appendEntries(entries);
        m_covering.columns[first + i].entries = entries;
    });
    removeEmptyColumns();
}

} // namespace picket::wsn::bound
