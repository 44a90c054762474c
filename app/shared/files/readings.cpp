#include "app/shared/files/readings.h"

#include "app/shared/files/files.h"

namespace picket::app {
namespace {

wsn::Readings loadWith(decltype(wsn::parseReadings)& parse, const QString& path) {
    std::vector<std::string> notes;
    wsn::Readings table = parse(readText(path, &notes), path.toStdString());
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

} // namespace picket::app
