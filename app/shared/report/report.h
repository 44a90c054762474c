#pragma once

#include "app/shared/painting/figure.h"
#include "wsn/survey.h"

#include <array>
#include <stop_token>

namespace picket::app {

enum class Paper { A4, A3, Letter };
inline constexpr std::array<std::string_view, 3> paperNames{"a4", "a3", "letter"};

/// Whom a report is for.
struct ReportParts {
    bool client = true;    ///< The promise, the price, the assumptions in plain words, and the plan.
    bool installer = true; ///< The plan, where each sensor goes, and the test on site.
    bool appendix = true;  ///< The model's figures, the lower bound, and the commands that repeat them.
};
inline constexpr std::array<std::string_view, 3> reportPartNames{"client", "installer", "appendix"};
/// @throws core::InputError if none is chosen.
void requireAPart(const ReportParts& parts);

struct ReportOptions {
    Paper paper = Paper::A4;
    std::uint64_t seed = 1; ///< The simulation's.
    /// The files that the figures came from, for the commands that repeat them. Any may be empty.
    QString scenario{}, placement{}, candidates{};
    std::optional<std::string> alternative{}; ///< The stored one whose sensors these are.
    bool unsaved = false;                     ///< Whether the design differs from the scenario's file.
    /// From a plan of the same problem. Without one the appendix works it out, which is slow on a large site.
    std::optional<double> lowerBound{};
    std::shared_ptr<const wsn::Survey> survey{}; ///< If there is one, it gets a page.
    ReportParts parts{};
};

/// A PDF for a client and an installer. Needs a QGuiApplication, for its fonts. Returns a sentence for each
/// thing that it had to leave out.
/// @throws wsn::Cancelled if it is stopped, with nothing written.
[[nodiscard]] std::vector<std::string> writeReport(const QString& path, const wsn::Scenario& scenario,
                                                   const wsn::Assessment& assessment,
                                                   const ReportOptions& options,
                                                   const std::stop_token& stop = {});

} // namespace picket::app
