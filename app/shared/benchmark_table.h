#pragma once

#include "core/benchmark.h"

#include <QString>

/// The benchmark table as text, the same in the terminal and the editor.
namespace picket::app {

inline constexpr std::array<const char*, 13> benchmarkColumns{
    "Problem",  "Method",  "Vars",        "Cons",       "Best",       "Average",  "Seconds",
    "Feasible", "Optimal", "Evaluations", "Best known", "Paper best", "Paper avg"};
using BenchmarkCells = std::array<std::string, benchmarkColumns.size()>;
[[nodiscard]] BenchmarkCells cellsOf(const core::BenchmarkRow& row);

/// A user's model file. @throws core::InputError
[[nodiscard]] core::Benchmark loadModel(const QString& path);

} // namespace picket::app
