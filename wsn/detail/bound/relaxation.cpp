#include "wsn/detail/bound/relaxation.h"

#include "core/detail/threads.h"
#include "wsn/detail/bound/amplitude_upper_bound.h"

#include <deque>

namespace picket::wsn::bound {
namespace {

constexpr std::size_t patchesPerJob = 64;

} // namespace

Relaxation::Relaxation(const Task& task, const Resolution& resolution, std::vector<Checkpoint> checkpoints)
    : m_task(task), m_conditions(conditionsOf(task.sensing())), m_checkpoints(std::move(checkpoints)),
      m_index({{0, 0}, task.site().toCells(task.site().bounds().high)},
              task.sensing().reach() / task.site().grid().cellSize / 2,
              1 + static_cast<int>(std::sqrt(m_checkpoints.size()))) {
    for (int type = 0; type < std::ssize(task.sensing().types()); ++type)
        m_covering.kinds.push_back(
            {task.prices().of(type), std::max(0.0, 1.0 * task.prices().stock()[type])});
    addRows();
    addExcuses();
    const std::vector<PosePatch> patches = firstPatches(task, resolution.side);
    addColumns(patches, std::vector<const core::Covering::Column*>(patches.size()));
}

template <class Visit>
void Relaxation::forEachShare(const PosePatch& patch, const core::Covering::Column* whole,
                              const Visit& visit) const {
    const AmplitudeUpperBound upper(m_task.sensing(), patch);
    const auto conditions = static_cast<int>(m_conditions.size());
    const auto visitRowsOf = [&](int checkpoint) {
        const std::optional<double> amplitude = upper.amplitudeAt(m_checkpoints[checkpoint]);
        for (int i = 0; amplitude && i < conditions; ++i)
            if (const int row = checkpoint * conditions + i; m_rows[row].left > 0)
                if (const double share = m_conditions[i].shareOf(patch.type, *amplitude, m_rows[row].demand);
                    share > 0)
                    visit(row, share);
    };
    if (whole == nullptr)
        return m_index.forEach(upper.reach(), [&](int checkpoint, Point) { visitRowsOf(checkpoint); });
    int last = -1;
    for (const core::Covering::Entry entry : whole->entries)
        if (std::exchange(last, entry.row / conditions) != entry.row / conditions)
            visitRowsOf(last);
}

void Relaxation::addRows() {
    m_rows.reserve(m_checkpoints.size() * m_conditions.size());
    for (int i = 0; i < std::ssize(m_checkpoints); ++i) {
        const Checkpoint& checkpoint = m_checkpoints[i];
        m_index.insert(i, checkpoint.centre);
        for (const Condition& condition : m_conditions) {
            const Condition::Demand demand = condition.demandOf(checkpoint.required, checkpoint.strict);
            m_rows.push_back({demand, demand.need > 0 ? 1.0 : 0.0});
        }
    }
    m_covering.rows = static_cast<int>(m_rows.size());
    for (std::size_t i = 0; i < m_task.pins().size() && !m_task.stopped(); ++i) {
        forEachShare(patchAt(m_task.site(), m_task.pins()[i]), nullptr, [this](int row, double share) {
            double& left = m_rows[row].left;
            left = left - share < leastLeft ? 0 : left - share;
        });
    }
}

void Relaxation::addExcuses() {
    const auto kind = static_cast<int>(m_covering.kinds.size());
    m_covering.kinds.push_back({0, 1.0 * m_task.site().allowance() / m_task.site().tiling().unitsPerCell()});
    const auto conditions = static_cast<int>(m_conditions.size());
    for (int first = 0; first < m_covering.rows; first += conditions) {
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

void Relaxation::addColumns(const std::vector<PosePatch>& patches,
                            const std::vector<const core::Covering::Column*>& wholes) {
    std::vector<std::vector<core::Covering::Entry>> entries(patches.size());
    core::parallelFor((patches.size() + patchesPerJob - 1) / patchesPerJob, [&](std::size_t job) {
        std::vector<core::Covering::Entry> own;
        const std::size_t end = m_task.stopped() ? 0 : std::min(patches.size(), (job + 1) * patchesPerJob);
        for (std::size_t i = job * patchesPerJob; i < end; ++i) {
            own.clear();
            forEachShare(patches[i], wholes[i], [&](int row, double share) {
                own.push_back({row, roundedUp(share / m_rows[row].left)});
            });
            entries[i] = own;
        }
    });
    for (std::size_t i = 0; i < patches.size(); ++i) {
        if (entries[i].empty())
            continue;
        m_covering.columns.push_back({patches[i].type, patches[i].candidate >= 0, std::move(entries[i]),
                                      wholes[i] ? wholes[i]->amount : 1});
        m_patches.emplace_back(patches[i]);
    }
}

double Relaxation::entries() const {
    std::size_t sum = 0;
    for (const core::Covering::Column& column : m_covering.columns)
        sum += column.entries.size();
    return static_cast<double>(sum);
}

void Relaxation::refine(std::span<const int> columns, double room) {
    std::vector<PosePatch> patches;
    std::deque<core::Covering::Column> replaced;
    std::vector<const core::Covering::Column*> wholes;
    for (std::size_t i = 0; i < columns.size() && room > 0; ++i) {
        core::Covering::Column& whole =
            replaced.emplace_back(std::exchange(m_covering.columns[columns[i]], {}));
        const std::vector<PosePatch> parts = split(m_task, *m_patches[columns[i]]);
        const auto count = static_cast<double>(parts.size());
        whole.amount /= std::max(1.0, count); // Its parts share it.
        patches.insert(patches.end(), parts.begin(), parts.end());
        wholes.resize(patches.size(), &whole);
        room -= (count - 1) * static_cast<double>(whole.entries.size());
    }
    std::size_t kept = 0;
    for (std::size_t i = 0; i < m_patches.size(); ++i) {
        if (!m_covering.columns[i].entries.empty()) {
            std::swap(m_covering.columns[kept], m_covering.columns[i]);
            m_patches[kept++] = m_patches[i];
        }
    }
    m_covering.columns.resize(kept);
    m_patches.resize(kept);
    addColumns(patches, wholes);
}

} // namespace picket::wsn::bound
