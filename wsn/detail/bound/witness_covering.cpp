#include "wsn/detail/bound/witness_covering.h"

#include "core/detail/threads.h"
#include "wsn/detail/bound/hard_witnesses.h"
#include "wsn/detail/bound/patch_outlook.h"
#include "wsn/detail/bound/tuning.h"
#include "wsn/detail/bound/witness_tuning.h"

#include <set>

namespace picket::wsn::bound {
namespace {

struct SeeingPatch {
    PosePatch patch;
    Outlook outlook;
};
/// What splitting has made of one of the first patches.
using PatchFamily = std::vector<SeeingPatch>;

class PatchPricing {
public:
    /// `rooms` is by row.
    PatchPricing(const Task& task, const WitnessRows& rows, std::vector<int> rooms)
        : m_task(task), m_rows(rows), m_rooms(std::move(rooms)) {
        const Site& site = task.site();
        PointIndex index({{}, site.toCells(site.bounds().high)},
                         task.sensing().reach() / site.grid().cellSize / 2);
        for (int row = 0; row < rows.count(); ++row)
            index.insert(row, rows.checkpoint(row).event);
        const std::vector<PosePatch> places = firstPlaces(task, firstSide());
        m_families.resize(places.size());
        core::parallelFor(places.size(), [&](std::size_t i) {
            Outlook near;
            index.forEach(places[i].places.box().grown(rangeOf(places[i]) + 1),
                          [&](int row, Point) { near.push_back({row}); });
            std::ranges::sort(near, {}, &cover::Sighting::index);
            add(places[i], near, m_families[i]);
        });
    }

    [[nodiscard]] double patchCount() const {
        double count = 0;
        for (const PatchFamily& family : m_families)
            count += static_cast<double>(family.size());
        return count;
    }

    /// Splits the patches that are worth more than their price by the share `excess`, until each family has
    /// none, or a tiny one. Those are returned.
    [[nodiscard]] std::vector<Bargain> findBargains(const core::CoveringDual& dual, double excess) {
        const std::vector<double> multipliers = dual.multipliers();
        std::vector<Bargain> bargains(m_families.size());
        core::parallelFor(m_families.size(), [&](std::size_t i) {
            if (!m_families[i].empty())
                bargains[i] =
                    bargainIn(m_families[i], multipliers, dual.priceOf(m_families[i][0].patch.type), excess);
        });
        std::erase_if(bargains, [](const Bargain& bargain) { return bargain.second.entries.empty(); });
        return bargains;
    }

    /// With each different column of the patches once.
    [[nodiscard]] core::Covering covering() const {
        const auto isBefore = [](const core::Covering::Column& a, const core::Covering::Column& b) {
            return a.kind != b.kind ? a.kind < b.kind
                                    : std::ranges::lexicographical_compare(a.entries, b.entries, {},
                                                                           &core::Covering::Entry::row,
                                                                           &core::Covering::Entry::row);
        };
        std::set<core::Covering::Column, decltype(isBefore)> columns(isBefore);
        for (std::size_t i = 0; i < m_families.size() && !m_task.stopped(); ++i)
            for (const auto& [patch, outlook] : m_families[i])
                for (const int heading : fullestHeadings(outlook))
                    columns.insert(m_rows.columnOf(patch.type, outlook, heading));
        core::Covering all = m_rows.emptyCovering();
        while (!columns.empty())
            all.columns.push_back(std::move(columns.extract(columns.begin()).value()));
        return all;
    }

private:
    /// In cells.
    [[nodiscard]] double rangeOf(const PosePatch& patch) const {
        return m_task.sensing().types()[patch.type].law().radius;
    }

    [[nodiscard]] int firstSide() const {
        double side = std::sqrt(m_task.site().watchedCount() / tuning::fewestWitnessPatches);
        for (const int type : m_task.prices().usableTypes())
            side = std::min(side, rangeOf({.type = type}) / tuning::witnessPatchesPerRange);
        return std::max(1, static_cast<int>(side));
    }

    [[nodiscard]] bool isTiny(const PosePatch& patch) const {
        const double range = std::min(rangeOf(patch), std::sqrt(m_task.site().watchedCount()));
        return patch.candidate >= 0 ||
               std::max(patch.places.width(), patch.places.height()) <= tuning::finestPlace * range;
    }

    // Once no patch reaches two rooms, each room's bound can be rounded up to whole sensors.
    void add(const PosePatch& patch, const Outlook& among, PatchFamily& family) const {
        Outlook outlook = m_task.stopped() ? Outlook{} : outlookOf(m_task, patch, m_rows, among);
        if (outlook.empty())
            return;
        if (m_rooms[outlook.front().index] == m_rooms[outlook.back().index] || isTiny(patch))
            family.push_back({patch, std::move(outlook)});
        else
            for (const PosePatch& part : splitPlaces(m_task, patch))
                add(part, outlook, family);
    }

    [[nodiscard]] Bargain bargainIn(PatchFamily& family, std::span<const double> multipliers, double price,
                                    double excess) const {
        const double least = price * (1 + excess);
        std::vector<std::tuple<double, int, std::size_t>>
            open; // Worth, heading and index, with the best last.
        Bargain bargain;
        for (std::size_t known = 0; bargain.second.entries.empty(); open.pop_back()) {
            const auto older = std::ssize(open);
            for (; known < family.size(); ++known)
                if (const auto [heading, worth] =
                        m_rows.bestAim(family[known].patch.type, family[known].outlook, multipliers, least);
                    worth > least)
                    open.emplace_back(worth, heading, known);
            if (open.empty())
                break;
            std::sort(open.begin() + older, open.end());
            const auto [worth, heading, index] = open.back();
            const PosePatch patch = family[index].patch;
            if (isTiny(patch)) {
                bargain = {worth / price, m_rows.columnOf(patch.type, family[index].outlook, heading)};
            } else {
                const Outlook whole = std::exchange(family[index].outlook, {});
                for (const PosePatch& part : splitPlaces(m_task, patch))
                    add(part, whole, family);
            }
        }
        std::erase_if(family, [](const SeeingPatch& own) { return own.outlook.empty(); });
        return bargain;
    }

    const Task& m_task;
    const WitnessRows& m_rows;
    std::vector<int> m_rooms; ///< By row, in rising order.
    std::vector<PatchFamily> m_families;
};

} // namespace

core::Covering coveringOfWitnesses(const Task& task, std::span<const cover::Cover* const> rooms) {
    std::vector<HardWitnesses> hard(rooms.size());
    core::parallelFor(rooms.size(), [&](std::size_t i) { hard[i] = hardWitnessesOf(task, *rooms[i]); });
    std::vector<Checkpoint> checkpoints;
    std::vector<int> roomOfRow;
    std::vector<core::Covering::Column> columns;
    for (int room = 0; room < std::ssize(hard); ++room) {
        for (core::Covering::Column& column : hard[room].columns) {
            for (core::Covering::Entry& entry : column.entries)
                entry.row += static_cast<int>(checkpoints.size());
            columns.push_back(std::move(column));
        }
        std::ranges::copy(hard[room].checkpoints, std::back_inserter(checkpoints));
        roomOfRow.resize(checkpoints.size(), room);
    }
    const WitnessRows rows(task, std::move(checkpoints));
    core::Covering real = rows.emptyCovering();
    real.columns = std::move(columns);
    core::CoveringDual dual(real);
    dual.improve(tuning::partSteps, [&task] { return task.stopped(); });

    PatchPricing pricing(task, rows, std::move(roomOfRow));
    const double most = std::min(tuning::mostPatches, tuning::patchesPerWitness * rows.count());
    for (int round = 0; round < tuning::patchRounds && pricing.patchCount() < most && !task.stopped();
         ++round) {
        const double excess = tuning::firstExcess * std::pow(tuning::lastExcess / tuning::firstExcess,
                                                             round / (tuning::patchRounds - 1.0));
        takeBargains(pricing.findBargains(dual, excess), real, dual, task);
    }
    return pricing.covering();
}

} // namespace picket::wsn::bound
