#pragma once

#include "core/detail/covering.h"

namespace picket::core {

/// A row that whole columns meet if they meet some others, and that fractions of columns may not. It is the
/// mixed-integer rounding of the mean of those rows.
struct Cut {
    std::vector<int> rows{};
    /// Above 1, and not whole. The mean row is divided into so many parts, and then asks for the next whole
    /// number of them.
    double parts = 1.5;

    /// Of a column whose shares of the `rows` add up to `sum`. It never falls as the sum rises.
    [[nodiscard]] double shareFor(double sum) const;
};

/// The rows of a covering problem that are cuts. It keeps their entries in step with those of the other rows.
class CutRows {
public:
    [[nodiscard]] bool isCut(int row) const { return row < std::ssize(m_cuts) && !m_cuts[row].rows.empty(); }

    /// Gives the problem a row for each. They must be made of rows that are no cuts.
    void add(std::span<const Cut> cuts, Covering& problem);
    /// Completes the entries of a new column, which has all those of the other rows.
    void appendEntries(std::vector<Covering::Entry>& entries) const { appendEntries(entries, 0); }
    /// Empties the rows that are `idle`, unless a cut that stays is made of them, and returns them.
    std::vector<int> dropRows(const std::function<bool(int row)>& idle, Covering& problem);

private:
    void appendEntries(std::vector<Covering::Entry>& entries, int firstCut) const;

    std::vector<Cut> m_cuts;               ///< By row, and empty for the other rows.
    std::vector<std::vector<int>> m_users; ///< By row, the cuts that are made of it.
};

/// Cuts that the columns' amounts fall short of, the deepest first. They are made of rows that are `usable`.
[[nodiscard]] std::vector<Cut> findCuts(const Covering& problem, const std::function<bool(int row)>& usable);

} // namespace picket::core
