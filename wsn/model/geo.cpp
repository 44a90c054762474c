#include "wsn/model/geo.h"

#include <GeographicLib/AzimuthalEquidistant.hpp>

namespace picket::wsn {

Point project(GeoPoint origin, GeoPoint point) {
    Point metres;
    GeographicLib::AzimuthalEquidistant().Forward(origin.latitude, origin.longitude, point.latitude,
                                                  point.longitude, metres.x, metres.y);
    return metres;
}

GeoPoint unproject(GeoPoint origin, Point point) {
    GeoPoint degrees;
    GeographicLib::AzimuthalEquidistant().Reverse(origin.latitude, origin.longitude, point.x, point.y,
                                                  degrees.latitude, degrees.longitude);
    // Nine decimals are a tenth of a millimetre, and hide the noise of the round trip.
    return {std::round(degrees.latitude * 1e9) / 1e9, std::round(degrees.longitude * 1e9) / 1e9};
}

} // namespace picket::wsn
