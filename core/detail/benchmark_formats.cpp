#include "core/base/text.h"
#include "core/benchmark.h"
#include "core/detail/json.h"

namespace picket::core {
namespace {

Json figuresOf(const BenchmarkRow& row) {
    const BenchmarkSummary summary = summarise(row);
    const Benchmark& benchmark = row.benchmark;
    return {{"problem", benchmark.name},
            {"method", nameOf(row.method)},
            {"variables", benchmark.model.variableNames().size()},
            {"constraints", benchmark.model.constraintNames().size()},
            {"best", orNull(summary.best)},
            {"average", orNull(summary.average)},
            {"feasible_runs", summary.feasibleRuns},
            {"optimal_runs", orNull(summary.optimalRuns)},
            {"seconds_average", summary.secondsAverage},
            {"seconds_to_optimum", orNull(summary.secondsToOptimum)},
            {"evaluations_average", summary.evaluationsAverage},
            {"best_known", orNull(benchmark.bestKnown)},
            {"paper_best", orNull(benchmark.paperBest)},
            {"paper_average", orNull(benchmark.paperAverage)},
            {"paper_seconds", orNull(benchmark.paperSeconds)},
            {"runs", row.runs.size()},
            {"tolerance", row.tolerance},
            {"unbounded_runs", summary.unboundedRuns},
            {"paper_note", benchmark.paperNote.empty() ? Json() : Json(benchmark.paperNote)}};
}

} // namespace

std::string benchmarksAsCsv(const std::vector<BenchmarkRow>& rows, bool semicolons) {
    CsvWriter csv(semicolons);
    for (const BenchmarkRow& row : rows) {
        const Json figures = figuresOf(row);
        if (&row == &rows.front()) {
            for (const auto& column : figures.items())
                csv.text(column.key());
            csv.endRow();
        }
        for (const Json& value : figures) {
            if (value.is_string())
                csv.text(value.get<std::string>());
            else
                csv.number(value.is_null() ? std::nullopt : std::optional(value.get<double>()));
        }
        csv.endRow();
    }
    return csv.result();
}

std::string benchmarksAsJson(const std::vector<BenchmarkRow>& rows) {
    Json list = Json::array();
    for (const BenchmarkRow& row : rows) {
        Json figures = figuresOf(row);
        figures["runs"] = Json::array();
        for (const auto& [seed, result] : row.runs)
            figures["runs"].push_back({{"seed", seed},
                                       {"objective", result.objective},
                                       {"violation", result.violation},
                                       {"evaluations", result.evaluations},
                                       {"seconds", result.seconds},
                                       {"point", result.point},
                                       {"seems_unbounded", result.seemsUnbounded}});
        list.push_back(std::move(figures));
    }
    return dumped(list) + "\n";
}

} // namespace picket::core
