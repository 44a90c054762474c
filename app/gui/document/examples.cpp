#include "app/gui/document/examples.h"

#include "app/shared/files/files.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace picket::gui {

std::vector<Example> shippedExamples() {
    const QJsonArray entries =
        QJsonDocument::fromJson(QByteArray::fromStdString(app::readText(":/layouts/examples.json"))).array();
    std::vector<Example> examples;
    for (const QJsonValue entry : entries) {
        Example example{entry["file"].toString(), entry["title"].toString(), entry["description"].toString()};
        const QJsonArray rooms = entry["rooms"].toArray();
        for (const QJsonValue room : rooms)
            example.rooms.push_back(
                {room["name"].toString().toStdString(), {room["x"].toDouble(), room["y"].toDouble()}});
        examples.push_back(std::move(example));
    }
    return examples;
}

wsn::Scenario plannedExample(const Example& example) {
    wsn::Scenario scenario = app::loadScenario(":/examples/" + example.file + ".json");
    scenario.name = example.title.toStdString();
    scenario.rooms = example.rooms;
    scenario.sensors = app::loadPositions(":/layouts/" + example.file + ".csv", &scenario).sensors;
    return scenario;
}

} // namespace picket::gui
