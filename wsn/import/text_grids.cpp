#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/import.h"
#include "wsn/model/limits.h"
#include "wsn/model/written.h"

#include <fmt/core.h>

#include <limits>
#include <map>

// Moving AI and ESRI grids: a header of keys and values, then the cells, top row first.
namespace picket::wsn {
namespace {

class GridText {
public:
    GridText(std::string_view text, const std::string& file)
        : m_rest(core::withoutByteOrderMark(text)), m_file(file) {}

    [[noreturn]] void fail(const std::string& field, const std::string& problem,
                           const std::string& remedy) const {
        throw core::InputError(
            {.file = m_file, .line = m_line, .field = field, .problem = problem, .remedy = remedy});
    }

    bool nextLine(std::string_view& line) {
        if (m_rest.empty())
            return false;
        ++m_line;
        line = core::trimmed(core::takeLine(m_rest));
        return true;
    }

    /// Reads lines that start with one of `keys`. Returns the first other line that is not blank.
    std::string_view readHeader(std::initializer_list<std::string_view> keys) {
        for (std::string_view line; nextLine(line);) {
            std::string_view rest = line;
            const std::string key = core::lowerCase(core::takeWord(rest).substr(0, 32));
            if (!key.empty() && !among(key, keys))
                return line;
            if (!key.empty() && !m_header.try_emplace(key, core::trimmed(rest)).second)
                fail(key, "the key appears twice", "Keep one");
        }
        return {};
    }

    [[nodiscard]] bool has(const std::string& key) const { return m_header.contains(key); }
    [[nodiscard]] std::string_view text(const std::string& key) const { return m_header.at(key); }

    [[nodiscard]] double number(const std::string& key, const Range& range) const {
        const std::optional<double> value = has(key) ? parseValue(text(key)) : std::nullopt;
        if (!value || !range.holds(*value))
            throw core::InputError({.file = m_file,
                                    .field = key,
                                    .problem = has(key) ? core::inQuotes(text(key)) + " is not allowed"
                                                        : "the header lacks this key",
                                    .remedy = "Give it " + range.described()});
        return *value;
    }

    /// GIS programs write decimal commas in some locales, and never marks for thousands.
    static std::optional<double> parseValue(std::string_view word) {
        std::string digits(word.substr(0, 400));
        std::ranges::replace(digits, ',', '.');
        return core::parseFiniteNumber(digits);
    }

    [[nodiscard]] Raster emptyRaster(const std::string& widthKey, const std::string& heightKey) const {
        const double width = number(widthKey, rangeOf("width"));
        const double height = number(heightKey, rangeOf("height"));
        if (width * height > 1e8)
            fail({}, fmt::format("{} x {} is past the limit of 100 megapixels", width, height),
                 "Crop or resample the map");
        return {.width = static_cast<int>(width), .height = static_cast<int>(height), .isGrid = true};
    }

private:
    std::string_view m_rest;
    const std::string& m_file;
    std::size_t m_line = 0;
    std::map<std::string, std::string_view> m_header;
};

std::optional<Ground> movingAiGround(char symbol) {
    constexpr std::string_view symbols = ".G@OTSW";
    constexpr std::array meanings{Ground::Open,  Ground::Open,  Ground::Wall, Ground::Wall,
                                  Ground::Trees, Ground::Swamp, Ground::Water};
    const std::size_t index = symbols.find(symbol);
    return index == std::string_view::npos ? std::nullopt : std::optional(meanings[index]);
}

/// Single-precision grids write their no-data value with fewer digits in the body than in the header. An
/// extreme one may have only six.
bool isNoData(double value, double noData) {
    return std::abs(value - noData) <= (std::abs(noData) > 1e30 ? 1e-5 : 1e-7) * std::abs(noData);
}

void placeEsriGrid(const GridText& grid, const std::string& file, std::optional<double> pixelSize,
                   Raster& raster) {
    constexpr Range positive{0, 1e6, 3, true};
    const bool square = grid.has("cellsize") || !grid.has("dx");
    raster.pixelWidth = grid.number(square ? "cellsize" : "dx", positive);
    raster.pixelHeight = grid.number(square ? "cellsize" : "dy", positive);
    const auto corner = [&](const std::string& axis, double size) {
        const bool centred = grid.has(axis + "llcenter");
        return grid.number(axis + (centred ? "llcenter" : "llcorner"), rangeOf(axis)) -
               (centred ? size / 2 : 0);
    };
    raster.origin = {corner("x", raster.pixelWidth), corner("y", raster.pixelHeight)};
    if (pixelSize) {
        requireInRange(*pixelSize, file, "pixel_size");
        raster.pixelWidth = raster.pixelHeight = *pixelSize;
    } else if (raster.pixelWidth < 0.02 && std::abs(raster.origin.x) <= 360 &&
               std::abs(raster.origin.y) <= 90) {
        throw core::InputError({.file = file,
                                .field = "cellsize",
                                .problem = fmt::format("{} looks like degrees", raster.pixelWidth),
                                .remedy = "Reproject the grid to metres, or give the pixel size in metres"});
    }
    raster.notes.push_back(fmt::format("The grid's cells were read as {:g} m across. Those with data are the "
                                       "site; their values are not used",
                                       raster.pixelWidth));
}

} // namespace

Raster parseMovingAiMap(std::string_view text, const std::string& file, std::optional<double> pixelSize) {
    GridText grid(text, file);
    if (core::lowerCase(grid.readHeader({"type", "height", "width"}).substr(0, 4)) != "map")
        grid.fail({}, "this is not a Moving AI map", "It starts with the lines type, height, width and map");
    Raster raster = grid.emptyRaster("width", "height");
    raster.pixelWidth = raster.pixelHeight = pixelSize.value_or(1);
    requireInRange(raster.pixelWidth, file, "pixel_size");
    if (!pixelSize)
        raster.notes.emplace_back("The map has no scale, so each of its cells was read as 1 m");
    int rows = 0;
    for (std::string_view line; grid.nextLine(line);) {
        if (line.empty())
            continue;
        if (++rows > raster.height)
            break;
        if (std::ssize(line) != raster.width)
            grid.fail({}, fmt::format("the row has {} cells, but the width is {}", line.size(), raster.width),
                      "Make them agree");
        for (std::size_t column = 0; column < line.size(); ++column) {
            const std::optional<Ground> ground = movingAiGround(line[column]);
            if (std::string_view rest = line.substr(column); !ground)
                grid.fail({}, core::inQuotes(core::takeCharacter(rest)) + " is not a known cell",
                          "Use . G @ O T S or W");
            raster.pixels.push_back(ground.value_or(Ground::Open));
        }
    }
    if (rows != raster.height)
        grid.fail({},
                  fmt::format("the map has {} rows than its height of {}",
                              rows < raster.height ? "fewer" : "more", raster.height),
                  "Make them agree");
    return raster;
}

Raster parseEsriGrid(std::string_view text, const std::string& file, std::optional<double> pixelSize) {
    GridText grid(text, file);
    std::string_view line = grid.readHeader({"ncols", "nrows", "xllcorner", "yllcorner", "xllcenter",
                                             "yllcenter", "cellsize", "dx", "dy", "nodata_value"});
    Raster raster = grid.emptyRaster("ncols", "nrows");
    placeEsriGrid(grid, file, pixelSize, raster);
    const auto isNan = [](std::string_view word) {
        return word.size() <= 4 && among(core::lowerCase(word), {"nan", "-nan", "null", "inf", "-inf"});
    };
    constexpr double largest = std::numeric_limits<double>::max();
    const bool stated = grid.has("nodata_value") && !isNan(grid.text("nodata_value"));
    const double noData = stated ? grid.number("nodata_value", {-largest, largest}) : -9999;
    const std::size_t total = static_cast<std::size_t>(raster.width) * raster.height;
    do {
        for (std::string_view word = core::takeWord(line); !word.empty(); word = core::takeWord(line)) {
            const std::optional<double> value = isNan(word) ? noData : GridText::parseValue(word);
            if (!value)
                grid.fail({}, core::inQuotes(word) + " is not a number",
                          "Give a number for each cell, with spaces between");
            if (raster.pixels.size() == total)
                grid.fail({}, fmt::format("there are more than ncols x nrows = {} values", total),
                          "Make them agree");
            raster.pixels.push_back(isNoData(*value, noData) ? Ground::OffSite : Ground::Open);
        }
    } while (grid.nextLine(line));
    if (raster.pixels.size() < total)
        grid.fail({}, fmt::format("the file ends after {} of its {} values", raster.pixels.size(), total),
                  "Export it again");
    return raster;
}

} // namespace picket::wsn
