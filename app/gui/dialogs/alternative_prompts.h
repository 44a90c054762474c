#pragma once

#include "app/gui/document/workspace.h"

class QWidget;

/// The questions that make or change an alternative. Each acts on its answer.
namespace picket::gui {

void askToKeepLayout(QWidget* parent, Document& document);
void askToRenameAlternative(QWidget* parent, Document& document, std::size_t index);
/// It suggests half of what the current layout costs.
void askToPlanForBudget(QWidget* parent, Workspace& workspace);

} // namespace picket::gui
