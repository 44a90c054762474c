#include "wsn/detail/cover/rooms.h"

#include "wsn/detail/cover/first_stations.h"
#include "wsn/detail/cover/tuning.h"
#include "wsn/detail/proof/patch_group.h"

#include <boost/pending/disjoint_sets.hpp>
#include <map>

namespace picket::wsn::cover {
namespace {

/// Witnesses spread so that every piece has one near it and in plain view.
struct Sample {
    std::vector<Witness> witnesses{};
    std::vector<std::vector<int>> pieces{}; ///< By witness.
    PointIndex index;
};

/// In cells.
double witnessStepOf(const Task& task) {
    double step = std::sqrt(task.site().watchedCount() / tuning::fewestWitnesses);
    for (const SensorModel& type : task.sensing().types())
        step = std::min(step, type.law().radius / tuning::witnessesPerRange);
    return step;
}

Sample sampleFloor(const Task& task) {
    const Site& site = task.site();
    const double step = witnessStepOf(task);
    Sample sample{.index{{{}, site.toCells(site.bounds().high)}, step}};
    for (int tile = 0; tile < site.tiling().tileCount(); ++tile) {
        forEachLane(task.sought(tile), [&](int lane) {
            const Witness own{site.tiling().anchorOf(tile, lane), tile * tileCells + lane};
            const auto takesIt = [&](int witness, Point at) {
                if (distance(at, own.at) > step || site.obstacles().loss({at, own.at}, Medium::Signal) > 0)
                    return false;
                sample.pieces[witness].push_back(own.piece);
                return true;
            };
            if (sample.index.any(Box::around(own.at, step), takesIt))
                return;
            sample.index.insert(static_cast<int>(sample.witnesses.size()), own.at);
            sample.witnesses.push_back(own);
            sample.pieces.push_back({own.piece});
        });
    }
    return sample;
}

/// Whether two walls that are far from parallel both end the judged floor at a point.
bool isInCorner(const Site& site, Point at) {
    constexpr double touching = 0.01; // Cells.
    constexpr double leastSine = 0.5;
    const double clearance = site.scenario().requirements.clearance / site.grid().cellSize + touching;
    thread_local std::vector<const SiteWall*> walls;
    site.obstacles().wallsIn(Box::around(at, clearance), walls);
    std::erase_if(walls, [&](const SiteWall* wall) { return wall->gapTo(at) > clearance; });
    return std::ranges::any_of(walls, [&](const SiteWall* wall) {
        return std::abs(cross(unitVector(walls[0]->line.nearest(at) - at),
                              unitVector(wall->line.nearest(at) - at))) > leastSine;
    });
}

/// A point just inside a corner of the judged floor, if a piece has one. Those are the last to be seen.
std::optional<Witness> cornerOf(const Site& site, int piece) {
    constexpr double inset = 0.005; // Of the way to the middle.
    for (const Quad& quad : quadsOfPiece(site.tiling(), piece / tileCells, piece % tileCells))
        for (const Point corner : quad.corners)
            if (const Point at = corner + inset * (quad.middle() - corner); isInCorner(site, at))
                return Witness{at, piece};
    return std::nullopt;
}

bool tiesRoomsTogether(const Task& task) {
    const auto isLimited = [&task](int type) { return typesOf(task.scenario())[type].stock.has_value(); };
    // A candidate takes one sensor, although its types may look into different rooms.
    return task.choosesCandidates() || task.scenario().minSpacing > 0 ||
           std::ranges::any_of(task.prices().usableTypes(), isLimited);
}

using Groups = boost::disjoint_sets_with_storage<>;

/// Joins the witnesses that a station has in plain view, and returns one of them; -1 if there is none.
int joinInView(const Task& task, const Station& station, const Sample& sample, Groups& groups) {
    const SensorModel& type = task.sensing().types()[station.type()];
    const Point mark = station.mark();
    int first = -1;
    sample.index.forEach(Box::around(mark, type.law().radius), [&](int witness, Point at) {
        if ((first >= 0 && groups.find_set(first) == groups.find_set(witness)) ||
            distance(mark, at) > type.law().radius ||
            !task.site().obstacles().seemsClear({&mark, 1}, 0, at, type.exposure()))
            return;
        first = first < 0 ? witness : first;
        groups.union_set(first, witness);
    });
    return first;
}

} // namespace

std::vector<Room> separateRooms(const Task& task) {
    const Sample sample = sampleFloor(task);
    const auto count = static_cast<int>(sample.witnesses.size());
    std::vector<Station> stations = firstStations(task);
    Groups groups(count);
    if (tiesRoomsTogether(task))
        for (int witness = 1; witness < count; ++witness)
            groups.union_set(0, witness);
    std::vector<int> seen(stations.size(), -1);
    for (std::size_t i = 0; i < stations.size() && !task.stopped(); ++i)
        seen[i] = joinInView(task, stations[i], sample, groups);

    std::map<int, Room> byGroup;
    for (int witness = 0; witness < count; ++witness) {
        Room& room = byGroup[static_cast<int>(groups.find_set(witness))];
        room.witnesses.push_back(sample.witnesses[witness]);
        std::ranges::copy(sample.pieces[witness], std::back_inserter(room.pieces));
    }
    for (std::size_t i = 0; i < stations.size(); ++i)
        if (seen[i] >= 0)
            byGroup[static_cast<int>(groups.find_set(seen[i]))].stations.push_back(std::move(stations[i]));
    std::vector<Room> rooms;
    rooms.reserve(byGroup.size());
    for (auto& [group, room] : byGroup) {
        std::ranges::sort(room.pieces);
        if (task.site().guaranteesArea() && task.site().isDrawn())
            for (const int piece : room.pieces)
                if (const std::optional<Witness> corner = cornerOf(task.site(), piece))
                    room.witnesses.push_back(*corner);
        rooms.push_back(std::move(room));
    }
    std::ranges::stable_sort(rooms, std::greater(), [](const Room& room) { return room.pieces.size(); });
    return rooms;
}

} // namespace picket::wsn::cover
