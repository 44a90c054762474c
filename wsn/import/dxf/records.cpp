#include "wsn/import/dxf/records.h"

#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/model/plane.h"

#include <fmt/core.h>

#include <charconv>

namespace picket::wsn::dxf {

std::string_view Record::text(int code, std::string_view otherwise) const {
    const auto tag = std::ranges::find(tags, code, &Tag::code);
    return tag == tags.end() ? otherwise : tag->value;
}

double Record::number(int code, double otherwise) const {
    const std::string_view value = text(code);
    return value.empty() ? otherwise : core::parseFiniteNumber(value).value_or(otherwise);
}

std::vector<double> Record::numbers(int code) const {
    std::vector<double> values;
    for (const Tag& tag : tags)
        if (tag.code == code)
            values.push_back(core::parseFiniteNumber(tag.value).value_or(0));
    return values;
}

bool Record::hasFlag(unsigned flag) const {
    constexpr double allFlags = 0xFFFF;
    return (static_cast<unsigned>(std::clamp(number(70), 0.0, allFlags)) & flag) != 0;
}

bool RecordReader::next(Record& record) {
    record.type = record.body = {};
    record.tags.clear();
    std::string_view start; // What follows the type.
    bool started = false;
    while (!m_rest.empty()) {
        std::string_view rest = m_rest;
        const std::string_view word = core::trimmed(core::takeLine(rest));
        int code = 0;
        if (std::from_chars(word.data(), word.data() + word.size(), code).ec != std::errc()) {
            if (m_rest.find_first_not_of(" \t\r\n\x1a") == std::string_view::npos)
                break;
            throw core::InputError({.line = m_line,
                                    .problem = "this is not a whole DXF file: " + core::inQuotes(word) +
                                               " stands where a group code should",
                                    .remedy = "Export it again from the program that made it"});
        }
        if (code == 0 && started)
            break;
        const std::string_view value = core::trimmed(core::takeLine(rest));
        m_rest = rest;
        m_line += 2;
        if (code == 0) {
            record.type = value;
            started = true;
            start = m_rest = value == "EOF" ? std::string_view() : m_rest;
        } else if (started) {
            record.tags.push_back({code, value});
            record.body = start.substr(0, start.size() - m_rest.size());
        }
    }
    return started;
}

bool isWholeSpline(const Record& spline) {
    const auto controls = static_cast<double>(spline.numbers(10).size());
    const auto knots = static_cast<double>(spline.numbers(40).size());
    const double degree = spline.number(71);
    return degree >= 1 && controls > degree && spline.number(73, controls) == controls &&
           (knots == 0 || knots == controls + degree + 1);
}

std::string polylineThroughFitPoints(const Record& spline) {
    constexpr int chords = 8; // Between two fit points, as many as GDAL gives a control point.
    const std::vector<double> xs = spline.numbers(11);
    const std::vector<double> ys = spline.numbers(21);
    const std::ptrdiff_t count = std::ssize(xs);
    if (count < 2 || ys.size() != xs.size())
        return {};
    const bool closed = spline.hasFlag(1);
    const auto fit = [&](std::ptrdiff_t i) {
        i = closed ? (i + count) % count : std::clamp<std::ptrdiff_t>(i, 0, count - 1);
        return Point{xs[i], ys[i]};
    };
    const std::ptrdiff_t steps = (closed ? count : count - 1) * chords;
    std::string tags = fmt::format("8\n{}\n90\n{}\n", spline.layer(), steps + 1);
    for (std::ptrdiff_t step = 0; step <= steps; ++step) {
        // Catmull and Rom's cubic.
        const std::ptrdiff_t i = step / chords;
        const double t = static_cast<double>(step % chords) / chords;
        const Point at = fit(i) + t * t * (3 - 2 * t) * (fit(i + 1) - fit(i)) +
                         t * (1 - t) * (1 - t) / 2 * (fit(i + 1) - fit(i - 1)) -
                         t * t * (1 - t) / 2 * (fit(i + 2) - fit(i));
        tags += fmt::format("10\n{}\n20\n{}\n", at.x, at.y);
    }
    return tags;
}

} // namespace picket::wsn::dxf
