#pragma once

#include <functional>
#include <span>
#include <vector>

namespace picket::core {

/// Buy columns, for the least price, so that the shares in each row add up to 1. A row that no column has a
/// share of asks for nothing.
struct Covering {
    struct Kind {
        double price = 1; ///< Of each of its columns.
        double stock = 0; ///< How many of them may be bought in all.
    };
    struct Entry {
        int row = 0;
        float share = 0;
    };
    struct Column {
        int kind = 0;
        bool once = false; ///< Otherwise it may be bought again and again.
        std::vector<Entry> entries{};
        double amount = 1; ///< How much of it the linear relaxation buys, as far as that has been solved.
    };

    int rows = 0;
    std::vector<Kind> kinds{};
    std::vector<Column> columns{};
};

/// A float that is at least `share`, and above 0, but no more than `most`.
[[nodiscard]] float roundedUpShare(double share, double most);

/// How many there are in all the columns, which says how long a step takes.
[[nodiscard]] double entriesOf(const Covering& problem);

/// What no solution can cost less than, by duality, whichever multipliers from 0 up the rows are given.
/// Rounding errors have been taken off.
[[nodiscard]] double dualValue(const Covering& problem, std::span<const double> multipliers);

/// Problems that share no row and no column. Each has the whole stock, so their bounds add up to one for all.
[[nodiscard]] std::vector<Covering> independentParts(Covering problem);

/// The least that some whole columns can cost if they cost `least` at least. Prices must be whole numbers.
[[nodiscard]] double leastWholePrice(std::span<const Covering::Kind> kinds, double least);

/// Seeks the multipliers with the highest dual value. Amounts grow with what a column is worth over its
/// price, and multipliers with what a row lacks. Both change by factors, so there is no step size to choose.
/// Columns may be replaced between calls, and rows may be added before `improve`.
class CoveringDual {
public:
    explicit CoveringDual(Covering& problem);

    void improve(int steps, const std::function<bool()>& stopped);
    /// A dual value, from the multipliers as they stand.
    [[nodiscard]] double value() const;
    /// What the column's shares are worth, over its price. Those near 1 hold the bound down.
    [[nodiscard]] double tightness(const Covering::Column& column) const;
    /// By row, 0 if it is idle: the bound would be much the same without it.
    [[nodiscard]] std::vector<char> busyRows() const;

    /// Multipliers at which no column is worth more than `priceOf` its kind.
    [[nodiscard]] std::vector<double> multipliers() const { return fitted(m_multipliers); }
    /// It is raised where the stock runs out.
    [[nodiscard]] double priceOf(int kind) const { return m_prices[kind]; }

private:
    /// The mean of the multipliers, each weighted by itself.
    [[nodiscard]] double usualMultiplier() const;
    void step(std::span<Covering::Column* const> columns);
    /// Scales each multiplier so that the tightest of its columns is worth just its price.
    [[nodiscard]] std::vector<double> fitted(std::vector<double> multipliers) const;

    Covering& m_problem;
    std::vector<double> m_multipliers;
    std::vector<double> m_prices; ///< By kind, and raised where the stock runs out.
};

} // namespace picket::core
