#pragma once

#include "tests/app/gui/editor.h"

namespace picket::test {

/// With a walled room open, and two types: one for the ceiling, and a cheaper one for walls.
class TypesEditor : public Editor {
protected:
    TypesEditor() { open(typedRoom()); }

    static wsn::Scenario typedRoom() {
        std::vector<std::string> rows(8, "#..........#");
        rows.front() = rows.back() = "############";
        wsn::Scenario site = drawnSite(rows);
        site.types = {{.name = "dome", .cost = 90},
                      {.name = "wide", .cost = 60, .fieldOfViewDegrees = 110, .mount = wsn::Mount::Wall}};
        return site;
    }

    /// On the west wall, looking east, and selected.
    void hangSensor() const {
        document().edit("Hang", [](wsn::Scenario& site) {
            site.sensors = {{.id = "A", .position = {1.05, 4}, .type = "wide", .heading = 90}};
        });
        clickMap({1.05, 4});
    }
};

} // namespace picket::test
