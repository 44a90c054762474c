#include "wsn/detail/formats/type_list.h"

#include "core/base/text.h"
#include "core/detail/json.h"
#include "wsn/formats.h"
#include "wsn/model/catalogue.h"

#include <fmt/format.h>

namespace picket::wsn {
namespace {

constexpr std::array optionalKeys{std::pair("energy", &SensorType::energy),
                                  std::pair("decay", &SensorType::decay),
                                  std::pair("reference_distance", &SensorType::referenceDistance),
                                  std::pair("noise_sigma", &SensorType::noiseSigma),
                                  std::pair("radius", &SensorType::radius),
                                  std::pair("range", &SensorType::range),
                                  std::pair("detection", &SensorType::detection),
                                  std::pair("height", &SensorType::height),
                                  std::pair("vertical_view_deg", &SensorType::verticalViewDegrees),
                                  std::pair("nuisance_per_day", &SensorType::nuisancePerDay),
                                  std::pair("fading_db", &SensorType::fadingDb)};

/// Whether it has anything that version 1 of a library lacks.
bool needsVersion2(const SensorType& type) {
    return isRated(type) || type.height || type.verticalViewDegrees || type.nuisancePerDay ||
           type.tiltDegrees != 0 || type.fadingDb || !type.note.empty();
}

SensorType readType(const JsonField& field) {
    field.allowKeys({"name",
                     "cost",
                     "energy",
                     "decay",
                     "reference_distance",
                     "noise_sigma",
                     "threshold",
                     "radius",
                     "field_of_view_deg",
                     "mount",
                     "loss_factor",
                     "stock",
                     "range",
                     "detection",
                     "passes",
                     "height",
                     "tilt_deg",
                     "vertical_view_deg",
                     "nuisance_per_day",
                     "fading_db",
                     "note"});
    SensorType type{field.at("name").text()};
    field.read("cost", type.cost);
    for (const auto& [key, member] : optionalKeys)
        if (const auto value = field.findSet(key))
            type.*member = value->number();
    if (const auto threshold = field.findSet("threshold"))
        type.threshold = readThreshold(*threshold);
    field.read("field_of_view_deg", type.fieldOfViewDegrees);
    field.read("loss_factor", type.lossFactor);
    field.read("tilt_deg", type.tiltDegrees);
    field.read("note", type.note);
    if (const auto passes = field.findSet("passes"))
        for (const JsonField& name : passes->items())
            type.passes.push_back(name.text());
    // The usual values of these would leave no trace to refuse later.
    for (const char* key : {"threshold", "loss_factor"})
        if (const auto given = field.findSet(key); given && isRated(type))
            given->fail("a rated type is described by its range and detection alone",
                        "Remove this, or remove the range");
    if (const auto stock = field.findSet("stock"))
        type.stock = static_cast<int>(stock->number());
    std::string mount = "anywhere";
    field.read("mount", mount);
    if (mount != "anywhere" && mount != "wall")
        field.at("mount").fail(core::inQuotes(mount) + " is not a known mounting",
                               R"(Use "anywhere" or "wall")");
    type.mount = mount == "wall" ? Mount::Wall : Mount::Anywhere;
    return type;
}

} // namespace

std::optional<double> readThreshold(const JsonField& field) {
    if (field.raw() == "auto")
        return std::nullopt;
    if (!field.raw().is_number())
        field.fail("this is neither a number nor \"auto\"", "Give one of them");
    return field.number();
}

std::vector<SensorType> readTypes(const JsonField& list, Signal& usual, bool needOwnEnergy) {
    std::vector<SensorType> types;
    std::vector<JsonField> automatic;
    for (const JsonField& item : list.items()) {
        types.push_back(readType(item));
        if (needOwnEnergy && !types.back().energy && !isRated(types.back()))
            item.fail("the type has no energy, and there is no signal.energy for it to take",
                      "Give one of them, or give the type a range and a detection from its datasheet");
        if (const auto threshold = item.findSet("threshold"); threshold && !types.back().threshold)
            automatic.push_back(*threshold);
    }
    if (!automatic.empty() && automatic.size() == types.size())
        usual.threshold.reset();
    else if (!automatic.empty() && usual.threshold)
        automatic[0].fail("this threshold is automatic, and other types have fixed ones",
                          R"(Make all the thresholds "auto", or all numbers)");
    return types;
}

std::string typeEntry(const SensorType& type) {
    std::vector<std::string> parts{"\"name\": " + core::dumped(type.name)};
    const auto add = [&parts](std::string_view key, std::optional<double> value,
                              std::optional<double> usual = {}) {
        if (value != usual)
            parts.push_back(fmt::format(R"("{}": {})", key, *value));
    };
    add("cost", type.cost);
    for (const auto& [key, member] : optionalKeys)
        add(key, type.*member);
    add("threshold", type.threshold);
    add("field_of_view_deg", type.fieldOfViewDegrees, 360);
    if (type.mount == Mount::Wall)
        parts.emplace_back(R"("mount": "wall")");
    add("loss_factor", type.lossFactor, 1);
    add("stock", type.stock);
    add("tilt_deg", type.tiltDegrees, 0);
    if (!type.passes.empty())
        parts.push_back("\"passes\": " + core::dumped(type.passes));
    if (!type.note.empty())
        parts.push_back("\"note\": " + core::dumped(type.note));
    return fmt::format("{{{}}}", fmt::join(parts, ", "));
}

std::vector<SensorType> parseTypeLibrary(std::string_view text, const std::string& file) {
    const nlohmann::ordered_json document = parseJson(text, file);
    const JsonField root(document, file);
    if (!document.is_object() || !document.contains("format") || document["format"] != "picket-sensor-types")
        root.fail("this is not a library of sensor types",
                  R"(A library starts with {"format": "picket-sensor-types", "version": 1)");
    if (root.at("version").raw() != 1 && root.at("version").raw() != 2)
        root.at("version").fail("this is not a format version that this Picket reads",
                                "Write 1 or 2, or open it with a newer Picket");
    root.allowKeys({"format", "version", "sensor_types"});
    Scenario holder{.fusion = {.k = 1}, .geometry = Geometry::Drawn};
    holder.types = readTypes(root.at("sensor_types"), holder.signal, true);
    validate(holder, file);
    if (root.at("version").raw() == 1 && std::ranges::any_of(holder.types, needsVersion2))
        root.at("version").fail("the types have settings that format version 1 lacks", "Write 2");
    return holder.types;
}

std::string writeTypeLibrary(const Scenario& scenario) {
    std::vector<std::string> lines;
    int version = 1;
    for (SensorType type : scenario.types) {
        const Signal signal = signalOf(scenario, type);
        if (!isRated(type))
            std::tie(type.energy, type.decay, type.referenceDistance, type.noiseSigma, type.threshold,
                     type.radius) = std::tuple(signal.energy, signal.decay, signal.referenceDistance,
                                               signal.noiseSigma, signal.threshold, radiusOf(scenario, type));
        type.nuisancePerDay = signal.nuisancePerDay;
        if (signal.fadingDb != 0)
            type.fadingDb = signal.fadingDb;
        if (signal.sensorHeight != 0)
            type.height = signal.sensorHeight;
        version = needsVersion2(type) ? 2 : version;
        lines.push_back("\n  " + typeEntry(type));
    }
    return fmt::format("{{\"format\": \"picket-sensor-types\", \"version\": {}, \"sensor_types\": [{}\n]}}\n",
                       version, fmt::join(lines, ","));
}

} // namespace picket::wsn
