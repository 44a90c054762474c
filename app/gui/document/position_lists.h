#pragma once

#include "app/gui/document/document.h"
#include "wsn/formats.h"

/// Edits that are the same for sensors, candidates and gateways. They throw as `Document::edit` does.
namespace picket::gui {

enum class List { Sensors, Candidates, Gateways };

/// Such as "sensor".
[[nodiscard]] std::string nounOf(List list);
[[nodiscard]] std::vector<wsn::Sensor> entriesOf(const wsn::Scenario& scenario, List list);
/// Whether the list's entries have a type and a heading.
[[nodiscard]] bool hasTypes(const wsn::Scenario& scenario, List list);
/// Empty for a candidate that may take any.
[[nodiscard]] std::string typeNameOf(const wsn::Scenario& scenario, List list, const wsn::Sensor& entry);
/// The row of the nearest entry within `tolerance`; -1 if there is none.
[[nodiscard]] int entryNear(const wsn::Scenario& scenario, List list, wsn::Point at, double tolerance);
/// The first gateway brings a network with it, and the last takes the network away.
void setEntries(wsn::Scenario& scenario, List list, std::vector<wsn::Sensor> entries);

/// Gives them new ids. New sensors become the selection.
void addEntries(Document& document, List list, std::vector<wsn::Sensor> added,
                Gesture gesture = Gesture::None);
/// `rows` rise.
void removeEntries(Document& document, List list, const std::vector<int>& rows);
/// Entries with the ids of existing ones replace them. Returns what happened, in words.
[[nodiscard]] QString mergeEntries(Document& document, List list, const wsn::PositionList& added);
/// Tab-separated, with a header, as spreadsheets paste it.
[[nodiscard]] QString entriesAsText(const wsn::Scenario& scenario, List list, const std::vector<int>& rows);

} // namespace picket::gui
