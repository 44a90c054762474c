#include "wsn/detail/search/clusters.h"

namespace picket::wsn {
namespace {

// Chosen on the shipped examples with `./dev bench plan`.
constexpr std::size_t smallestCluster = 3; ///< Two cheap sensors and a neighbour to take up their slack.
/// Through a wall a neighbour has little to do with a sensor, and counts as this many times further off.
constexpr double wallDetour = 2;
/// Of holding back two or three of the cluster's own type, which would otherwise come again.
constexpr double rationChance = 0.7;

} // namespace

Attempt rebuildCluster(const Criteria& criteria, const Layout& layout, std::int64_t workPerSensor,
                       std::uint64_t seed) {
    const Task& task = criteria.task();
    core::Random random(seed);
    const Pose middle = random.pick(layout);
    Layout nearest = layout;

    std::ranges::stable_sort(nearest, {}, [&](const Pose& pose) {
        return distance(pose.position, middle.position) *
               (task.site().signalLoss(pose.position, middle.position) > 0 ? wallDetour : 1);
    });
    const std::size_t size =
        std::min(layout.size(), smallestCluster + random.below(largestCluster - smallestCluster + 1));
    const Layout cluster(nearest.begin(), nearest.begin() + static_cast<std::ptrdiff_t>(size));
    const Layout rest(nearest.begin() + static_cast<std::ptrdiff_t>(size), nearest.end());
    if (task.prices().of(cluster) == 0) // Nothing is cheaper.
        return {.layout = layout};

    SearchRegion region = SearchRegion::whole(task);
    region.fixed = task.withPins(rest);
    for (const Pose& pose : rest)
        --region.stock[pose.type];
    if (random.chance(rationChance))
        region.stock[middle.type] =
            std::max(0, static_cast<int>(std::ranges::count(cluster, middle.type, &Pose::type)) - 2 -
                            static_cast<int>(random.below(2)));
    Attempt attempt = searchByMoves(
        criteria, region, {{}, task.prices().of(cluster) - 1, workPerSensor * std::ssize(cluster), random()});
    attempt.layout.insert(attempt.layout.end(), rest.begin(), rest.end());
    attempt.multipliers.clear(); // They speak only of the cluster.
    return attempt;
}

} // namespace picket::wsn
