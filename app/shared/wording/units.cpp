#include "app/shared/wording/units.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

namespace picket::app {
namespace {

constexpr Unit inchUnit{"in", metresInAFoot / 12};
constexpr Unit mileUnit{"mi", 5280 * metresInAFoot};
constexpr Unit squareFootUnit{"sq ft", metresInAFoot* metresInAFoot};
constexpr Unit acreUnit{"acres", 43'560 * squareFootUnit.size};
constexpr Unit squareMileUnit{"sq mi", 640 * acreUnit.size};
constexpr double largestFloor = 50'000; ///< Square metres. More is land, and not a building's floor.
constexpr double largestEstate = 1e7;   ///< Square metres, which is 1,000 ha.

std::string withThousands(double value, int decimals) {
    std::string text = fmt::format("{:.{}f}", std::abs(value), decimals);
    for (auto at = static_cast<int>(std::min(text.find('.'), text.size())) - 3; at > 0; at -= 3)
        text.insert(at, ",");
    return value < 0 ? "-" + text : text;
}

std::string inUnit(double value, const Unit& unit) {
    return fmt::format("{} {}", numberInWords(value / unit.size), unit.symbol);
}

} // namespace

Unit plainLengthUnit(wsn::Units units) {
    return units == wsn::Units::Metric ? Unit{} : Unit{"ft", metresInAFoot};
}

Unit plainAreaUnit(wsn::Units units) {
    return units == wsn::Units::Metric ? Unit{"m²", 1} : squareFootUnit;
}

Unit lengthUnitFor(double metres, wsn::Units units) {
    const bool metric = units == wsn::Units::Metric;
    const double length = std::abs(metres);
    if (length > 0 && length < (metric ? 1 : 2 * metresInAFoot))
        return metric ? Unit{"cm", 0.01} : inchUnit;
    const Unit large = metric ? Unit{"km", 1000} : mileUnit;
    return length < large.size ? plainLengthUnit(units) : large;
}

Unit areaUnitFor(double squareMetres, wsn::Units units) {
    const bool metric = units == wsn::Units::Metric;
    if (squareMetres < largestFloor)
        return plainAreaUnit(units);
    if (squareMetres < largestEstate)
        return metric ? Unit{"ha", 1e4} : acreUnit;
    return metric ? Unit{"km²", 1e6} : squareMileUnit;
}

std::string numberInWords(double value) {
    return std::abs(value) < 100 ? fmt::format("{:.3g}", value) : withThousands(value, 0);
}

std::string lengthInWords(double metres, wsn::Units units) {
    return inUnit(metres, lengthUnitFor(metres, units));
}

std::string givenLengthInWords(double metres, wsn::Units units) {
    return units == wsn::Units::Metric ? fmt::format("{:g} m", metres) : lengthInWords(metres, units);
}

std::string tapeLengthInWords(double metres, wsn::Units units) {
    if (units == wsn::Units::Metric)
        return fmt::format("{:.2f} m", metres);
    const double inches = std::round(2 * std::abs(metres) / inchUnit.size) / 2;
    return fmt::format("{}{:.0f} ft {:g} in", metres < 0 && inches > 0 ? "-" : "", std::floor(inches / 12),
                       std::fmod(inches, 12));
}

std::string positionInWords(wsn::Point at, wsn::Units units) {
    const double size = plainLengthUnit(units).size;
    return fmt::format("({:.1f}, {:.1f})", at.x / size, at.y / size);
}

std::string areaInWords(double squareMetres, wsn::Units units) {
    return inUnit(squareMetres, areaUnitFor(squareMetres, units));
}

std::string priceInWords(double price, std::string_view currency) {
    const bool isWhole = std::fmod(std::round(100 * price), 100) == 0;
    const bool isTiny = price != 0 && std::abs(price) < 0.01; // Costs can be weights, and not money.
    std::string amount = isTiny ? numberInWords(price) : withThousands(price, isWhole ? 0 : 2);
    if (currency.empty())
        return amount;
    const auto isLetter = [](unsigned char c) { return std::isalpha(c) != 0; };
    const bool isSign = currency.back() == '$' || std::ranges::none_of(currency, isLetter);
    return isSign ? fmt::format("{}{}", currency, amount) : fmt::format("{} {}", amount, currency);
}

} // namespace picket::app
