#include "wsn/detail/planner/unserved.h"

#include "wsn/detail/estimate/cell_figures.h"
#include "wsn/detail/planner/unservable.h"
#include "wsn/model/catalogue.h"

namespace picket::wsn {
namespace {

std::vector<int> shortPieces(const BestLayout& best, const std::function<bool(int piece)>& counts) {
    const Tiling& tiling = best.task().site().tiling();
    std::vector<int> pieces;
    for (int tile = 0; tile < tiling.tileCount(); ++tile)
        forEachLane(tiling.watched(tile), [&](int lane) {
            if (const int piece = tile * tileCells + lane;
                fallsShort(detectionOf(tiling, best.verdict().cells, piece), tiling.required(piece)) &&
                counts(piece))
                pieces.push_back(piece);
        });
    return pieces;
}

/// The cause and the remedy.
std::pair<std::string, std::string> likeliestCause(const BestLayout& best, std::span<const int> pieces) {
    const Task& task = best.task();
    const auto isUsedUp = [&](int type) {
        return std::ranges::count(best.layout(), type, &Pose::type) >= task.prices().stock()[type];
    };
    const auto takesSensor = [&task](int piece) {
        return task.site().mayMountAt(task.site().anchorOf(piece));
    };
    if (std::ranges::all_of(task.prices().usableTypes(), isUsedUp))
        return {"the stock is used up", "Raise the stock"};
    if (task.choosesCandidates())
        return {"the candidates are too far off or behind walls", "Add candidates nearer to them"};
    if (2 * std::ranges::count_if(pieces, takesSensor) < std::ssize(pieces))
        return {
            "no sensor may be mounted there, and the places where one may are too far off or behind walls",
            "Allow mounting there, use a sensor that reaches further"};
    if (!task.choosesOnlyPositions())
        return {"no type sees all of that ground from where it may be mounted",
                "Add a type that sees all round or needs no wall, lower the tolerances, give the clearance "
                "that the target really keeps"};
    return {"there is too little room there for enough sensors",
            "Lower the spacing or the tolerance, use a more sensitive sensor"};
}

} // namespace

bool lacksOnlyDetection(const Assessment& verdict) {
    return std::ranges::all_of(verdict.findings, [](const Finding& finding) {
        return finding.violation == Violation::Detection || finding.violation == Violation::Failure;
    });
}

std::vector<int> unservedPieces(const BestLayout& best) {
    if (best.layout().empty() || !lacksOnlyDetection(best.verdict()))
        return {};
    return shortPieces(best, [&best](int piece) {
        return (best.task().sought(piece / tileCells) >> piece % tileCells & 1U) != 0;
    });
}

std::optional<Obstacle> describeUnserved(const BestLayout& best, std::span<const Obstacle> proved) {
    const Site& site = best.task().site();
    const std::vector<int> pieces = shortPieces(best, [&](int piece) {
        return (best.task().sought(piece / tileCells) >> piece % tileCells & 1U) == 0 &&
               std::ranges::none_of(proved, [&](const Obstacle& known) {
                   return std::ranges::binary_search(known.cells, site.tiling().cellOf(piece));
               });
    });
    if (pieces.empty())
        return std::nullopt;
    const auto [cause, remedy] = likeliestCause(best, pieces);
    Obstacle group{.remedy = remedy + ", or stop watching them", .proved = false};
    group.cause = "No layout was found that serves " + listCells(site, pieces, group) +
                  ". The likeliest cause is that " + cause;
    return group;
}

} // namespace picket::wsn
