#pragma once

#include "wsn/detail/site/site.h"
#include "wsn/plan.h"

namespace picket::wsn {

/// Why a type cannot be added to a layout.
struct UnusableType {
    std::string problem{};
    std::string remedy{};
};

/// The types that a search may use, and what they cost. Prices and budgets are whole numbers of *steps*, the
/// largest amount that divides every price. So sums are exact, and where all sensors are alike a cost is a
/// count.
class PriceList {
public:
    /// With a fixed count, every type costs one step.
    PriceList(const Site& site, const Layout& pins, const PlanOptions& options);

    /// Indices in the catalogue.
    [[nodiscard]] const std::vector<int>& usableTypes() const { return m_usable; }
    /// Why each other type is not.
    [[nodiscard]] const std::vector<UnusableType>& unusableTypes() const { return m_unusable; }
    /// By type, less the pinned sensors.
    [[nodiscard]] const std::vector<int>& stock() const { return m_stock; }

    [[nodiscard]] double of(int type) const { return m_prices[type]; }
    [[nodiscard]] double of(const Layout& layout) const;
    /// The lowest price above zero.
    [[nodiscard]] double unit() const { return m_unit; }
    [[nodiscard]] bool allAlike() const { return m_allAlike; }
    /// About how many sensors `budget` pays for; exactly, if all are alike.
    [[nodiscard]] int countFor(double budget) const {
        return static_cast<int>(std::min(1e6, std::round(budget / m_mean)));
    }

    /// What is left of an amount of money after the pinned sensors, and back.
    [[nodiscard]] double budgetFrom(double money) const;
    [[nodiscard]] double moneyFor(double budget) const;

private:
    void setPrices(const Scenario& scenario, bool counted);

    std::vector<int> m_usable, m_stock;
    std::vector<UnusableType> m_unusable;
    std::vector<double> m_prices;
    double m_step = 1; ///< In millionths of the money.
    double m_pinned = 0;
    double m_unit = 1;
    double m_mean = 1;
    bool m_allAlike = true;
};

} // namespace picket::wsn
