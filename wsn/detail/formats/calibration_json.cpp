#include "core/detail/json.h"
#include "wsn/calibrate.h"

namespace picket::wsn {

std::string calibrationAsJson(const Calibration& calibration) {
    core::Json json;
    const auto add = [&json](const std::string& key, const std::optional<FittedConstant>& constant) {
        json[key] = constant ? core::Json(constant->value) : core::Json();
        json[key + "_interval"] = constant && constant->interval
                                      ? core::Json::array({constant->interval->low, constant->interval->high})
                                      : core::Json();
    };
    add("energy", calibration.energy);
    add("decay", calibration.decay);
    add("noise_sigma", calibration.noiseSigma);
    json["reading_at_1_m"] = calibration.atOneMetre ? core::Json(*calibration.atOneMetre) : core::Json();
    json["scatter"] = calibration.scatter ? core::Json(*calibration.scatter) : core::Json();
    json["offset"] = calibration.offset;
    json["warnings"] = core::Json::array();
    json["warning_details"] = core::Json::array();
    for (const CalibrationWarning& warning : calibration.warnings) {
        json["warnings"].push_back(warning.name);
        json["warning_details"].push_back(warning.text);
    }
    json["notes"] = calibration.notes;
    return json.dump(2) + "\n";
}

} // namespace picket::wsn
