#include "wsn/detail/formats/coordinates.h"

#include "core/base/text.h"
#include "wsn/model/written.h"

#include <GeographicLib/UTMUPS.hpp>

namespace picket::wsn {
namespace {

constexpr std::size_t longestCoordinate = 200;
constexpr std::string_view hemisphereLetters = "ewns";

/// In lower case, with blanks for the marks of degrees, minutes and seconds, and plain signs and points.
std::string withoutAngleMarks(std::string_view text) {
    std::string plain = core::lowerCase(text);
    const auto replace = [&plain](std::string_view from, std::string_view to) {
        for (std::size_t at = plain.find(from); at != std::string::npos; at = plain.find(from, at))
            plain.replace(at, from.size(), to);
    };
    for (const std::string_view mark : {"°", "º", "˚", "′", "″", "’", "”", "´", "'", "\"", ":", "\xC2\xA0"})
        replace(mark, " ");
    replace("−", "-");
    replace(",", ".");
    return plain;
}

std::optional<double> sexagesimal(std::string_view rest) {
    double degrees = 0;
    int count = 0;
    for (bool whole = true; !core::trimmed(rest).empty(); ++count) {
        const std::string_view word = core::takeWord(rest);
        const std::optional<double> part = core::parseFiniteNumber(word);
        if (!part || !whole || count == 3 ||
            word.find_first_not_of("0123456789.") != std::string_view::npos || (count > 0 && *part >= 60))
            return std::nullopt;
        degrees += *part / std::pow(60, count);
        whole = word.find('.') == std::string_view::npos;
    }
    return count > 0 ? std::optional(degrees) : std::nullopt;
}

std::vector<std::string> piecesOf(std::string_view text, char separator) {
    std::vector<std::string> pieces;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find(separator), text.size());
        if (const std::string_view piece = core::trimmed(text.substr(0, end)); !piece.empty())
            pieces.emplace_back(piece);
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return pieces;
}

/// Angles may hold blanks and commas of their own, so every place is tried.
std::optional<WrittenPair> pairOfAngles(std::string_view text) {
    for (std::size_t at = 1; at + 1 < text.size(); ++at) {
        if (std::string_view(" ,;/").find(text[at]) == std::string_view::npos)
            continue;
        const std::optional<WrittenAngle> first = parseAngle(text.substr(0, at));
        const std::optional<WrittenAngle> second = parseAngle(text.substr(at + 1));
        if (first && second && first->axis && second->axis && first->axis != second->axis)
            return WrittenPair{
                {std::string(text.substr(0, at)), std::string(core::trimmed(text.substr(at + 1)))}};
    }
    return std::nullopt;
}

} // namespace

std::optional<WrittenAngle> parseAngle(std::string_view text) {
    const std::string plain = text.size() > longestCoordinate ? "" : withoutAngleMarks(text);
    std::string_view rest = core::trimmed(plain);
    if (rest.empty())
        return std::nullopt;
    WrittenAngle angle;
    bool negative = rest.front() == '-';
    const bool leads = hemisphereLetters.find(rest.front()) != std::string_view::npos;
    if (const std::size_t letter = hemisphereLetters.find(leads ? rest.front() : rest.back());
        letter != std::string_view::npos) {
        angle.axis = static_cast<int>(letter / 2);
        negative = letter % 2 == 1;
        rest = rest.substr(leads ? 1 : 0, rest.size() - 1);
    } else if (negative || rest.front() == '+') {
        rest.remove_prefix(1);
    }
    const std::optional<double> degrees = sexagesimal(rest);
    if (!degrees)
        return std::nullopt;
    angle.degrees = negative ? -*degrees : *degrees;
    return angle;
}

std::optional<int> axisOfAngle(std::string_view text) {
    const bool marked =
        text.find("°") != std::string_view::npos || text.find_first_of(".,:'") != std::string_view::npos;
    return marked ? parseAngle(text).value_or(WrittenAngle{}).axis : std::nullopt;
}

std::optional<WrittenPair> parsePair(std::string_view text) {
    if (text.size() > longestCoordinate)
        return std::nullopt;
    WrittenPair pair;
    if (const std::size_t end = text.find(';');
        core::lowerCase(text).starts_with("srid=") && end != std::string_view::npos) {
        pair.srid = text.substr(5, end - 5);
        text.remove_prefix(end + 1);
    }
    if (const std::size_t open = text.find_first_of("(["); open != std::string_view::npos) {
        const std::string shape = core::lowerCase(core::trimmed(text.substr(0, open)));
        pair.wkt = among(shape, {"point", "point z", "pointz"});
        if (!(pair.wkt || shape.empty()) || !(text.ends_with(')') || text.ends_with(']')))
            return std::nullopt;
        text = text.substr(open + 1, text.size() - open - 2);
    }
    if (std::optional<WrittenPair> angles = pairOfAngles(text))
        return angles;
    const auto isValue = [](const std::string& piece) { return parseWritten(piece) || parseAngle(piece); };
    for (const char separator : {';', '/', ',', ' '}) {
        const std::vector<std::string> pieces = piecesOf(text, separator);
        pair.height = pair.wkt && pieces.size() == 3;
        if ((pieces.size() == 2 || pair.height) && std::ranges::all_of(pieces, isValue)) {
            pair.parts = {pieces[0], pieces[1]};
            return pair;
        }
    }
    return std::nullopt;
}

bool lookLikeDegrees(const std::vector<Point>& points) {
    const auto fits = [&points](Point at) {
        const auto [less, more] = std::minmax({std::abs(at.x), std::abs(at.y)});
        return less <= 90 && more <= 180 && distance(at, points.front()) < 1;
    };
    const auto finerThanCentimetres = [](Point at) {
        return std::abs(std::remainder(at.x, 0.01)) + std::abs(std::remainder(at.y, 0.01)) > 1e-9;
    };
    return std::ranges::all_of(points, fits) && std::ranges::any_of(points, finerThanCentimetres);
}

std::optional<UtmZone> parseUtmZone(std::string_view text, double northing) {
    const std::size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
    const double number = core::parseFiniteNumber(text.substr(0, digits)).value_or(0);
    const std::string band = core::lowerCase(core::trimmed(text.substr(digits)));
    const bool lettered = band.size() == 1 && band[0] >= 'c' && band[0] <= 'x' && !among(band, {"i", "o"});
    if (number < 1 || number > 60 || !(lettered || among(band, {"", "north", "south"})))
        return std::nullopt;
    const bool inBandS = band == "s" && northing > 3.54e6 && northing < 4.44e6; // From 32° to 40° north.
    const bool south = band == "south" || (band == "s" && !inBandS) || (lettered && band[0] < 'n');
    return UtmZone{static_cast<int>(number), !south, band.empty() || inBandS};
}

std::optional<GeoPoint> fromUtm(const UtmZone& zone, Point metres) {
    try {
        GeoPoint degrees;
        GeographicLib::UTMUPS::Reverse(zone.number, zone.north, metres.x, metres.y, degrees.latitude,
                                       degrees.longitude);
        return degrees;
    } catch (const GeographicLib::GeographicErr&) {
        return std::nullopt;
    }
}

} // namespace picket::wsn
