#include "app/shared/benchmark_table.h"

#include "app/shared/files.h"

#include <QFileInfo>
#include <fmt/core.h>

namespace picket::app {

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

core::Benchmark loadModel(const QString& path) {
    return {QFileInfo(path).completeBaseName().toStdString(),
            core::Model(readText(path), path.toStdString())};
}

} // namespace picket::app
