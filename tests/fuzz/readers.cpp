#include "tests/fuzz/readers.h"

#include "app/shared/files/files.h"
#include "core/input_error.h"
#include "core/model.h"
#include "core/solver.h"
#include "wsn/import.h"
#include "wsn/import/dxf.h"
#include "wsn/import/sheet.h"
#include "wsn/survey.h"

namespace picket::test {
namespace {

std::string decoded(std::string_view bytes) {
    return app::decodeText(QByteArray(bytes.data(), std::ssize(bytes)), "input");
}

/// Whatever was accepted must be saved and read again without loss.
void requireRoundTrip(const wsn::Scenario& scenario) {
    try {
        if (wsn::parseScenario(wsn::writeScenario(scenario), "saved") == scenario)
            return;
    } catch (const core::InputError& error) {
        throw std::logic_error(error.what());
    }
    throw std::logic_error("the scenario changed on saving");
}

void useRaster(const wsn::Raster& raster) {
    // A few cells, whatever the scale, keep each input quick.
    const double side = std::max(raster.width * raster.pixelWidth, raster.height * raster.pixelHeight);
    requireRoundTrip(wsn::scenarioOfRaster(raster, "input", side / 9));
}

void readScenario(std::string_view bytes) {
    const wsn::Scenario scenario = wsn::parseScenario(decoded(bytes), "input");
    requireRoundTrip(scenario);
    if (scenario.grid.cellCount() > 200)
        return;
    const std::vector<wsn::Sensor> sensors = scenario.enabledSensors();
    std::ignore =
        wsn::placementAsCsv(scenario, sensors, wsn::assess(scenario, sensors, {.trials = 10, .threads = 1}));
    std::ignore = wsn::rulesAsJson(scenario, sensors);
}

/// A library that was accepted must suit a scenario, and be saved and read again.
void readTypeLibrary(std::string_view bytes) {
    const wsn::Scenario scenario{.types = wsn::parseTypeLibrary(decoded(bytes), "input")};
    requireRoundTrip(scenario);
    const std::string saved = wsn::writeTypeLibrary(scenario);
    if (wsn::writeTypeLibrary({.types = wsn::parseTypeLibrary(saved, "saved")}) != saved)
        throw std::logic_error("the library changed on saving");
}

void readPositions(std::string_view bytes) {
    wsn::Scenario scenario{.grid = {4, 4}};
    wsn::addPositions(scenario, wsn::parsePositions(decoded(bytes), "input", &scenario), false);
    wsn::validate(scenario);
    requireRoundTrip(scenario);
}

/// Whatever follows a form feed is the table of quiet readings. Any constants found must suit a scenario.
void readReadings(std::string_view bytes) {
    const std::size_t split = bytes.find('\f');
    const wsn::Readings quiet = split == std::string_view::npos
                                    ? wsn::Readings{}
                                    : wsn::parseQuietReadings(decoded(bytes.substr(split + 1)), "quiet");
    const wsn::Calibration fit =
        wsn::calibrate(wsn::parseReadings(decoded(bytes.substr(0, split)), "input"), quiet);
    std::ignore = wsn::calibrationAsJson(fit);
    wsn::Scenario scenario{.grid = {4, 4}};
    wsn::applyCalibration(fit, scenario.signal);
    requireRoundTrip(scenario);
}

/// Of two rooms with a sensor each. Any fit must suit them, and be checked.
void readSurvey(std::string_view bytes) {
    wsn::Scenario site{.grid = {8, 4},
                       .sensors = {{"A", {1, 1}}, {"B", {7, 3}}},
                       .geoOrigin = wsn::GeoPoint{48, 11},
                       .materials = {{"brick", 10}},
                       .walls = {{"brick", {{4, 0}, {4, 4}}}},
                       .geometry = wsn::Geometry::Drawn};
    const wsn::Survey survey = wsn::parseSurvey(decoded(bytes), "input", site);
    std::ignore = wsn::checkSurvey(site, survey);
    const wsn::Calibration fit = wsn::calibrateSite(site, survey).fit;
    std::ignore = wsn::calibrationAsJson(fit);
    wsn::applyWithVote(fit, site);
    requireRoundTrip(site);
}

void readModel(std::string_view bytes) {
    std::ignore = core::minimise(core::Model(decoded(bytes), "input").problem(), {.maxEvaluations = 12});
}

void readRosMap(std::string_view bytes) {
    useRaster(
        wsn::rasterOfRosMap(wsn::parseRosMap(decoded(bytes), "input"), {3, 2, {0, 205, 254, 100, 50, 255}}));
}

/// Qt decodes the picture, so the bytes here are a width, a scale, and then the pixels themselves.
void readFloorPlan(std::string_view bytes) {
    const std::vector<std::uint8_t> values(bytes.begin(), bytes.end());
    const int width = values.empty() ? 1 : values[0] % 32 + 1;
    const int height = (static_cast<int>(values.size()) - 2) / width;
    if (height > 0)
        useRaster(wsn::rasterOfFloorPlan(
            {width, height, {values.begin() + 2, values.begin() + 2 + std::ptrdiff_t{width} * height}},
            (values[1] + 1) / 200.0));
}

/// What is handed on to GDAL must itself be whole.
void readDxf(std::string_view bytes) {
    const std::string visible = wsn::visiblePartOfDxf(bytes).text;
    try {
        std::ignore = wsn::visiblePartOfDxf(visible);
    } catch (const core::InputError& error) {
        if (error.fault().line > 0)
            throw std::logic_error(error.what());
    }
}

/// Poppler and librsvg decode a page. So the bytes here are a figure printed on it, a line end, and then
/// marks of ten bytes each: a paint, a shade and four corners.
void readSheet(std::string_view bytes) {
    constexpr std::size_t mostMarks = 20; // They keep each input quick.
    const std::string_view figure = bytes.substr(0, bytes.find('\n'));
    wsn::VectorSheet page{.texts = {{std::string(figure), {0.5, 0.5}, 0.1}}};
    page.marks.push_back({.parts = {{{0.2, 0.5}, {0.8, 0.5}}}});
    const std::vector<std::uint8_t> values(bytes.begin() + std::ssize(figure), bytes.end());
    for (std::size_t at = 1; at + 10 <= values.size() && page.marks.size() < mostMarks; at += 10) {
        wsn::Mark mark{static_cast<wsn::Mark::Paint>(values[at] % 4), {{}}, values[at + 1] * 0x010101U};
        mark.pen = mark.isArea() ? 0 : values[at] / 8000.0;
        for (const std::size_t corner : {2, 4, 6, 8, 2})
            mark.parts[0].push_back({values[at + corner] / 255.0, values[at + corner + 1] / 255.0});
        page.marks.push_back(mark);
    }
    std::ignore = wsn::doubtAboutScale(page, 20, 100);
    if (const std::optional<wsn::ShapeFile> file = wsn::shapesOfSheet(page, 20))
        requireRoundTrip(wsn::importShapes(*file, {.cellSize = 1,
                                                   .layerMaterials = wsn::sheetLayerMaterials(),
                                                   .geometry = wsn::Geometry::Drawn})
                             .scenario);
}

} // namespace

const std::map<std::string, Reader>& readers() {
    static const std::map<std::string, Reader> table{
        {"scenario", readScenario},
        {"types", readTypeLibrary},
        {"positions", readPositions},
        {"readings", readReadings},
        {"survey", readSurvey},
        {"model", readModel},
        {"ros", readRosMap},
        {"dxf", readDxf},
        {"floor-plan", readFloorPlan},
        {"sheet", readSheet},
        {"moving-ai",
         [](std::string_view bytes) { useRaster(wsn::parseMovingAiMap(decoded(bytes), "input")); }},
        {"esri", [](std::string_view bytes) { useRaster(wsn::parseEsriGrid(decoded(bytes), "input")); }}};
    return table;
}

bool feed(Reader reader, std::string_view bytes) {
    try {
        reader(bytes);
        return true;
    } catch (const core::InputError&) {
        return false;
    }
}

} // namespace picket::test
