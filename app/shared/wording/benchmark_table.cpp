#include "app/shared/wording/benchmark_table.h"

#include "app/shared/files/files.h"

#include <QFileInfo>
#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace picket::app {
namespace {

std::map<std::string, std::string> paperNotesByProblem(const std::vector<core::BenchmarkRow>& rows) {
    std::map<std::string, std::string> notes;
    for (const core::BenchmarkRow& row : rows)
        if (!row.benchmark.paperNote.empty())
            notes[row.benchmark.name] = row.benchmark.paperNote;
    return notes;
}

} // namespace

BenchmarkCells cellsOf(const core::BenchmarkRow& row) {
    const core::BenchmarkSummary summary = core::summarise(row);
    const core::Benchmark& benchmark = row.benchmark;
    const auto value = [](std::optional<double> figure) {
        return figure ? fmt::format("{:.7g}", *figure + 0.0) : "-";
    };
    const auto share = [&row](std::optional<int> runs) {
        return runs && !row.runs.empty() ? fmt::format("{}%", *runs * 100 / std::ssize(row.runs)) : "-";
    };
    return {benchmark.name,
            std::string(core::nameOf(row.method)),
            std::to_string(benchmark.model.variableNames().size()),
            std::to_string(benchmark.model.constraintNames().size()),
            value(summary.best),
            value(summary.average),
            row.runs.empty() ? "-" : fmt::format("{:.4f}", summary.secondsAverage),
            share(summary.feasibleRuns),
            share(summary.optimalRuns),
            row.runs.empty() ? "-" : fmt::format("{:.0f}", summary.evaluationsAverage),
            value(benchmark.bestKnown),
            value(benchmark.paperBest),
            value(benchmark.paperAverage)};
}

std::vector<std::string> paperNotesOf(const std::vector<core::BenchmarkRow>& rows) {
    std::vector<std::string> notes;
    std::ranges::transform(paperNotesByProblem(rows), std::back_inserter(notes),
                           [](const auto& note) { return note.first + ": " + note.second; });
    return notes;
}

MethodCells cellsOf(const core::MethodSummary& summary) {
    const auto outOf = [](int count, int all) { return all > 0 ? fmt::format("{} of {}", count, all) : "-"; };
    return {std::string(core::nameOf(summary.method)), outOf(summary.feasibleRuns, summary.runs),
            outOf(summary.optimalRuns, summary.runsWithBestKnown),
            outOf(summary.problemsMatchingPaper, summary.problemsInPaper),
            summary.runs > 0 ? fmt::format("{:.5f}", summary.secondsAverage) : "-"};
}

std::string methodsKeyOf(const std::vector<core::BenchmarkRow>& rows) {
    if (std::ranges::none_of(rows, [](const auto& row) { return row.benchmark.paperAverage.has_value(); }))
        return {};
    std::string names;
    for (const auto& [name, note] : paperNotesByProblem(rows))
        names += (names.empty() ? "" : " and ") + name;
    return "A problem matches the paper if its feasible runs average within 1% of the paper's average, or "
           "better." +
           (names.empty() ? "" : "\nFor " + names + ", the best known value stands in for the paper's.");
}

core::Benchmark loadModel(const QString& path) {
    return {QFileInfo(path).completeBaseName().toStdString(),
            core::Model(readText(path), path.toStdString())};
}

} // namespace picket::app
