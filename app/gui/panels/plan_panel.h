#pragma once

#include "app/gui/actions/plan_actions.h"

#include <QWidget>

namespace picket::gui {

/// What to plan for and how, with the buttons that start and stop it.
class PlanPanel : public QWidget {
public:
    PlanPanel(Planning& planning, const PlanActions& actions);
};

} // namespace picket::gui
