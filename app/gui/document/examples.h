#pragma once

#include "wsn/scenario.h"

#include <QString>

namespace picket::gui {

/// A shipped scenario that the editor offers. Its layout is stored apart from it, in resources/layouts, so
/// that whoever plans from the scenario's file starts from nothing.
struct Example {
    QString file; ///< Without folder or ending.
    QString title;
    QString description;
    std::vector<wsn::RoomLabel> rooms{};
};

/// The one to start from comes first.
[[nodiscard]] std::vector<Example> shippedExamples();
/// With its title, room names and stored layout.
[[nodiscard]] wsn::Scenario plannedExample(const Example& example);

} // namespace picket::gui
