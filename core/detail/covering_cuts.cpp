#include "core/detail/covering_cuts.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

namespace picket::core {
namespace {

// Chosen on the lower bounds of sensor plans. They decide how deep the cuts are, never whether they hold.
constexpr std::array<float, 8> partsToTry{1.02F, 1.2F, 1.35F, 1.5F, 1.7F, 2.02F, 2.4F, 3.05F};
constexpr std::size_t mostRowsInCut = 4;
constexpr double leastAmount = 0.003; ///< Smaller amounts are many, and add up to little.
constexpr double mostSlack = 0.1;     ///< A row with more to spare is seldom part of a deep cut.
constexpr double leastDepth = 0.02;
constexpr std::size_t mostPartners =
    6; ///< Rows tried as the next of a cut, from those that share much to those that share little.

template <class T>
T roundedShare(T mean, T parts) {
    const auto wholeParts = static_cast<T>(static_cast<int>(parts));
    const auto own = static_cast<T>(static_cast<int>(mean * parts));
    return (own + std::min<T>(1, (mean * parts - own) / (parts - wholeParts))) / (wholeParts + 1);
}

/// Grows a cut from one row, each time by the row that makes it deepest.
class CutSearch {
public:
    CutSearch(const Covering& problem, const std::function<bool(int)>& usable)
        : m_rows(problem.rows), m_overlaps(problem.rows) {
        std::vector<double> covered(problem.rows);
        for (const Covering::Column& column : problem.columns)
            if (column.amount >= leastAmount)
                for (const Covering::Entry entry : column.entries)
                    covered[entry.row] += column.amount * entry.share;
        for (const Covering::Column& column : problem.columns) {
            if (column.amount < leastAmount)
                continue;
            Covering::Column& own = m_columns.emplace_back(Covering::Column{.amount = column.amount});
            for (const Covering::Entry entry : column.entries) {
                if (covered[entry.row] < 1 + mostSlack && usable(entry.row)) {
                    own.entries.push_back(entry);
                    m_rows[entry.row].push_back({static_cast<int>(m_columns.size()) - 1, entry.share});
                }
            }
        }
        m_sums.resize(m_columns.size());
    }

    /// The deepest on the way, and its depth.
    std::pair<double, Cut> growFrom(int first) {
        std::pair<double, Cut> deepest;
        std::vector<int> rows;
        for (std::vector<int> partners{first}; !partners.empty() && !m_rows[first].empty();
             partners = partnersOf(rows)) {
            const Step step = bestStep(partners, rows.size() + 1);
            rows.push_back(step.row);
            for (const auto [column, share] : m_rows[step.row])
                if (std::exchange(m_sums[column], m_sums[column] + share) == 0)
                    m_touched.push_back(column);
            if (step.depth > deepest.first)
                deepest = {step.depth, {rows, step.parts}};
        }
        for (const int column : m_touched)
            m_sums[column] = 0;
        m_touched.clear();
        return deepest;
    }

private:
    struct Share {
        int column;
        float share;
    };
    struct Step {
        double depth = -HUGE_VAL;
        int row = 0;
        double parts = 0;
    };
    using ByParts = std::array<float, partsToTry.size()>;

    static void addRounded(ByParts& covered, float mean, double amount) {
        for (std::size_t i = 0; i < covered.size(); ++i)
            covered[i] += static_cast<float>(amount) * roundedShare(mean, partsToTry[i]);
    }

    [[nodiscard]] Step bestStep(std::span<const int> partners, std::size_t size) const {
        const float each = 1.0F / static_cast<float>(size);
        ByParts before{};
        float plainBefore = 0;
        for (const int column : m_touched) {
            addRounded(before, m_sums[column] * each, m_columns[column].amount);
            plainBefore += m_sums[column] * each * static_cast<float>(m_columns[column].amount);
        }
        Step best;
        for (const int row : partners) {
            ByParts covered = before;
            double plain = plainBefore;
            for (const auto [column, share] : m_rows[row]) {
                addRounded(covered, m_sums[column] * each, -m_columns[column].amount);
                addRounded(covered, (m_sums[column] + share) * each, m_columns[column].amount);
                plain += share * each * m_columns[column].amount;
            }
            // What the mean row itself lacks is no merit of the cut.
            const auto least = std::ranges::min_element(covered);
            if (const double depth = std::min(1.0, plain) - *least; depth > best.depth)
                best = {depth, row, partsToTry[least - covered.begin()]};
        }
        return best;
    }

    std::vector<int> partnersOf(const std::vector<int>& rows) {
        std::vector<int> partners;
        if (rows.size() == mostRowsInCut)
            return partners;
        for (const int column : m_touched)
            for (const auto [row, share] : m_columns[column].entries)
                if (std::exchange(m_overlaps[row],
                                  m_overlaps[row] + m_columns[column].amount * share * m_sums[column]) == 0)
                    partners.push_back(row);
        std::vector<std::pair<double, int>> ranked;
        ranked.reserve(partners.size());
        for (const int row : partners)
            if (const double overlap = std::exchange(m_overlaps[row], 0); std::ranges::count(rows, row) == 0)
                ranked.emplace_back(-overlap, row);
        std::ranges::sort(ranked);
        partners.resize(std::min(ranked.size(), mostPartners));
        for (std::size_t i = 0; i < partners.size(); ++i)
            partners[i] = ranked[i * ranked.size() / partners.size()].second;
        return partners;
    }

    std::vector<Covering::Column>
        m_columns; ///< Those that are bought, with their rows that have little slack.
    std::vector<std::vector<Share>> m_rows;
    std::vector<float> m_sums;  ///< By column, over the rows of the cut so far.
    std::vector<int> m_touched; ///< The columns that have a sum.
    std::vector<double> m_overlaps;
};

} // namespace

double Cut::shareFor(double sum) const {
    constexpr double aboveRounding = 1 + 1e-12;
    return aboveRounding *
           roundedShare(aboveRounding * std::min(1.0, sum / static_cast<double>(rows.size())), parts);
}

void CutRows::add(std::span<const Cut> cuts, Covering& problem) {
    const int first = problem.rows;
    m_cuts.resize(first);
    m_users.resize(first + cuts.size());
    for (const Cut& cut : cuts) {
        for (const int row : cut.rows)
            m_users[row].push_back(problem.rows);
        m_cuts.push_back(cut);
        ++problem.rows;
    }
    for (Covering::Column& column : problem.columns)
        appendEntries(column.entries, first);
}

void CutRows::appendEntries(std::vector<Covering::Entry>& entries, int firstCut) const {
    thread_local std::vector<double> sums; // By row, and all 0 between calls.
    sums.resize(std::max(sums.size(), m_cuts.size()));
    const std::size_t given = entries.size();
    for (std::size_t i = 0; i < given; ++i) {
        const auto [row, share] = entries[i];
        if (row >= std::ssize(m_users))
            continue;
        for (const int cut : m_users[row])
            if (cut >= firstCut && std::exchange(sums[cut], sums[cut] + share) == 0 && share > 0)
                entries.push_back({cut});
    }
    for (auto& [cut, share] : std::span(entries).subspan(given))
        share = roundedUpShare(m_cuts[cut].shareFor(std::exchange(sums[cut], 0)), 1);
}

std::vector<int> CutRows::dropRows(const std::function<bool(int)>& idle, Covering& problem) {
    m_users.resize(problem.rows);
    std::vector<int> dropped;
    std::vector<char> isDropped(problem.rows);
    for (int row = problem.rows; row-- > 0;) { // A cut comes after its rows.
        std::erase_if(m_users[row], [&isDropped](int cut) { return isDropped[cut] != 0; });
        if (m_users[row].empty() && idle(row)) {
            dropped.push_back(row);
            isDropped[row] = 1;
        }
    }
    for (Covering::Column& column : problem.columns)
        std::erase_if(column.entries,
                      [&isDropped](Covering::Entry entry) { return isDropped[entry.row] != 0; });
    return dropped;
}

std::vector<Cut> findCuts(const Covering& problem, const std::function<bool(int)>& usable) {
    CutSearch search(problem, usable);
    std::vector<std::pair<double, Cut>> found;
    std::set<std::vector<int>> known;
    for (int row = 0; row < problem.rows; ++row) {
        auto [depth, cut] = search.growFrom(row);
        std::ranges::sort(cut.rows);
        if (depth >= leastDepth && known.insert(cut.rows).second)
            found.emplace_back(depth, std::move(cut));
    }
    std::ranges::stable_sort(found, std::greater(), &std::pair<double, Cut>::first);
    std::vector<Cut> cuts;
    cuts.reserve(found.size());
    for (auto& [depth, cut] : found)
        cuts.push_back(std::move(cut));
    return cuts;
}

} // namespace picket::core
