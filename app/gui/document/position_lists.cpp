#include "app/gui/document/position_lists.h"

#include "core/base/text.h"
#include "wsn/editing/editing.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/measures.h"

#include <fmt/core.h>

#include <numeric>

namespace picket::gui {
namespace {

std::string prefixOf(List list) {
    return list == List::Sensors ? "S" : list == List::Candidates ? "C" : "G";
}

double widestRadiusOf(const wsn::Scenario& scenario) {
    double widest = 0;
    for (const wsn::SensorType& type : wsn::typesOf(scenario))
        widest = std::max(widest, wsn::radiusOf(scenario, type).value_or(8 * scenario.grid.cellSize));
    return widest;
}

void editEntries(Document& document, List list, const std::string& verb, std::size_t count,
                 const std::function<void(std::vector<wsn::Sensor>&, wsn::Scenario&)>& change,
                 Gesture gesture = Gesture::None) {
    const auto whole = [&](wsn::Scenario& scenario) {
        std::vector<wsn::Sensor> entries = entriesOf(scenario, list);
        change(entries, scenario);
        setEntries(scenario, list, std::move(entries));
    };
    document.edit(QString::fromStdString(fmt::format("{} {}", verb, core::counted(count, nounOf(list)))),
                  whole, gesture);
}

} // namespace

std::string nounOf(List list) {
    return list == List::Sensors ? "sensor" : list == List::Candidates ? "candidate" : "gateway";
}

std::vector<wsn::Sensor> entriesOf(const wsn::Scenario& scenario, List list) {
    if (list != List::Gateways)
        return list == List::Sensors ? scenario.sensors : scenario.candidates;
    std::vector<wsn::Sensor> entries;
    for (const wsn::Point at : scenario.network.value_or(wsn::Network{}).gateways)
        entries.push_back({fmt::format("{}{}", prefixOf(list), entries.size() + 1), at});
    return entries;
}

bool hasTypes(const wsn::Scenario& scenario, List list) {
    return list != List::Gateways && !scenario.types.empty();
}

std::string typeNameOf(const wsn::Scenario& scenario, List list, const wsn::Sensor& entry) {
    return list == List::Sensors && entry.type.empty() ? wsn::typeOf(scenario, entry).name : entry.type;
}

int entryNear(const wsn::Scenario& scenario, List list, wsn::Point at, double tolerance) {
    return wsn::nearestWithin(wsn::positionsOf(entriesOf(scenario, list)), at, tolerance);
}

void setEntries(wsn::Scenario& scenario, List list, std::vector<wsn::Sensor> entries) {
    if (list == List::Sensors) {
        scenario.sensors = std::move(entries);
    } else if (list == List::Candidates) {
        for (wsn::Sensor& entry : entries)
            entry = {
                .id = entry.id, .position = entry.position, .type = entry.type, .heading = entry.heading};
        scenario.candidates = std::move(entries);
    } else if (entries.empty()) {
        scenario.network.reset();
    } else {
        wsn::Network network = scenario.network.value_or(wsn::Network{.range = 2 * widestRadiusOf(scenario)});
        network.gateways = wsn::positionsOf(entries);
        scenario.network = std::move(network);
    }
}

void addEntries(Document& document, List list, std::vector<wsn::Sensor> added, Gesture gesture) {
    std::vector<int> rows(added.size());
    std::iota(rows.begin(), rows.end(), static_cast<int>(document.scenario().sensors.size()));
    editEntries(
        document, list, "Add", rows.size(),
        [&](auto& entries, auto&) { wsn::appendNumbered(entries, std::move(added), prefixOf(list)); },
        gesture);
    if (list == List::Sensors)
        document.select(std::move(rows));
}

void removeEntries(Document& document, List list, const std::vector<int>& rows) {
    editEntries(document, list, "Delete", rows.size(), [&rows](std::vector<wsn::Sensor>& entries, auto&) {
        std::vector<wsn::Sensor> kept;
        for (int row = 0; row < std::ssize(entries); ++row)
            if (!std::ranges::binary_search(rows, row))
                kept.push_back(std::move(entries[row]));
        entries = std::move(kept);
    });
}

QString mergeEntries(Document& document, List list, const wsn::PositionList& added) {
    std::size_t replaced = 0;
    editEntries(document, list, "Bring in", added.sensors.size(),
                [&](auto& entries, wsn::Scenario& scenario) {
                    replaced = wsn::mergePositions(entries, added, prefixOf(list));
                    if (added.geoOrigin)
                        scenario.geoOrigin = added.geoOrigin;
                });
    std::string text = fmt::format("Added {}", core::counted(added.sensors.size() - replaced, nounOf(list)));
    if (replaced > 0)
        text += fmt::format(", and replaced {} with the same id", replaced);
    for (const std::string& note : added.notes)
        text += fmt::format(". {}", note);
    return QString::fromStdString(text + ".");
}

QString entriesAsText(const wsn::Scenario& scenario, List list, const std::vector<int>& rows) {
    const std::vector<wsn::Sensor> entries = entriesOf(scenario, list);
    core::CsvWriter table = core::CsvWriter::withTabs();
    table.texts({"id", "x", "y"});
    if (list == List::Sensors)
        table.texts({"pinned", "enabled"});
    const bool typed = hasTypes(scenario, list);
    if (typed)
        table.texts({"type", "heading_deg"});
    table.endRow();
    for (const int row : rows) {
        const wsn::Sensor& entry = entries[row];
        table.text(entry.id).number(entry.position.x).number(entry.position.y);
        if (list == List::Sensors)
            table.texts({entry.pinned ? "true" : "false", entry.enabled ? "true" : "false"});
        if (typed) {
            table.text(typeNameOf(scenario, list, entry));
            entry.heading ? table.number(*entry.heading) : table.text("");
        }
        table.endRow();
    }
    return QString::fromStdString(table.result());
}

} // namespace picket::gui
