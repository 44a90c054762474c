#include "core/detail/json.h"
#include "wsn/calibrate.h"

namespace picket::wsn {
namespace {

core::Json intervalAsJson(const std::optional<FittedConstant>& constant) {
    return constant && constant->interval
               ? core::Json::array({constant->interval->low, constant->interval->high})
               : core::Json();
}

void addSurveyFindings(const Calibration& calibration, double blankShare, core::Json& json) {
    json["loss_db"] = core::Json::object();
    json["loss_db_interval"] = core::Json::object();
    for (const FittedLoss& loss : calibration.losses) {
        json["loss_db"][loss.material] = loss.decibels.value;
        json["loss_db_interval"][loss.material] = intervalAsJson(loss.decibels);
    }
    json["inseparable"] = calibration.inseparable;
    json["blank_share"] = blankShare;
    json["type"] = calibration.type.empty() ? core::Json() : core::Json(calibration.type);
}

} // namespace

std::string calibrationAsJson(const Calibration& calibration) {
    core::Json json;
    const auto add = [&json](const std::string& key, const std::optional<FittedConstant>& constant) {
        json[key] = constant ? core::Json(constant->value) : core::Json();
        json[key + "_interval"] = intervalAsJson(constant);
    };
    add("energy", calibration.energy);
    add("decay", calibration.decay);
    add("noise_sigma", calibration.noiseSigma);
    add("fading_db", calibration.fadingDb);
    json["nuisance_per_day"] = core::orNull(calibration.nuisancePerDay());
    json["nuisance_seen"] = calibration.nuisance && calibration.nuisance->seen;
    json["decisions_per_second"] = calibration.decisionsPerSecond;
    json["unit"] = calibration.levelUnit.empty() ? core::Json() : core::Json(calibration.levelUnit);
    if (calibration.blankShare)
        addSurveyFindings(calibration, *calibration.blankShare, json);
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
    return json.dump(2, ' ', false, core::Json::error_handler_t::replace) + "\n";
}

} // namespace picket::wsn
