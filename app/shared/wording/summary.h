#pragma once

#include "app/shared/wording/promise.h"
#include "wsn/plan.h"

/// Results in words, the same for the terminal, the editor and the report.
namespace picket::app {

struct Figure {
    std::string label;
    std::string exact;     ///< Empty where only the simulation gives it.
    std::string simulated; ///< With its interval; empty where there is none.
};

[[nodiscard]] std::vector<Figure> figuresOf(const wsn::Scenario& scenario, const wsn::Assessment& assessment);
/// Such as "13 sensors meet the requirements".
[[nodiscard]] std::string verdictOf(const wsn::Assessment& assessment);
/// The same with where it holds, for a title or a notice that has no room for `scopeOf`.
[[nodiscard]] std::string verdictOf(const wsn::Scenario& scenario, const wsn::Assessment& assessment);
/// The heading of the figures that are not simulated.
[[nodiscard]] std::string exactTitleOf(const wsn::Scenario& scenario);
/// What the search can and cannot claim about its count or cost.
[[nodiscard]] std::string claimOf(const wsn::Scenario& scenario, const wsn::Plan& plan,
                                  const wsn::PlanOptions& options);
/// Such as "43 found; at least 28 are needed.", for the lower bound `least`. Empty if that says nothing.
[[nodiscard]] std::string boundInWords(const wsn::Scenario& scenario, const wsn::Assessment& assessment,
                                       double least);
/// A sentence for each broken requirement.
[[nodiscard]] std::vector<std::string> reasonsOf(const wsn::Assessment& assessment);
[[nodiscard]] std::string sentenceOf(const wsn::Obstacle& obstacle);
[[nodiscard]] std::vector<std::string> notesOf(const wsn::Plan& plan);
/// A warning if `seconds` is more than half an hour; otherwise empty.
[[nodiscard]] std::string longWorkWarning(double seconds);

[[nodiscard]] std::string nameOf(const wsn::CellKind& kind);
/// As they are painted, without the zones.
[[nodiscard]] std::vector<int> cellsByKind(const wsn::Scenario& scenario);
/// For each kind, whether a cell or a zone has it.
[[nodiscard]] std::vector<bool> kindsInUse(const wsn::Scenario& scenario);

} // namespace picket::app
