#include "core/detail/covering.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cmath>
#include <numeric>

namespace picket::core {
namespace {

constexpr double roundingShare = 1e-8; ///< Above the error of a sum of ten million doubles.
/// Factors cannot bring anything back from 0, and a problem without a solution would overflow.
constexpr double leastFactored = 1e-9;
constexpr double mostFactored = 1e15;
constexpr double negligibleAmount = 4e-4; ///< Amounts stop there, so that they can soon grow again.
constexpr double largestFactor = 4;       ///< In one step, so that a poor start does not swing far.
constexpr int fittings = 4; ///< Each takes up slack that the last left. More gain next to nothing.
/// A column that is not bought, and is looser than this, sits out some steps.
constexpr double nearlyTight = 0.99;
constexpr int stepsSatOut = 8;
constexpr double averagedShare = 0.3; ///< Of the steps. The multipliers circle, and their mean lies within.
constexpr double newRowShare = 0.2;   ///< Of the usual multiplier, for a row that has just been added.
constexpr double idleRowShare = 0.03; ///< Of the same, below which a row is idle.

double worthOf(const Covering::Column& column, std::span<const double> multipliers) {
    return std::transform_reduce(column.entries.begin(), column.entries.end(), 0.0, std::plus(),
                                 [&](Covering::Entry entry) { return entry.share * multipliers[entry.row]; });
}

double tamed(double factor) {
    return std::clamp(factor, 1 / largestFactor, largestFactor);
}

// Neighbouring columns are worth nearly the same, so amounts need long strides to tell them apart. The
// iteration stays stable only if the multipliers' strides are as much shorter.
double longStride(double factor) {
    return tamed(factor * factor * factor * factor);
}

double shortStride(double factor) {
    return std::sqrt(std::sqrt(tamed(factor)));
}

/// Whether some column has a share of each row.
std::vector<char> askingRows(const Covering& problem) {
    std::vector<char> asks(problem.rows);
    for (const Covering::Column& column : problem.columns)
        for (const Covering::Entry entry : column.entries)
            asks[entry.row] = 1;
    return asks;
}

} // namespace

float roundedUpShare(double share, double most) {
    constexpr double aboveRounding = 1 + 2e-7;
    constexpr double leastShare = 1e-20; // Clear of the floats that lose digits.
    return static_cast<float>(std::clamp(share * aboveRounding, leastShare, most));
}

double entriesOf(const Covering& problem) {
    std::size_t sum = 0;
    for (const Covering::Column& column : problem.columns)
        sum += column.entries.size();
    return static_cast<double>(sum);
}

double dualValue(const Covering& problem, std::span<const double> multipliers) {
    std::vector<std::pair<double, const Covering::Column*>> bargains;
    const std::vector<char> asks = askingRows(problem);
    for (const Covering::Column& column : problem.columns) {
        const double worth = worthOf(column, multipliers) * (1 + roundingShare);
        if (const double profit = worth - problem.kinds[column.kind].price; profit > 0)
            bargains.emplace_back(profit, &column);
    }
    std::ranges::sort(bargains, std::greater());
    double value =
        std::inner_product(multipliers.begin(), multipliers.end(), asks.begin(), 0.0) * (1 - roundingShare);
    std::vector<Covering::Kind> left = problem.kinds;
    for (const auto& [profit, column] : bargains) {
        double& stock = left[column->kind].stock;
        const double bought = column->once ? std::min(1.0, stock) : stock;
        value -= bought * profit;
        stock -= bought;
    }
    return value;
}

std::vector<Covering> independentParts(Covering problem) {
    boost::disjoint_sets_with_storage<> groups(problem.rows);
    std::erase_if(problem.columns, [](const Covering::Column& column) { return column.entries.empty(); });
    for (const Covering::Column& column : problem.columns)
        for (const Covering::Entry entry : column.entries)
            groups.union_set(column.entries[0].row, entry.row);
    std::vector<Covering> parts;
    std::vector<int> partOfGroup(problem.rows, -1);
    std::vector<int> ownRow(problem.rows, -1);
    for (Covering::Column& column : problem.columns) {
        int& index = partOfGroup[groups.find_set(column.entries[0].row)];
        if (index < 0) {
            index = static_cast<int>(parts.size());
            parts.push_back({.kinds = problem.kinds});
        }
        for (Covering::Entry& entry : column.entries) {
            if (ownRow[entry.row] < 0)
                ownRow[entry.row] = parts[index].rows++;
            entry.row = ownRow[entry.row];
        }
        parts[index].columns.push_back(std::move(column));
    }
    return parts;
}

double leastWholePrice(std::span<const Covering::Kind> kinds, double least) {
    constexpr double mostListed = 1e6; // Beyond it the sums lie so close together that little is gained.
    least = std::ceil(least);
    double dearest = 0;
    for (const Covering::Kind& kind : kinds)
        dearest = std::max(dearest, kind.stock > 0 ? kind.price : 0);
    if (least + dearest > mostListed)
        return least;
    std::vector<bool> isSum(static_cast<std::size_t>(least + dearest) + 1);
    isSum[0] = true;
    for (const Covering::Kind& kind : kinds)
        for (auto sum = static_cast<std::size_t>(kind.price); kind.stock > 0 && sum < isSum.size(); ++sum)
            isSum[sum] = isSum[sum] || isSum[sum - static_cast<std::size_t>(kind.price)];
    const auto first = std::find(isSum.begin() + static_cast<std::ptrdiff_t>(least), isSum.end(), true);
    return first == isSum.end() ? least : static_cast<double>(first - isSum.begin());
}

CoveringDual::CoveringDual(Covering& problem) : m_problem(problem), m_multipliers(problem.rows, 1) {
    double highest = leastFactored;
    for (const Covering::Kind& kind : problem.kinds)
        highest = std::max(highest, kind.price);
    m_prices.reserve(problem.kinds.size());
    for (const Covering::Kind& kind : problem.kinds)
        m_prices.push_back(kind.price > 0 ? kind.price : highest);
    m_multipliers = fitted(std::move(m_multipliers));

    std::vector<double> sums(problem.rows);
    for (const Covering::Column& column : problem.columns)
        for (const Covering::Entry entry : column.entries)
            sums[entry.row] += entry.share;
    for (Covering::Column& column : problem.columns) {
        double shares = leastFactored;
        double crowd = leastFactored;
        for (const Covering::Entry entry : column.entries) {
            shares += entry.share;
            crowd += entry.share * sums[entry.row];
        }
        column.amount = std::max(negligibleAmount, shares / crowd);
    }
}

double CoveringDual::tightness(const Covering::Column& column) const {
    return worthOf(column, m_multipliers) / m_prices[column.kind];
}

// The rows see each amount one step ahead, which damps what would otherwise circle for ever.
void CoveringDual::step(std::span<Covering::Column* const> columns) {
    std::vector<double> covered(m_problem.rows);
    std::vector<double> bought(m_prices.size());
    for (Covering::Column* const own : columns) {
        Covering::Column& column = *own;
        const double before = std::max(column.amount, negligibleAmount);
        column.amount = std::clamp(before * longStride(tightness(column)), negligibleAmount,
                                   column.once ? 1 : mostFactored);
        const double ahead = column.amount * column.amount / before;
        if (column.amount == negligibleAmount)
            continue;
        bought[column.kind] += ahead;
        for (const Covering::Entry entry : column.entries)
            covered[entry.row] += entry.share * ahead;
    }
    for (int row = 0; row < m_problem.rows; ++row)
        m_multipliers[row] =
            std::clamp(m_multipliers[row] * shortStride(1 / std::max(covered[row], leastFactored)),
                       leastFactored, mostFactored);
    for (std::size_t kind = 0; kind < m_prices.size(); ++kind) {
        const auto [price, stock] = m_problem.kinds[kind];
        m_prices[kind] =
            std::clamp(m_prices[kind] * std::sqrt(shortStride(bought[kind] / std::max(stock, leastFactored))),
                       std::max(price, leastFactored), std::max(price, mostFactored));
    }
}

std::vector<double> CoveringDual::fitted(std::vector<double> multipliers) const {
    std::vector<double> tightest(m_problem.rows);
    for (const Covering::Column& column : m_problem.columns) {
        const double own = worthOf(column, multipliers) / m_prices[column.kind];
        for (const Covering::Entry entry : column.entries)
            tightest[entry.row] = std::max(tightest[entry.row], own);
    }
    for (int row = 0; row < m_problem.rows; ++row)
        multipliers[row] = tightest[row] > 0 ? multipliers[row] / tightest[row] / (1 + 2 * roundingShare) : 0;
    return multipliers;
}

void CoveringDual::improve(int steps, const std::function<bool()>& stopped) {
    if (std::ssize(m_multipliers) < m_problem.rows)
        m_multipliers.resize(m_problem.rows, newRowShare * usualMultiplier());
    std::vector<Covering::Column*> active;
    std::vector<double> sums(m_problem.rows);
    int summed = 0;
    for (int done = 0; done < steps && !stopped(); ++done) {
        if (done % stepsSatOut == 0) {
            active.clear();
            for (Covering::Column& column : m_problem.columns)
                if (column.amount > negligibleAmount || tightness(column) >= nearlyTight)
                    active.push_back(&column);
        }
        step(active);
        if (steps - done <= averagedShare * steps) {
            std::ranges::transform(sums, m_multipliers, sums.begin(), std::plus());
            ++summed;
        }
    }
    if (summed > 0)
        std::ranges::transform(sums, m_multipliers.begin(), [summed](double sum) { return sum / summed; });
}

double CoveringDual::usualMultiplier() const {
    const std::vector<char> asks = askingRows(m_problem);
    double sum = leastFactored;
    double squares = 0;
    for (std::size_t row = 0; row < m_multipliers.size(); ++row) {
        sum += asks[row] * m_multipliers[row];
        squares += asks[row] * m_multipliers[row] * m_multipliers[row];
    }
    return squares / sum;
}

std::vector<char> CoveringDual::busyRows() const {
    const double least = idleRowShare * usualMultiplier();
    std::vector<char> busy = askingRows(m_problem);
    for (std::size_t row = 0; row < m_multipliers.size(); ++row)
        if (m_multipliers[row] < least)
            busy[row] = 0;
    return busy;
}

double CoveringDual::value() const {
    std::vector<double> multipliers = fitted(m_multipliers);
    for (int done = 1; done < fittings; ++done)
        multipliers = fitted(std::move(multipliers));
    // A column that is bought only once may well be worth more than its price.
    const bool allOnce = std::ranges::all_of(m_problem.columns, &Covering::Column::once);
    return std::max(
        {0.0, dualValue(m_problem, multipliers), allOnce ? dualValue(m_problem, m_multipliers) : 0});
}

} // namespace picket::core
