#include "wsn/detail/search/attempt.h"

namespace picket::wsn {

std::vector<std::pair<int, double>> multipliersByCell(const Site& site, const TileBox& region,
                                                      std::span<const double> multipliers) {
    std::vector<std::pair<int, double>> list;
    for (int index = 0; index < region.count() * tileCells; ++index)
        if (multipliers[index] > 0)
            list.emplace_back(site.cellOf(region.indexIn(site.tiles(), index / tileCells), index % tileCells),
                              multipliers[index]);
    return list;
}

Layout resized(const Task& task, Layout layout, int count, core::Random& random) {
    const std::size_t known = layout.size();
    for (std::size_t i = 0; i + 1 < known; ++i)
        std::swap(layout[i], layout[i + random.below(known - i)]);
    const Box site = task.site().bounds();
    while (std::ssize(layout) < count) {
        // A few sensors say little about where many belong.
        const bool beside = known >= 12 && layout.size() < 2 * known;
        const Box box = beside ? Box::around(layout[layout.size() - known], task.scale() / 3) : site;
        layout.push_back(
            site.clamped({random.uniform(box.low.x, box.high.x), random.uniform(box.low.y, box.high.y)}));
    }
    layout.resize(count);
    return layout;
}

} // namespace picket::wsn
