#include "app/shared/files/readings.h"

#include "app/shared/files/files.h"
#include "app/shared/files/gdal_files.h"

namespace picket::app {
namespace {

template <class Parse, class... Context>
auto loadWith(const Parse& parse, const QString& path, const Context&... context) {
    std::vector<std::string> notes;
    refuseForeignFormat(path);
    auto table = parse(needsGdal(path) ? readAsTable(path, true, notes) : readText(path, &notes),
                       path.toStdString(), context...);
    table.notes.insert(table.notes.begin(), notes.begin(), notes.end());
    return table;
}

} // namespace

wsn::Readings loadReadings(const QString& path) {
    return loadWith(wsn::parseReadings, path);
}

wsn::Readings loadQuietReadings(const QString& path) {
    return loadWith(wsn::parseQuietReadings, path);
}

wsn::Survey loadSurvey(const QString& path, const wsn::Scenario& site) {
    return loadWith(wsn::parseSurvey, path, site);
}

} // namespace picket::app
