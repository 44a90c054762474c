#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/import.h"
#include "wsn/model/limits.h"
#include "wsn/model/written.h"

#include <fmt/core.h>
#include <yaml-cpp/yaml.h>

#include <numbers>

namespace picket::wsn {
namespace {

class RosReader {
public:
    RosReader(const YAML::Node& root, const std::string& file) : m_root(root), m_file(file) {}

    [[nodiscard]] RosMap read() const {
        if (!m_root.IsMap())
            fail(m_root, {}, "this is not a ROS map", "It needs lines such as image: map.pgm");
        const YAML::Node origin = at("origin");
        if (!origin.IsSequence() || origin.size() != 3)
            fail(origin, "origin", "this is not three numbers", "Write it as [x, y, yaw]");
        const std::optional<bool> negate = parseFlag(text(at("negate"), "negate"));
        if (!negate)
            fail(at("negate"), "negate", "this is neither 0 nor 1", "Write one of them");
        constexpr Range share{0, 1, 0.65};
        RosMap map{text(at("image"), "image"),
                   number(at("resolution"), "resolution", rangeOf("pixel_size")),
                   {number(origin[0], "origin", rangeOf("x")), number(origin[1], "origin", rangeOf("y"))},
                   number(origin[2], "origin", {-7, 7, 0}),
                   *negate,
                   number(at("occupied_thresh"), "occupied_thresh", share),
                   number(at("free_thresh"), "free_thresh", share)};
        if (map.freeThreshold > map.occupiedThreshold)
            fail(at("free_thresh"), "free_thresh", "this is above occupied_thresh",
                 "Give a lower one, such as 0.196");
        if (m_root["mode"])
            map.mode = core::lowerCase(text(m_root["mode"], "mode"));
        if (!among(map.mode, {"trinary", "scale", "raw"}))
            fail(at("mode"), "mode", core::inQuotes(map.mode) + " is not a known mode",
                 "Use trinary, scale or raw");
        return map;
    }

private:
    [[noreturn]] void fail(const YAML::Node& node, const std::string& field, const std::string& problem,
                           const std::string& remedy) const {
        throw core::InputError({.file = m_file,
                                .line = static_cast<std::size_t>(node.Mark().line) + 1,
                                .field = field,
                                .problem = problem,
                                .remedy = remedy});
    }

    [[nodiscard]] YAML::Node at(const std::string& key) const {
        if (!m_root[key])
            throw core::InputError({.file = m_file,
                                    .field = key,
                                    .problem = "this required key is missing",
                                    .remedy = "Add it"});
        return m_root[key];
    }

    [[nodiscard]] std::string text(const YAML::Node& node, const std::string& field) const {
        if (!node.IsScalar())
            fail(node, field, "this is not a single value", "Give one");
        return node.Scalar();
    }

    [[nodiscard]] double number(const YAML::Node& node, const std::string& field, const Range& range) const {
        const std::optional<double> value = core::parseFiniteNumber(text(node, field));
        if (!value || !range.holds(*value))
            fail(node, field, core::inQuotes(node.Scalar()) + " is not allowed", "Give " + range.described());
        return *value;
    }

    const YAML::Node& m_root;
    const std::string& m_file;
};

Ground groundOf(const RosMap& map, int grey) {
    if (map.mode == "raw" && grey > 100)
        return Ground::Unknown;
    const double occupancy = map.mode == "raw" ? grey / 100.0 : (map.negate ? grey : 255 - grey) / 255.0;
    if (occupancy >= map.occupiedThreshold)
        return Ground::Wall;
    if (occupancy <= map.freeThreshold)
        return Ground::Open;
    if (map.mode == "trinary")
        return Ground::Unknown;
    // The other modes give a known, partial occupancy here, so it goes to the nearer end.
    return 2 * occupancy > map.freeThreshold + map.occupiedThreshold ? Ground::Wall : Ground::Open;
}

} // namespace

RosMap parseRosMap(std::string_view yaml, const std::string& file) {
    if (yaml.size() > 65'536)
        throw core::InputError({.file = file,
                                .problem = "the file is past the limit of 64 KB for a ROS map's YAML",
                                .remedy = "Check that it is one"});
    std::string text;
    while (!yaml.empty())
        text.append(core::takeLine(yaml)).push_back('\n');
    try {
        return RosReader(YAML::Load(text), file).read();
    } catch (const YAML::Exception& error) {
        throw core::InputError({file,
                                static_cast<std::size_t>(error.mark.line) + 1,
                                static_cast<std::size_t>(error.mark.column) + 1,
                                {},
                                "this is not valid YAML: " + error.msg,
                                "Check the colons, brackets and indentation"});
    }
}

Raster rasterOfRosMap(const RosMap& map, const Picture& picture) {
    Raster raster{picture.width,  picture.height, std::vector<Ground>(picture.grey.size()),
                  map.resolution, map.resolution, map.origin,
                  map.yaw};
    std::array<Ground, 256> table{};
    for (int grey = 0; grey < 256; ++grey)
        table[grey] = groundOf(map, grey);
    for (std::size_t i = 0; i < raster.pixels.size(); ++i)
        raster.pixels[i] = !picture.alpha.empty() && picture.alpha[i] < 255 && map.mode != "raw"
                               ? Ground::Unknown
                               : table[picture.grey[i]];
    if (std::ranges::count(raster.pixels, Ground::Unknown) > 0)
        raster.notes.emplace_back(
            "Unknown space is not watched, takes no sensor, and blocks signals like a wall");
    if (map.yaw != 0)
        raster.notes.push_back(
            fmt::format("The map was turned by its yaw of {:.4g} degrees", map.yaw * 180 / std::numbers::pi));
    return raster;
}

} // namespace picket::wsn
