#include "wsn/import/sheet/marks.h"

#include <fmt/core.h>

#include <charconv>

namespace picket::wsn {
namespace sheet {
namespace {

constexpr double agreement = 0.02;   // Dimension lines overshoot their ticks by about this much.
constexpr double offCentre = 0.1;    // Of a dimension line. Its figure stands at its middle.
constexpr double figureReach = 2;    // Letter sizes between the figure and its line.
constexpr double furthestOff = 3.16; // The root of ten: beyond it, another unit fits better.

/// The metres that a figure may mean: "12000", "12,00", "3.5 m" or 12'-6".
std::vector<double> lengthsMeantBy(std::string text) {
    std::erase(text, ' ');
    std::ranges::replace(text, ',', '.');
    double number = 0;
    const char* end = text.data() + text.size();
    const auto [rest, error] = std::from_chars(text.data(), end, number, std::chars_format::fixed);
    if (error != std::errc() || !std::isfinite(number) || number <= 0)
        return {};
    const std::string_view unit(rest, end);
    if (unit.starts_with('\'')) {
        double inches = 0;
        std::from_chars(rest + (unit.starts_with("'-") ? 2 : 1), end, inches, std::chars_format::fixed);
        return {number * 0.3048 + inches * 0.0254};
    }
    if (unit.empty())
        return {number, number / 100, number / 1000};
    const std::map<std::string_view, double> units{{"m", 1}, {"cm", 0.01}, {"mm", 0.001}};
    return units.contains(unit) ? std::vector{number * units.at(unit)} : std::vector<double>{};
}

struct Dimension {
    const Lettering* figure;
    double drawn, stated; ///< Metres.

    [[nodiscard]] double ratio() const { return stated / drawn; }
};

std::optional<double> lengthOfLineUnder(const Lettering& figure, const std::vector<Segment>& lines) {
    std::optional<double> length;
    double nearest = figureReach * figure.size;
    for (const Segment& line : lines) {
        if (std::abs(line.shareOf(figure.middle) - 0.5) < offCentre && line.length() > 2 * figure.size &&
            line.distanceTo(figure.middle) < nearest) {
            nearest = line.distanceTo(figure.middle);
            length = line.length();
        }
    }
    return length;
}

std::vector<Dimension> dimensionsOn(const VectorSheet& page, double width) {
    constexpr std::size_t enough = 50;
    std::vector<Segment> lines;
    for (const Mark& mark : page.marks)
        for (const std::vector<Point>& part : mark.parts)
            if (mark.paint == Mark::Paint::Line && part.size() == 2)
                lines.push_back({part[0], part[1]});
    std::vector<Dimension> found;
    for (const Lettering& text : page.texts) {
        const std::vector<double> meant = lengthsMeantBy(text.text);
        const auto length =
            meant.empty() || found.size() >= enough ? std::nullopt : lengthOfLineUnder(text, lines);
        if (!length)
            continue;
        const double drawn = *length * width;
        const auto misfit = [drawn](double metres) { return std::abs(std::log(metres / drawn)); };
        if (const double stated = std::ranges::min(meant, {}, misfit);
            meant.size() == 1 || misfit(stated) < std::log(furthestOff))
            found.push_back({&text, drawn, stated});
    }
    return found;
}

} // namespace
} // namespace sheet

std::optional<Doubt> doubtAboutScale(const VectorSheet& page, double width, double scale) {
    std::vector<sheet::Dimension> all = sheet::dimensionsOn(page, width);
    std::ranges::stable_sort(all, {}, &sheet::Dimension::ratio);
    const auto agreeing = [&all](double ratio) {
        return std::ranges::count_if(all, [ratio](const sheet::Dimension& other) {
            return std::abs(other.ratio() / ratio - 1) <= sheet::agreement;
        });
    };
    // Room numbers and levels also stand near lines, but they do not agree with each other.
    if (all.empty() || 2 * agreeing(all[all.size() / 2].ratio()) <= std::ssize(all))
        return Doubt{.problem = fmt::format("Nothing on the page confirms the scale of 1:{:g}, and copies "
                                            "are often shrunk to fit the paper",
                                            scale),
                     .remedy = "Confirm one length that you know, and correct --scale if it is off",
                     .option = "--scale"};
    const sheet::Dimension& typical = all[all.size() / 2];
    if (std::abs(typical.ratio() - 1) <= sheet::agreement)
        return std::nullopt;
    const Point place = width * typical.figure->middle;
    const std::string option = fmt::format("--scale {:.4g}", scale * typical.ratio());
    return Doubt{.problem = fmt::format("The dimension {} at ({:.1f}, {:.1f}) measures {:.3g} m at 1:{:g}, "
                                        "so the page may not have its printed size",
                                        typical.figure->text, place.x, place.y, typical.drawn, scale),
                 .remedy =
                     fmt::format("Confirm that length: if it is {:g} m, give {}", typical.stated, option),
                 .place = place,
                 .option = option};
}

} // namespace picket::wsn
