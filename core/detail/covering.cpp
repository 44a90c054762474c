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
constexpr double negligibleAmount = 1e-5; ///< Amounts stop there, so that they can soon grow again.
constexpr double largestFactor = 4;       ///< In one step, so that a poor start does not swing far.
constexpr int fittings = 4; ///< Each takes up slack that the last left. More gain next to nothing.

double worthOf(const Covering::Column& column, std::span<const double> multipliers) {
    return std::transform_reduce(column.entries.begin(), column.entries.end(), 0.0, std::plus(),
                                 [&](Covering::Entry entry) { return entry.share * multipliers[entry.row]; });
}

double tamed(double factor) {
    return std::clamp(factor, 1 / largestFactor, largestFactor);
}

} // namespace

double dualValue(const Covering& problem, std::span<const double> multipliers) {
    std::vector<std::pair<double, const Covering::Column*>> bargains;
    std::vector<char> asks(problem.rows);
    for (const Covering::Column& column : problem.columns) {
        const double worth = worthOf(column, multipliers) * (1 + roundingShare);
        if (const double profit = worth - problem.kinds[column.kind].price; profit > 0)
            bargains.emplace_back(profit, &column);
        for (const Covering::Entry entry : column.entries)
            asks[entry.row] = 1;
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
void CoveringDual::step() {
    std::vector<double> covered(m_problem.rows);
    std::vector<double> bought(m_prices.size());
    for (Covering::Column& column : m_problem.columns) {
        const double before = column.amount;
        column.amount =
            std::clamp(before * tamed(tightness(column)), negligibleAmount, column.once ? 1 : mostFactored);
        const double ahead = column.amount * column.amount / before;
        if (column.amount == negligibleAmount)
            continue;
        bought[column.kind] += ahead;
        for (const Covering::Entry entry : column.entries)
            covered[entry.row] += entry.share * ahead;
    }
    for (int row = 0; row < m_problem.rows; ++row)
        m_multipliers[row] = std::clamp(m_multipliers[row] * tamed(1 / std::max(covered[row], leastFactored)),
                                        leastFactored, mostFactored);
    for (std::size_t kind = 0; kind < m_prices.size(); ++kind) {
        const auto [price, stock] = m_problem.kinds[kind];
        m_prices[kind] =
            std::clamp(m_prices[kind] * std::sqrt(tamed(bought[kind] / std::max(stock, leastFactored))),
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
    for (int done = 0; done < steps && !stopped(); ++done)
        step();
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
