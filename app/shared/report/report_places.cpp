#include "app/shared/report/report_places.h"

#include "app/shared/wording/promise.h"
#include "app/shared/wording/units.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/geo.h"

namespace picket::app {
namespace {

constexpr double handheldAccuracy = 5; // Metres, of a phone or a hand-held GPS receiver under open sky.

QString compassPointOf(double bearing) {
    constexpr std::array names{"north", "north-east", "east", "south-east",
                               "south", "south-west", "west", "north-west"};
    return names.at(std::lround(wsn::normalisedHeading(bearing) / 45) % names.size());
}

/// With drawn geometry a wall may lie at any angle, and a compass point would then name the wrong way.
QString directionInWords(const wsn::Scenario& scenario, double bearing) {
    const long degrees = std::lround(wsn::normalisedHeading(bearing));
    return isDrawn(scenario) && degrees % 45 != 0 ? QString("towards %1°").arg(degrees)
                                                  : compassPointOf(bearing);
}

QString tapeReading(const wsn::Scenario& scenario, double metres) {
    return QString::fromStdString(tapeLengthInWords(metres, scenario.units));
}

QString tapeInWords(const wsn::Scenario& scenario, const wsn::TapeMeasure& measure) {
    using To = wsn::TapeMeasure::To;
    const QString name = printable(measure.name, 30);
    const QString surface = measure.to == To::SiteEdge ? "site's edge"
                            : measure.to == To::Block  ? (name.isEmpty() ? "block" : name) + " face"
                                                       : name;
    return QString("%1 %2: %3")
        .arg(tapeReading(scenario, measure.metres), directionInWords(scenario, measure.bearing), surface);
}

/// Six decimals are 0.11 m, which would use up much of a tolerance under a metre.
QString degreesInWords(const wsn::Scenario& scenario, double degrees, QChar positive, QChar negative) {
    return QString::number(std::abs(degrees), 'f', scenario.tolerance.position < 1 ? 7 : 6) + "° " +
           (degrees < 0 ? negative : positive);
}

} // namespace

PlaceInWords directionsTo(const wsn::Scenario& scenario, wsn::Point place, double height) {
    const std::array measures = wsn::tapeMeasuresOf(scenario, place, height);
    const wsn::SettingOut method = wsn::settingOutOf(scenario, measures);
    if (method == wsn::SettingOut::Tape)
        return {method, tapeInWords(scenario, measures[0]), tapeInWords(scenario, measures[1])};
    if (scenario.geoOrigin) {
        const wsn::GeoPoint at = wsn::unproject(*scenario.geoOrigin, place);
        return {method, degreesInWords(scenario, at.latitude, u'N', u'S'),
                degreesInWords(scenario, at.longitude, u'E', u'W')};
    }
    return {method, tapeReading(scenario, place.x - scenario.grid.origin.x) + " east",
            tapeReading(scenario, place.y - scenario.grid.origin.y) + " north"};
}

std::array<QString, 2> headingsOf(wsn::SettingOut method) {
    if (method == wsn::SettingOut::Tape)
        return {"First distance", "Second distance"};
    if (method == wsn::SettingOut::Satellite)
        return {"Latitude", "Longitude"};
    return {"East of the corner", "North of the corner"};
}

QString instructionsFor(const wsn::Scenario& scenario, wsn::SettingOut method) {
    if (method == wsn::SettingOut::Tape)
        return QString("Measure each distance from the place, in the direction given, square to the surface "
                       "that is named. %1")
            .arg(isDrawn(scenario)
                     ? "Measure to the face of a wall."
                     : "Measure to the middle of a thin wall, and to the face of a solid block.");
    if (method == wsn::SettingOut::Offsets)
        return "Have the designer peg the south-west corner of the plan, and set these places out from that "
               "peg. With the corner's latitude and longitude, the designer can give you GPS positions "
               "instead.";
    return QString("Find these places with a GPS receiver that is set to WGS 84 and decimal degrees. %1")
        .arg(scenario.tolerance.position < handheldAccuracy
                 ? "Use a surveyor's receiver, because a phone or a hand-held one is not accurate enough for "
                   "this design."
                 : "Wait until the accuracy that it shows is within the tolerance.");
}

QString printedLength(const wsn::Scenario& scenario, double metres) {
    return QString::fromStdString(lengthInWords(metres, scenario.units));
}

} // namespace picket::app
