#pragma once

#include "core/comparison/method_summary.h"

#include <QString>

/// The benchmark table as text, the same in the terminal and the editor.
namespace picket::app {

inline constexpr std::array<const char*, 13> benchmarkColumns{
    "Problem",  "Method",  "Vars",        "Cons",       "Best",       "Average",  "Seconds",
    "Feasible", "Optimal", "Evaluations", "Best known", "Paper best", "Paper avg"};
using BenchmarkCells = std::array<std::string, benchmarkColumns.size()>;
[[nodiscard]] BenchmarkCells cellsOf(const core::BenchmarkRow& row);
/// Why the paper's values for some of these problems cannot be compared. Each starts with its problem's name.
[[nodiscard]] std::vector<std::string> paperNotesOf(const std::vector<core::BenchmarkRow>& rows);

inline constexpr std::array<const char*, 5> methodColumns{"Method", "Feasible runs", "Optimal runs",
                                                          "Matches the paper", "Seconds a run"};
using MethodCells = std::array<std::string, methodColumns.size()>;
[[nodiscard]] MethodCells cellsOf(const core::MethodSummary& summary);
/// What matching the paper means for these problems, a sentence a line. Empty if the paper has none of them.
[[nodiscard]] std::string methodsKeyOf(const std::vector<core::BenchmarkRow>& rows);

/// A user's model file. @throws core::InputError
[[nodiscard]] core::Benchmark loadModel(const QString& path);

} // namespace picket::app
