#include "wsn/detail/calibrate/loss_findings.h"

#include "core/base/text.h"
#include "wsn/detail/calibrate/tuning.h"

#include <fmt/format.h>

#include <numeric>

namespace picket::wsn::fitting {
namespace {

double marginOf(const LossFit& fit, int unknown) {
    return fit.margin(Eigen::VectorXd::Unit(fit.values().size(), unknown));
}

bool isOpen(const LossFit& fit, int unknown) {
    return !(std::abs(fit.inflation(unknown)) < openInflation);
}

bool isTied(const LossFit& fit, int loss) {
    return isOpen(fit, loss) || (fit.inflation(loss) > tiedInflation && marginOf(fit, loss) > closeMarginDb);
}

/// Whether the errors of a tied loss and of another unknown go together.
bool goTogether(const LossFit& fit, int loss, int other) {
    constexpr double amongLosses = 0.1; // Among n that always come together it is 1 / (n − 1).
    constexpr double withLaw = 0.7;     // Half of the variance. Every loss leans on the law a little.
    const double correlation = std::abs(fit.correlation(loss, other));
    return other < LossFit::FirstLoss ? correlation > withLaw
                                      : isTied(fit, other) && correlation > amongLosses;
}

/// For each unknown, a number that it shares with those that it cannot be told from.
std::vector<int> groupsOf(const LossFit& fit) {
    std::vector<int> groups(fit.values().size());
    std::iota(groups.begin(), groups.end(), 0);
    for (int loss = LossFit::FirstLoss; loss < std::ssize(groups); ++loss)
        for (int other = 0; other < loss && isTied(fit, loss); ++other)
            if (goTogether(fit, loss, other))
                std::ranges::replace(groups, int{groups[loss]}, int{groups[other]});
    return groups;
}

void addGroups(const LossFit& fit, const std::vector<int>& groups, Calibration& result) {
    for (int group = 0; group < std::ssize(groups); ++group) {
        if (std::ranges::count(groups, group) < 2)
            continue;
        std::vector<std::string>& names = result.inseparable.emplace_back();
        std::vector<std::string> quoted;
        bool open = false;
        for (int i = 0; i < std::ssize(groups); ++i) {
            if (groups[i] != group)
                continue;
            names.push_back(i == LossFit::Level   ? "energy"
                            : i == LossFit::Decay ? "decay"
                                                  : result.losses[i - LossFit::FirstLoss].material);
            quoted.push_back(i < LossFit::FirstLoss ? names.back() : core::inQuotes(names.back()));
            open = open || isOpen(fit, i);
        }
        result.warnings.push_back(
            {"inseparable",
             fmt::format("The survey cannot tell {} and {} apart, since they act together on {} ray. Only "
                         "their joint effect is measured. Add events whose rays cross each wall alone, and "
                         "some that cross none.",
                         fmt::join(quoted.begin(), quoted.end() - 1, ", "), quoted.back(),
                         open ? "every" : "nearly every")});
    }
}

} // namespace

FittedConstant constantOf(const LossFit& fit, int unknown) {
    const double value = fit.values()[unknown];
    if (isOpen(fit, unknown))
        return {value};
    const double margin = marginOf(fit, unknown);
    return {value, FittedConstant::Bounds{value - margin, value + margin}};
}

void addLosses(const LossFit& fit, const SurveyRays& traced, Calibration& result) {
    const std::vector<int> groups = groupsOf(fit);
    result.losses = traced.materials;
    for (int i = LossFit::FirstLoss; FittedLoss & loss : result.losses) {
        loss.decibels = constantOf(fit, i);
        if (loss.decibels.interval)
            loss.decibels.interval->low = std::max(0.0, loss.decibels.interval->low);
        if (fit.isHeld(i))
            result.warnings.push_back(
                {"no_loss",
                 fmt::format("Readings through {} are no weaker than others, so it gets {} dB, which "
                             "keeps it a wall. Check that it is drawn where it stands.",
                             core::inQuotes(loss.material), leastLossDb)});
        else if (std::ranges::count(groups, groups[i]) == 1 && marginOf(fit, i) > looseMarginDb)
            result.warnings.push_back(
                {"loose_loss",
                 fmt::format("The loss of {} is poorly known from {}. Add events behind it.",
                             core::inQuotes(loss.material), core::counted(loss.rays, "reading"))});
        ++i;
    }
    addGroups(fit, groups, result);
}

} // namespace picket::wsn::fitting
