#include "wsn/detail/sensing/sweep.h"

#include "core/detail/threads.h"
#include "wsn/assess.h"
#include "wsn/detail/base/point_index.h"
#include "wsn/model/limits.h"

namespace picket::wsn {
namespace {

constexpr int blockSide = 4; // Squares. A block's amplitudes stay in cache between tracing and counting.

bool isWanted(const Tiling& tiling, const TileFlags& wanted, int tile) {
    return tiling.watched(tile) != 0 && (wanted.empty() || wanted[tile] != 0);
}

/// The parts of the site, each at most a block, that hold wanted tiles.
std::vector<TileBox> blocksOf(const Site& site, const TileFlags& wanted) {
    std::vector<TileBox> blocks;
    const Tiling& tiling = site.tiling();
    const TileBox& all = tiling.squares();
    for (int bottom = 0; bottom < all.top; bottom += blockSide) {
        for (int left = 0; left < all.right; left += blockSide) {
            const TileBox block = TileBox{left, bottom, left + blockSide, bottom + blockSide}.within(all);
            TileBox used{all.right, all.top, 0, 0};
            for (int row = block.bottom; row < block.top; ++row)
                for (int column = block.left; column < block.right; ++column)
                    if (std::ranges::any_of(tiling.tilesAt(column, row),
                                            [&](int tile) { return isWanted(tiling, wanted, tile); }))
                        used = {std::min(used.left, column), std::min(used.bottom, row),
                                std::max(used.right, column + 1), std::max(used.top, row + 1)};
            if (used.count() > 0)
                blocks.push_back(used);
        }
    }
    return blocks;
}

template <class T>
void requireFewVoters(Group<T> group) {
    for (int lane = 0; group.size() > maxVoters && lane < tileCells; ++lane)
        if (const auto voters =
                std::ranges::count_if(group, [&](auto* member) { return (*member)[lane] >= 0; });
            voters > maxVoters)
            refuseVoters(voters);
}

template <class T>
struct BlockScratch {
    std::vector<int> near;
    std::vector<Footprint<T>> footprints;
    std::vector<std::vector<int>> members;
    std::vector<std::vector<const Lanes<T>*>> amplitudes;

    void trace(const SensingModel& model, std::span<const Pose> sensors, const PointIndex& index,
               const TileRegion& block) {
        near.clear();
        index.forEach(model.site()
                          .boundsOf(block.squares())
                          .grown(model.reach() + TileShape::outsideMargin * model.site().grid().cellSize),
                      [&](int id, Point) { near.push_back(id); });
        std::ranges::sort(near);
        footprints.resize(std::max(footprints.size(), near.size()));
        members.resize(std::max<std::size_t>(members.size(), block.count()));
        amplitudes.resize(members.size());
        for (int tile = 0; tile < block.count(); ++tile) {
            members[tile].clear();
            amplitudes[tile].clear();
        }
        for (std::size_t i = 0; i < near.size(); ++i) {
            Footprint<T>& footprint = footprints[i];
            model.trace(sensors[near[i]], block.squares(), footprint);
            for (std::size_t t = 0; t < footprint.tiles.size(); ++t) {
                members[block.ownTileOf(footprint.tiles[t])].push_back(near[i]);
                amplitudes[block.ownTileOf(footprint.tiles[t])].push_back(&footprint.amplitudes[t]);
            }
        }
    }
};

} // namespace

template <class T>
void sweepGroups(const SensingModel& model, std::span<const Pose> sensors, const TileFlags& wanted,
                 const std::stop_token& stop, const GroupVisitor<T>& visit) {
    const Site& site = model.site();
    if (model.everyoneVotes() && sensors.size() > maxVoters)
        refuseVoters(sensors.size());
    const PointIndex index(site.bounds(), 2 * model.reach(), positionsOf(sensors));
    const std::vector<TileBox> blocks = blocksOf(site, wanted);
    core::parallelFor(blocks.size(), [&](std::size_t b) {
        thread_local BlockScratch<T> scratch;
        const TileRegion block(site.tiling(), blocks[b]);
        scratch.trace(model, sensors, index, block);
        for (int local = 0; local < block.count(); ++local) {
            if (stop.stop_requested())
                throw Cancelled();
            const int tile = block.siteTileOf(local);
            requireFewVoters<T>(scratch.amplitudes[local]);
            if (isWanted(site.tiling(), wanted, tile))
                visit(tile, scratch.members[local], scratch.amplitudes[local]);
        }
    });
}

template void sweepGroups(const SensingModel&, std::span<const Pose>, const TileFlags&,
                          const std::stop_token&, const GroupVisitor<float>&);
template void sweepGroups(const SensingModel&, std::span<const Pose>, const TileFlags&,
                          const std::stop_token&, const GroupVisitor<double>&);

} // namespace picket::wsn
