#pragma once

#include "wsn/scenario.h"

#include <string_view>

/// Lengths, areas and prices as people write them.
namespace picket::app {

inline constexpr double metresInAFoot = 0.3048;

struct Unit {
    const char* symbol = "m";
    double size = 1; ///< In metres, or in square metres.
};

/// Metres or feet, in which lengths are typed and positions are given.
[[nodiscard]] Unit plainLengthUnit(wsn::Units units);
/// Square metres or square feet.
[[nodiscard]] Unit plainAreaUnit(wsn::Units units);
/// The one of cm, m and km, or of in, ft and mi, that suits the length.
[[nodiscard]] Unit lengthUnitFor(double metres, wsn::Units units);
/// The one of m², ha and km², or of sq ft, acres and sq mi, that suits the area.
[[nodiscard]] Unit areaUnitFor(double squareMetres, wsn::Units units);

/// Three digits, or the whole number if it has more, with commas between thousands: "0.25", "12.3", "5,510".
[[nodiscard]] std::string numberInWords(double value);
/// Such as "25 cm", "12.3 m", "1.66 km" or "39.4 ft".
[[nodiscard]] std::string lengthInWords(double metres, wsn::Units units);
/// A length that was typed, such as a tolerance. Metres keep the digits that they have in the file.
[[nodiscard]] std::string givenLengthInWords(double metres, wsn::Units units);
/// For a tape measure, to the centimetre or the half inch: "3.42 m" or "11 ft 2.5 in".
[[nodiscard]] std::string tapeLengthInWords(double metres, wsn::Units units);
/// Such as "(3.2, 8.5)", in metres or feet as on the map's rulers.
[[nodiscard]] std::string positionInWords(wsn::Point at, wsn::Units units);
/// Such as "512 m²", "275 ha" or "678 acres".
[[nodiscard]] std::string areaInWords(double squareMetres, wsn::Units units);
/// Such as "€1,250", "1,250.50 CHF", or "1,250" without a currency.
[[nodiscard]] std::string priceInWords(double price, std::string_view currency);

} // namespace picket::app
