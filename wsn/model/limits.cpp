#include "wsn/model/limits.h"

#include "core/input_error.h"

#include <fmt/core.h>

#include <cmath>
#include <map>

namespace picket::wsn {

bool Range::holds(double value) const {
    return (aboveLow ? value > low : value >= low) && (belowHigh ? value < high : value <= high) &&
           (!whole || value == std::floor(value));
}

std::string Range::described() const {
    if (whole)
        return fmt::format("a whole number from {} to {}", low, high);
    if (!aboveLow)
        return fmt::format("a number from {:g} to {:g}", low, high);
    return fmt::format("a number above {:g} and {} {:g}", low, belowHigh ? "below" : "up to", high);
}

const Range& rangeOf(std::string_view field) {
    constexpr Range side{.low = 1, .high = maxCells, .example = 30, .whole = true};
    constexpr Range coordinate{-maxCoordinate, maxCoordinate, 12.5};
    constexpr Range length{0, maxCoordinate, 12, true};
    constexpr Range loss{0, 1e6, 3};
    static const std::map<std::string_view, Range> ranges{
        {"width", side},
        {"height", side},
        {"cell_size", {1e-3, 1e6, 1}},
        {"origin", coordinate},
        {"x", coordinate},
        {"y", coordinate},
        {"energy", {0, 1e30, 400, true}},
        {"decay", {0.1, 20, 2}},
        {"reference_distance", {1e-6, 1e6, 1}},
        {"noise_sigma", {1e-12, 1e12, 1}},
        {"threshold", {-1e15, 1e15, 2.5}},
        {"k", {.low = 1, .high = maxVoters, .example = 2, .whole = true}},
        {"radius", length},
        {"min_detection", {0, 1, 0.9, true, true}},
        {"max_false_alarm", {0, 1, 0.05, true, true}},
        {"max_false_alarms_per_day", {1e-12, 1e12, 0.033}},
        {"decisions_per_second", {1e-6, 1e9, 1}},
        {"coverage", {0, 1, 0.95, true}},
        {"tolerate_failures", {.low = 0, .high = 1, .example = 1, .whole = true}},
        {"tolerance", {0, maxCoordinate, 0.25}},
        {"detection", {0, 1, 0.95, true}},
        {"tilt_deg", {-90, 90, 30}},
        {"vertical_view_deg", {0, 180, 60, true}},
        {"nuisance_per_day", {0, 1e12, 0.001}},
        {"fading_db", {0, 30, 6}},
        {"clearance", {0, 1000, 0.3}},
        {"thickness", {0, 1000, 0.24}},
        {"aim_tolerance_deg", {0, 180, 3}},
        {"cost", {0, 1e9, 60}},
        {"budget", {0, 1e15, 2000}},
        {"field_of_view_deg", {0, 360, 110, true}},
        {"loss_factor", {0, 1e4, 1}},
        {"stock", {.low = 0, .high = maxSensors, .example = 20, .whole = true}},
        {"heading_deg", {-360, 360, 90}},
        {"min_spacing", {0, maxCoordinate, 1}},
        {"range", length},
        {"loss_db", loss},
        {"radio_loss_db", loss},
        {"points", coordinate},
        {"loss_db_per_m", loss},
        {"radio_loss_db_per_m", loss},
        {"latitude", {-90, 90, 48.2}},
        {"longitude", {-180, 180, 16.4}},
        {"pixel_size", {1e-6, 1e6, 0.05}},
        {"drawing_unit_m", {1e-6, 1e6, 0.001}},
        {"width_m", length},
        {"height_m", length}};
    static constexpr Range aboveGround{0, 1000, 2.3};
    if (field.ends_with(".height") && field != "grid.height")
        return aboveGround;
    return ranges.at(field.substr(field.rfind('.') + 1));
}

void requireInRange(double value, const std::string& file, const std::string& field) {
    const Range& range = rangeOf(field);
    if (!range.holds(value))
        throw core::InputError(
            {.file = file,
             .field = field,
             .problem = fmt::format("{} is not allowed", value),
             .remedy = fmt::format("Give {}, such as {}", range.described(), range.example)});
}

void requireGridSize(double width, double height, const std::string& file) {
    if (!(width * height <= maxCells))
        throw core::InputError(
            {.file = file,
             .field = "grid",
             .problem = fmt::format("{} x {} cells is past the limit of 4,000,000", width, height),
             .remedy = "Use larger cells, or split the site"});
    requireInRange(width, file, "grid.width");
    requireInRange(height, file, "grid.height");
}

void requireSensorCount(std::size_t count, const std::string& file, const std::string& field) {
    if (count > maxSensors)
        throw core::InputError({.file = file,
                                .field = field,
                                .problem = "the list is past the limit of 100,000 positions",
                                .remedy = "Thin it out, or split the site"});
}

void refuseVoters(std::size_t count) {
    throw core::InputError(
        {.field = "fusion.radius",
         .problem = fmt::format("{} sensors vote on one cell, past the limit of 5,000", count),
         .remedy = "Set a smaller fusion radius, or use fewer sensors"});
}

} // namespace picket::wsn
