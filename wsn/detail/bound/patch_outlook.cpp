#include "wsn/detail/bound/patch_outlook.h"

#include "wsn/detail/bound/amplitude_upper_bound.h"

#include <numbers>

namespace picket::wsn::bound {
namespace {

constexpr double bearingSlack = 1e-4; ///< Degrees, so that rounding never favours the verdict over the bound.

bool liesInWall(const Site& site, const PosePatch& patch) {
    const double gap = (markGap - samePlace) / site.grid().cellSize;
    const auto holdsIt = [&](const SiteWall* wall) {
        return wall->reaches(site.heightOf(patch.type)) &&
               std::ranges::all_of(patch.places.corners,
                                   [&](Point corner) { return wall->gapTo(corner) < gap; });
    };
    return site.isDrawn() &&
           std::ranges::any_of(site.obstacles().wallsIn(patch.places.box().grown(gap)), holdsIt);
}

/// The headings at which an event is within `halfView` from some of the places, after each of the shifts too.
std::optional<cover::Headings> headingsToward(Point event, const Quad& places, std::span<const Point> shifts,
                                              double halfView) {
    constexpr double degrees = 180 / std::numbers::pi;
    const Point ahead = event - places.middle();
    double first =
        -std::numeric_limits<double>::infinity(); // These two are tangents, clockwise from `ahead`.
    double last = -first;
    const auto narrowBy = [&](Point shift) {
        std::array<double, 4> tangents{};
        for (std::size_t i = 0; i < tangents.size(); ++i) {
            const Point way = event - places.corners[i] - shift;
            if (dot(ahead, way) <= 0)
                return;
            tangents[i] = cross(way, ahead) / dot(ahead, way);
        }
        first = std::max(first, std::ranges::min(tangents));
        last = std::min(last, std::ranges::max(tangents));
    };
    narrowBy({});
    if (halfView < 90) // Two wider arcs could overlap at their far ends too.
        std::ranges::for_each(shifts, narrowBy);
    if (std::isinf(first))
        return cover::Headings{};
    const double middle = bearing(places.middle(), event);
    const double from = std::floor(middle + degrees * std::atan(first) - halfView - bearingSlack);
    const double count = std::floor(middle + degrees * std::atan(last) + halfView + bearingSlack) - from + 1;
    if (count < 1)
        return std::nullopt;
    return count >= cover::Headings::all ? cover::Headings{}
                                         : cover::Headings{static_cast<std::int16_t>(normalisedHeading(from)),
                                                           static_cast<std::int16_t>(count)};
}

} // namespace

Outlook outlookOf(const Task& task, const PosePatch& patch, const WitnessRows& rows, const Outlook& among) {
    if (among.empty() || liesInWall(task.site(), patch))
        return {};
    const SensorType& type = typesOf(task.scenario())[patch.type];
    const bool turns = isDirectional(type) && patch.spread == allHeadings;

    const double halfView = type.fieldOfViewDegrees / 2 - task.scenario().tolerance.aimDegrees;
    const AmplitudeUpperBound upper(task.sensing(), patch);

    thread_local Outlook outlook;
    outlook.clear();
    for (const cover::Sighting seen : among) {
        const Checkpoint& checkpoint = rows.checkpoint(seen.index);
        if (!upper.amplitudeAt(checkpoint))
            continue;
        if (const auto headings =
                turns ? headingsToward(checkpoint.event, patch.places, upper.misplacements(), halfView)
                      : cover::Headings{})
            outlook.push_back({seen.index, *headings});
    }
    return outlook;
}

} // namespace picket::wsn::bound
